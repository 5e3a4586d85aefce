#include "topology/service.hpp"

#include <algorithm>
#include <array>

#include "topology/epath.hpp"
#include "topology/message.hpp"
#include "topology/multiple_service.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

struct CommonService {
    std::uint8_t code;
    std::string_view name;
    bool only_reads = false;
};

constexpr auto common_services = std::to_array<CommonService>({
    {0x01, "Get_Attributes_All", true},
    {0x02, "Set_Attributes_All"},
    {0x03, "Get_Attribute_List", true},
    {0x04, "Set_Attribute_List"},
    {0x05, "Reset"},
    {0x06, "Start"},
    {0x07, "Stop"},
    {0x08, "Create"},
    {0x09, "Delete"},
    {0x0A, "Multiple_Service_Packet"},
    {0x0D, "Apply_Attributes"},
    {0x0E, "Get_Attribute_Single", true},
    {0x10, "Set_Attribute_Single"},
    {0x11, "Find_Next_Object_Instance", true},
    {0x15, "Restore"},
    {0x16, "Save"},
    {0x17, "NOP", true},
    {0x18, "Get_Member", true},
    {0x19, "Set_Member"},
    {0x1A, "Insert_Member"},
    {0x1B, "Remove_Member"},
});

struct ClassService {
    std::uint8_t code;
    std::uint16_t class_id;
};

constexpr auto reading_class_services = std::to_array<ClassService>({
    {0x4B, object_class::parameter},  // Get_Enum_String
    {0x4B, object_class::file},       // Initiate_Upload
    {0x4F, object_class::file},       // Upload_Transfer
});

const CommonService* find_common_service(Service service) {
    const auto* found =
        std::ranges::find(common_services, static_cast<std::uint8_t>(service), &CommonService::code);
    return found == common_services.end() ? nullptr : found;
}

bool is_single_read(const Request& request) {
    // A port segment in the request's own path would send it on to a device that nobody checked.
    const auto path = decode_epath(encode_object_address(request.object));
    const auto is_hop = [](const EPathSegment& segment) { return std::holds_alternative<Segment>(segment); };
    if (!path || std::ranges::any_of(*path, is_hop)) return false;

    if (const CommonService* common = find_common_service(request.service)) return common->only_reads;
    const auto* id = std::get_if<ObjectId>(&request.object);
    return id && std::ranges::any_of(reading_class_services, [&](const ClassService& reading) {
               return reading.code == static_cast<std::uint8_t>(request.service) &&
                      reading.class_id == id->class_id;
           });
}

}  // namespace

Result<Service> parse_service(std::string_view text) {
    if (const auto code = parse_number(text, 0x7F)) return static_cast<Service>(*code);
    std::string name = lower_case(text);
    std::ranges::replace(name, '-', '_');
    for (const CommonService& common : common_services) {
        if (lower_case(common.name) == name) return static_cast<Service>(common.code);
    }
    return fail(
        Errc::bad_input,
        "service {} must be a code from 0 to 0x7F (write hex as 0x0E) or a name such as Get_Attribute_Single",
        quote(text));
}

std::string to_string(Service service) {
    if (const CommonService* common = find_common_service(service)) return std::string(common->name);
    return fmt::format("service 0x{:02X}", static_cast<unsigned>(service));
}

bool only_reads(Bytes request) {
    const auto outer = decode_request(request);
    if (!outer) return false;
    if (!is_multiple_service_packet(*outer)) return is_single_read(*outer);
    const auto members = unpack_messages(outer->data);
    return members && std::ranges::all_of(*members, [](const Buffer& member) {
               const auto inner = decode_request(member);
               return inner && is_single_read(*inner);
           });
}

}  // namespace fieldframe
