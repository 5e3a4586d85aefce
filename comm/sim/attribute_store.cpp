#include "comm/sim/attribute_store.hpp"

#include <cmath>
#include <numbers>

namespace fieldframe::sim {
namespace {

GeneralStatus judge(const Attribute& attribute, const Buffer& value) {
    if (!attribute.is_settable) return GeneralStatus::attribute_not_settable;
    if (!attribute.type || attribute.type->size > 0) {
        if (value.size() < attribute.value.size()) return GeneralStatus::not_enough_data;
        if (value.size() > attribute.value.size()) return GeneralStatus::too_much_data;
    }
    if (!attribute.type) return GeneralStatus::success;
    const auto decoded = cip::decode_value(*attribute.type, value);
    if (!decoded) return GeneralStatus::not_enough_data;
    const auto number = as_number(*decoded);
    const bool is_in_range = !number || (*number >= attribute.minimum && *number <= attribute.maximum);
    return is_in_range ? GeneralStatus::success : GeneralStatus::invalid_attribute_value;
}

/// The value stays as it is where its type cannot hold the result.
Buffer swung(const Attribute& attribute, const Swing& swing) {
    if (!attribute.type) return attribute.value;
    const auto middle = as_number(cip::decode_value(*attribute.type, attribute.value).value_or(std::string()));
    if (!middle) return attribute.value;
    const std::chrono::duration<double> time = std::chrono::steady_clock::now().time_since_epoch();
    const double now = *middle + swing.amplitude * std::sin(2 * std::numbers::pi * (time / swing.period));
    const RawValue raw =
        attribute.type->kind == ValueKind::real ? RawValue(now) : raw_integer(std::llround(now));
    return cip::encode_value(*attribute.type, raw).value_or(attribute.value);
}

void count_up(Buffer& value, const Climb& climb, std::chrono::duration<double> time) {
    Buffer count(sizeof(std::uint32_t));
    copy_bits(value, 8 * climb.offset, count, 0, 8 * climb.size);
    const auto rise = static_cast<std::uint64_t>(time.count() * climb.per_second);
    copy_bits(Writer().u32(Reader(count).u32() + rise).take(), 0, value, 8 * climb.offset, 8 * climb.size);
}

}  // namespace

AttributeStore::AttributeStore(AttributeTable table, const std::map<ObjectId, Swing>& swings)
    : table_(std::move(table)) {
    for (const auto& [object, swing] : swings) swings_[resolve(object)] = swing;
}

std::optional<Buffer> AttributeStore::get(const ObjectId& object) const {
    const auto found = table_.find(resolve(object));
    if (found != table_.end()) {
        Buffer value = present_value(*found);
        for (const Member& member : found->second.members) {
            if (const auto source = table_.find(member.object); source != table_.end())
                copy_bits(present_value(*source), member.first_bit, value, member.offset, member.bits);
        }
        for (const Climb& climb : found->second.climbs)
            count_up(value, climb, std::chrono::steady_clock::now() - started_);
        return value;
    }
    if (object.attribute_id || object.class_id != object_class::parameter || object.instance_id == 0)
        return std::nullopt;
    Writer all;
    for (std::uint16_t attribute = 1; const auto value = get({object.class_id, object.instance_id, attribute});
         ++attribute)
        all.bytes(*value);
    return all.take();
}

GeneralStatus AttributeStore::set(const ObjectId& object, const Buffer& value) {
    const auto found = table_.find(resolve(object));
    if (found == table_.end()) return GeneralStatus::attribute_not_settable;
    const Attribute& attribute = found->second;
    const GeneralStatus status = judge(attribute, value);
    if (status != GeneralStatus::success || attribute.ignores_writes) return status;
    change(found->first, value);
    for (const Member& member : attribute.members) {
        const auto source = table_.find(member.object);
        if (source == table_.end()) continue;
        Buffer part = source->second.value;
        copy_bits(value, member.offset, part, member.first_bit, member.bits);
        change(member.object, std::move(part));
    }
    return status;
}

void AttributeStore::keep(const ObjectId& object, Buffer value) {
    const ObjectId own = resolve(object);
    table_[own].value = std::move(value);
    unsaved_.erase(own);
}

bool AttributeStore::has_instance(const ObjectId& object) const {
    const auto first = table_.lower_bound({object.class_id, object.instance_id, std::nullopt});
    return first != table_.end() && first->first.class_id == object.class_id &&
           first->first.instance_id == object.instance_id;
}

std::optional<Buffer> AttributeStore::instances_after(const ObjectId& object, std::size_t most) const {
    if (!has_instance({object.class_id, 0, std::nullopt})) return std::nullopt;
    Writer list;
    std::size_t count = 0;
    for (std::uint32_t instance = object.instance_id; count < most && (count == 0 || instance != 0); ++count) {
        const auto next = table_.lower_bound({object.class_id, instance + 1, std::nullopt});
        instance =
            next != table_.end() && next->first.class_id == object.class_id ? next->first.instance_id : 0;
        list.u16(instance);
    }
    return Writer().u8(count).bytes(list.take()).take();
}

std::optional<std::string> AttributeStore::text_of(std::uint32_t instance, std::uint8_t value) const {
    const auto found = table_.find({object_class::parameter, instance, 1});
    if (found == table_.end() || !found->second.texts.contains(value)) return std::nullopt;
    return found->second.texts.at(value);
}

void AttributeStore::lose_unsaved() {
    for (auto& [object, value] : std::exchange(unsaved_, {})) table_[object].value = std::move(value);
}

ObjectId AttributeStore::resolve(const ObjectId& object) const {
    const auto found = table_.find(object);
    return found == table_.end() ? object : found->second.same_as.value_or(object);
}

Buffer AttributeStore::present_value(const AttributeTable::value_type& entry) const {
    const auto swing = swings_.find(entry.first);
    return swing == swings_.end() ? entry.second.value : swung(entry.second, swing->second);
}

void AttributeStore::change(const ObjectId& object, Buffer value) {
    unsaved_.try_emplace(object, std::exchange(table_[object].value, std::move(value)));
}

}  // namespace fieldframe::sim
