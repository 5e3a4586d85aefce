// Writes a DCF. It is made anew, in the spelling of CiA 306 and with nothing compact, since other readers
// forgive less than ours.

#include <algorithm>
#include <set>

#include "dtms/canopen/format/model.hpp"
#include "topology/text.hpp"

namespace fieldframe::canopen {
namespace {

constexpr dictionary::Notation dcf_notation = dictionary::Notation::ini;

class DcfWriter {
  public:
    DcfWriter(const Model& model, const RawValues& values)
        : model_(model), instance_{model.dictionary, values} {}

    std::string write(const Commissioning& commissioning) {
        write_file_info();
        write_device_info();
        write_commissioning(commissioning);
        write_dummies_and_comments();
        write_list("MandatoryObjects", [](unsigned index) { return is_mandatory(index); });
        write_list("OptionalObjects",
                   [](unsigned index) { return !is_mandatory(index) && !is_manufacturers(index); });
        write_list("ManufacturerObjects", [](unsigned index) { return is_manufacturers(index); });
        sections_.insert("devicecommissioning");
        for (const Section& section : model_.sections) {
            if (sections_.contains(lower_case(section.name)) || section.name.empty()) continue;
            open(section.name);
            put_rest(section.keys);
        }
        return std::move(text_);
    }

  private:
    static bool is_mandatory(unsigned index) { return index == 0x1000 || index == 0x1001 || index == 0x1018; }
    static bool is_manufacturers(unsigned index) { return index >= 0x2000 && index < 0x6000; }

    void open(std::string_view name) {
        text_ += fmt::format("{}[{}]\r\n", text_.empty() ? "" : "\r\n", name);
        sections_.insert(lower_case(name));
        keys_.clear();
    }
    /// Gives the file's own section of that name.
    const Section& open_known(std::string_view name) {
        open(name);
        return section_named(model_.sections, name);
    }

    /// The first value of a key stays.
    void put(std::string_view key, std::string_view value) {
        if (!keys_.insert(lower_case(key)).second) return;
        text_.append(key).append("=");
        for (const char letter : value)
            text_ += static_cast<unsigned char>(letter) < ' ' && letter != '\t' ? ' ' : letter;
        text_ += "\r\n";
    }
    void put(std::string_view key, std::size_t number) { put(key, std::to_string(number)); }
    void leave_out(std::string_view key) { keys_.insert(lower_case(key)); }
    void put_any(std::string_view key, std::string_view value) {
        if (!value.empty()) put(key, value);
    }
    void put_hex(std::string_view key, std::optional<std::uint32_t> number) {
        number ? put(key, fmt::format("0x{:08X}", *number)) : leave_out(key);
    }
    void put_numbers(const Section& own, std::initializer_list<std::string_view> keys) {
        for (const std::string_view key : keys)
            put(key, dictionary::read_number(own.get(key), dcf_notation).value_or(0));
    }
    void put_rest(const std::vector<Key>& keys) {
        for (const Key& key : keys) put(key.name, key.value);
    }

    void write_file_info() {
        const Section& own = open_known("FileInfo");
        const std::string_view name = own.get("FileName");
        put("FileName", fmt::format("{}.dcf", name.empty() ? "device" : name.substr(0, name.rfind('.'))));
        if (model_.summary.extension == ".eds") put_any("LastEDS", name);
        put("EDSVersion", "4.0");
        put_rest(own.keys);
        put("FileVersion", 1);
        put("FileRevision", "0");
        put("CreatedBy", "Fieldframe");
    }

    void write_device_info() {
        const Section& own = open_known("DeviceInfo");
        const description::ProductIdentity& identity = model_.summary.identity;
        const auto count_from = [&](std::uint16_t first) {
            const auto& objects = model_.dictionary.objects;
            return std::distance(objects.lower_bound(first),
                                 objects.upper_bound(static_cast<std::uint16_t>(first + 0x1FF)));
        };
        put("VendorName", identity.vendor_name);
        put_hex("VendorNumber", identity.vendor_id);
        put("ProductName", identity.product_name);
        put_hex("ProductNumber", identity.product_code);
        const auto revision = dictionary::read_number(own.get("RevisionNumber"), dcf_notation);
        const auto in_object = instance_.number(0x1018, 3);
        put_hex("RevisionNumber", revision || !in_object ? revision : static_cast<std::uint32_t>(*in_object));
        put("OrderCode", identity.catalog_number);
        for (const unsigned rate : standard_bit_rates)
            put(fmt::format("BaudRate_{}", rate), std::ranges::count(model_.bit_rates, rate) > 0 ? "1" : "0");
        put("Granularity", model_.granularity);
        put("CompactPDO", "0");
        put("NrOfRXPDO", count_from(0x1400));
        put("NrOfTXPDO", count_from(0x1800));
        put_numbers(own, {"SimpleBootUpMaster", "SimpleBootUpSlave", "DynamicChannelsSupported",
                          "GroupMessaging", "LSS_Supported"});
        put_rest(own.keys);
    }

    void write_commissioning(const Commissioning& commissioning) {
        const Section& own = open_known("DeviceComissioning");
        put("NodeID", commissioning.node_id > 0 ? std::to_string(commissioning.node_id) : "");
        put("NodeName", commissioning.node_name);
        commissioning.bit_rate > 0 ? put("Baudrate", commissioning.bit_rate) : leave_out("Baudrate");
        put("NetworkName", own.get("NetworkName"));
        put_numbers(own, {"NetNumber", "CANopenManager"});
        put_rest(own.keys);
    }

    void write_dummies_and_comments() {
        const Section& usage = open_known("DummyUsage");
        for (unsigned type = 1; type < 0x20; ++type) {
            const unsigned is_offered = model_.dummies >> type & 1;
            if (type <= 7 || is_offered) put(fmt::format("Dummy{:04X}", type), is_offered);
        }
        put_rest(usage.keys);
        std::vector<Key> lines = open_known("Comments").keys;
        std::erase_if(lines, [](const Key& key) { return equals_in_any_case(key.name, "Lines"); });
        put("Lines", lines.size());
        for (std::size_t at = 0; at < lines.size(); ++at) put(fmt::format("Line{}", at + 1), lines[at].value);
    }

    void write_list(std::string_view name, bool (*belongs)(unsigned)) {
        std::vector<const dictionary::Object*> objects;
        for (const auto& [index, object] : model_.dictionary.objects) {
            if (belongs(index)) objects.push_back(&object);
        }
        open(name);
        put("SupportedObjects", objects.size());
        for (std::size_t at = 0; at < objects.size(); ++at)
            put(std::to_string(at + 1), fmt::format("0x{:04X}", objects[at]->index));
        for (const dictionary::Object* object : objects) write_object(*object);
    }

    void put_other_keys(const std::string& address) {
        if (const auto found = model_.other_keys.find(address); found != model_.other_keys.end())
            put_rest(found->second);
    }

    void write_object(const dictionary::Object& object) {
        if (!object.is_variable()) {
            open(fmt::format("{:04X}", object.index));
            put("ParameterName", object.name);
            put("ObjectType", object.code == dictionary::array_object ? "0x8" : "0x9");
            put("SubNumber", object.entries.size());
            put_other_keys(fmt::format("0x{:04X}", object.index));
        }
        for (const dictionary::Entry& entry : object.entries) write_entry(object, entry);
    }

    void write_entry(const dictionary::Object& object, const dictionary::Entry& entry) {
        const auto respelled = [&](std::string_view text) {
            const auto value = dictionary::read_value(entry.type(), text, model_.dictionary.notation);
            return value ? dictionary::write_value(entry.type(), *value, dcf_notation) : std::string(text);
        };
        const std::string address = object.address_of(entry);
        open(std::string_view(address).substr(2));
        put("ParameterName", entry.name);
        put("ObjectType",
            fmt::format("0x{:X}", object.is_variable() ? object.code : dictionary::variable_object));
        put("DataType", fmt::format("0x{:04X}", entry.type_code > 0 ? entry.type_code : dictionary::domain));
        put("AccessType", dictionary::access_names[static_cast<std::size_t>(entry.access)]);
        put_any("LowLimit", respelled(entry.low_limit));
        put_any("HighLimit", respelled(entry.high_limit));
        put_any("DefaultValue", respelled(entry.default_value));
        put("PDOMapping", entry.mappable == dictionary::Mappable::no ? "0" : "1");
        if (const auto set = instance_.set_value(object, entry))
            put("ParameterValue", dictionary::write_value(entry.type(), {*set}, dcf_notation));
        put_any("ParameterValue", respelled(entry.actual_value));
        put_any("Denotation", entry.denotation);
        put_other_keys(address);
    }

    const Model& model_;
    dictionary::Instance instance_;
    std::string text_;
    std::set<std::string> sections_;  ///< Those written, in lower case.
    std::set<std::string> keys_;      ///< The same, of the open section.
};

}  // namespace

std::string write_dcf(const Model& model, const RawValues& values, const Commissioning& commissioning) {
    return DcfWriter(model, values).write(commissioning);
}

}  // namespace fieldframe::canopen
