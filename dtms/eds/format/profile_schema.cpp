#include "dtms/eds/format/profile_schema.hpp"

#include "dtms/eds/format/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {
namespace schema {

using enum XmlForm;
using enum ProfilePart;

// clang-format off
constexpr FieldMap a_number[] = {{"", 1}};
constexpr FieldMap a_text[] = {{"", 1, text}};
constexpr FieldMap a_path[] = {{"", 1, path}};
constexpr FieldMap a_word[] = {{"", 1, word_bits}};
constexpr FieldMap packet_limits[] = {{"", 5, packets}};
constexpr FieldMap classes[] = {{"MainClass", 1}, {"SubClass", 2, numbers}};
constexpr FieldMap rack[] = {
    {"VendCode", 1}, {"ProdType", 2}, {"ProdCode", 3}, {"MajRev", 4}, {"MinRev", 5}, {"LegalSlot", 9, numbers}};
constexpr FieldMap query[] = {{"Path", 1, path}, {"Service", 2}, {"Size", 3}, {"ExternalID", 4, path}};
constexpr FieldMap param[] = {
    {"LinkPathSize", 2}, {"LinkPath", 3, path}, {"ParamDescriptor", 4, word_bits}, {"DataType", 5, type},
    {"DataSize", 6}, {"ParameterName", 7, label}, {"UnitsString", 8, label}, {"HelpString", 9, label},
    {"MinimumValue", 10, limit}, {"MaximumValue", 11, limit}, {"DefaultValue", 12, value},
    {"ScalingMultiplier", 13}, {"ScalingDivider", 14}, {"ScalingBase", 15}, {"ScalingOffset", 16, factor},
    {"MultiplierLink", 17, link}, {"DivisorLink", 18, link}, {"BaseLink", 19, link}, {"OffsetLink", 20, link},
    {"DecimalPrecision", 21}, {"InternationalParameterName", 22, notation},
    {"InternationalEngineeringUnits", 23, notation}, {"InternationalHelpString", 24, notation},
    {"Enum", 0, nested}, {"ParameterValue", actual_value_place, value}, {"ProxyParamSizeAdder", 0, nested}};
constexpr FieldMap assem[] = {
    {"AssemblyName", 1, text}, {"AssemblyPath", 2, path}, {"AssemblyDataSize", 3},
    {"AssemblyDescriptor", 4, word_bits}, {"AssemblyMember", 7, members}};
constexpr FieldMap group[] = {{"NameString", 1, label}, {"NumberOfMembers", 2}, {"ParameterRef", 3, numbers}};
constexpr FieldMap io_default[] = {{"DefaultIOTypeMask", 1, word_bits}};
constexpr FieldMap io_kind[] = {
    {"CompatibleIOTypeMask", 1, word_bits}, {"DefaultProducingConnection", 2}, {"DefaultConsumingConnection", 3}};
constexpr FieldMap io_data[] = {
    {"Size", 1}, {"NumberSignificantBits", 2}, {"CompatibleIOTypeMask", 3, word_bits}, {"Name_String", 4, label},
    {"ConnectionPathSize", 5}, {"Path", 6, path}, {"Help_String", 7, label}};
constexpr FieldMap connection[] = {
    {"Trigger_Transport", 1, dword_bits}, {"Connection_Parameters", 2, dword_bits},
    {"O-T_RPI", 3}, {"O-T_Size", 4}, {"O-T_Format", 5}, {"T-O_RPI", 6}, {"T-O_Size", 7}, {"T-O_Format", 8},
    {"Config1_Size", 9}, {"Config1_Format", 10}, {"Config2_Size", 11}, {"Config2_Format", 12},
    {"Name_String", 13, label}, {"Help_String", 14, label}, {"Path", 15, path},
    {"ASYNC", 16}, {"Max_Consumer_Number", 17}};
constexpr FieldMap delay[] = {{"Units", 1}, {"MinDelayPerUnit", 2}, {"MaxDelayPerUnit", 3}};
constexpr FieldMap port[] = {
    {"PortTypeName", 1}, {"PortName", 2, text}, {"PortObject", 3, path}, {"PortNumber", 4}, {"PortSpecific", 0, empty}};

constexpr std::string_view identity = "DeviceIdentity/DeviceIdentity_InstanceAttributes";
constexpr std::string_view revision = "DeviceIdentity/DeviceIdentity_InstanceAttributes/ProdRevision";
constexpr std::string_view classification = "DeviceIdentity/DeviceIdentity_InstanceAttributes/DeviceClassification";
constexpr std::string_view chassis = "DeviceManager/Modular/Chassis";
constexpr std::string_view in_rack = "DeviceManager/Modular/Module";
constexpr std::string_view param_class = "ApplicationProcess/Parameter/Parameter_Class/Parameter_ClassAttributes";
constexpr std::string_view params = "ApplicationProcess/Parameter";
constexpr std::string_view assems = "ApplicationProcess/Assembly";
constexpr std::string_view io_info = "ApplicationLayers/ConnectionObject/IO_Characteristics/IO_Info";
constexpr std::string_view connections = "ApplicationLayers/ConnectionManager/ConnectionDescriptions";
constexpr std::string_view capacity = "TransportLayers/CNLinkLayer/Capacity";

constexpr EntryMap entries[] = {
    {device, "device", identity, "VendCode", a_number},
    {device, "device", identity, "VendName", a_text},
    {device, "device", identity, "ProdType", a_number},
    {device, "device", identity, "ProdTypeStr", a_text},
    {device, "device", identity, "ProdCode", a_number},
    {device, "device", revision, "MajRev", a_number},
    {device, "device", revision, "MinRev", a_number},
    {device, "device", identity, "ProdName", a_text},
    {device, "device", identity, "Catalog", a_text},
    {device, "device", identity, "Icon", a_text},
    {device, "device", identity, "ExcludeFromAdapterRackConnection", a_text},
    {device, "device classification", classification, "Class", classes, "#"},
    {device, "modular", chassis, "DefineSlotsInRack", a_number},
    {device, "modular", chassis, "SlotDisplayRule", a_number},
    {device, "modular", in_rack, "Width", a_number},
    {device, "modular", in_rack, "Rack", rack, "#"},
    {device, "modular", in_rack, "ExternalID", a_path},
    {device, "modular", in_rack, "GenericID", a_path},
    {device, "modular", in_rack, "ExternIDExactMatch", a_text},
    {device, "modular", in_rack, "Query", query},
    {device, "paramclass", param_class, "MaxInstance", a_number, "MaxInst"},
    {device, "paramclass", param_class, "ParameterClassDescriptor", a_word, "Descriptor"},
    {device, "paramclass", param_class, "ConfigurationAssemblyInstance", a_number, "CfgAssembly"},
    {device, "params", params, "Param", param, "#"},
    {device, "params", params, "ProxyParam", param, "#"},
    {device, "params", params, "ProxiedParam", param, "#"},
    {device, "assembly", assems, "Assem", assem, "#"},
    {device, "assembly", assems, "ProxyAssem", assem, "#"},
    {device, "assembly", assems, "ProxiedAssem", assem, "#"},
    {device, "assembly", assems, "AssemExa", assem, "#"},
    {device, "groups", "ApplicationProcess/ParameterGroup", "Group", group, "#"},
    {device_net, "io_info", io_info, "Default", io_default},
    {device_net, "io_info", io_info, "PollInfo", io_kind},
    {device_net, "io_info", io_info, "StrobeInfo", io_kind},
    {device_net, "io_info", io_info, "MulticastPollInfo", io_kind},
    {device_net, "io_info", io_info, "COSInfo", io_kind},
    {device_net, "io_info", io_info, "CyclicInfo", io_kind},
    {device_net, "io_info", io_info, "Input", io_data, "#"},
    {device_net, "io_info", io_info, "Output", io_data, "#"},
    {control_net, "connection manager", connections, "Connection", connection, "#"},
    {control_net, "connection manager", connections, "ProxyConnect", connection, "#"},
    {control_net, "connection manager", connections, "ProxiedConnect", connection, "#"},
    {control_net, "controlnet physical layer", "TransportLayers/CNPhysicalLayer", "Delay1", delay},
    {control_net, "capacity", capacity, "MaxReceiveLPacketsPerNUT", packet_limits},
    {control_net, "capacity", capacity, "MaxTransmitLPacketsPerNUT", packet_limits},
    {any_network, "port", "TransportLayers/Ports", "Port", port, "#"},
};
// clang-format on

}  // namespace schema
}  // namespace

std::span<const EntryMap> entry_maps() { return schema::entries; }

std::optional<cip::DataType> stated_type(const Entry& entry) {
    constexpr std::size_t type_index = 4;
    if (entry.fields.size() <= type_index) return std::nullopt;
    const Field& stated = entry.fields[type_index];
    if (stated.kind != Field::Kind::string)
        return cip::find_data_type(parse_number(stated.text, UINT8_MAX).value_or(0));
    const auto path = parse_bytes(stated.text);
    return path && path->size() == 1 ? cip::find_data_type(path->front()) : std::nullopt;
}

}  // namespace fieldframe::eds
