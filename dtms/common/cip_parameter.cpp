#include "dtms/common/cip_parameter.hpp"

#include "topology/parameter_value.hpp"

namespace fieldframe::dtms {
namespace {

std::size_t bits_covered(const std::vector<BitRun>& runs) {
    std::size_t bits = 0;
    for (const BitRun& run : runs) bits = std::max(bits, run.first_bit + run.count);
    return bits;
}

}  // namespace

std::size_t CipParameter::attribute_size() const {
    if (!runs.empty()) return assembly_size;
    if (type.size > 0) return type.size;
    constexpr std::size_t length_size = 2;
    const auto longest = static_cast<std::size_t>(as_number(limits_of(definition).maximum).value_or(0));
    return length_size + longest * std::max(definition.width / 8, 1U);
}

Result<RawValue> CipParameter::extract(Bytes attribute_data) const {
    if (show) return show(attribute_data);
    if (runs.empty()) return cip::decode_value(type, attribute_data);
    if (attribute_data.size() != assembly_size) {
        return fail(Errc::malformed, "its assembly has {} bytes in the device and {} in the description",
                    attribute_data.size(), assembly_size);
    }
    const std::size_t bits = bits_covered(runs);
    Buffer value(type.size > 0 ? type.size : (bits + 7) / 8);
    for (const BitRun& run : runs) copy_bits(attribute_data, run.offset, value, run.first_bit, run.count);
    if (type.kind == ValueKind::signed_integer) {
        for (std::size_t bit = bits; bit < 8 * value.size(); ++bit) copy_bits(value, bits - 1, value, bit, 1);
    }
    return cip::decode_value(type, value);
}

Result<> CipParameter::insert(const RawValue& value, Buffer& attribute_data) const {
    auto bytes = cip::encode_value(type, value);
    if (!bytes) return failure_of(bytes);
    if (runs.empty()) attribute_data = std::move(*bytes);
    for (const BitRun& run : runs) copy_bits(*bytes, run.first_bit, attribute_data, run.offset, run.count);
    const auto kept = extract(attribute_data);
    if (!kept) return failure_of(kept);
    if (!is_same(*kept, value)) return fail(Errc::bad_input, "its place in the device cannot hold that value");
    return {};
}

}  // namespace fieldframe::dtms
