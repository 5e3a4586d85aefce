#include "frame/monitor/process_values.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::size_t widest_number = 64;

std::size_t bits_held(const std::vector<ChannelMember>& runs) {
    std::size_t bits = 0;
    for (const ChannelMember& run : runs) bits = std::max(bits, run.first_bit + run.size);
    return bits;
}

bool has_bits_of(const ProcessValue& value, const ChannelMember& member) {
    return std::ranges::any_of(value.runs, [&](const ChannelMember& run) {
        return member.first_bit < run.first_bit + run.size && run.first_bit < member.first_bit + member.size;
    });
}

ProcessValue bytes_value(std::string id, std::string name, const ProcessChannel& channel) {
    return {.parameter = {.id = std::move(id), .name = std::move(name), .access = Access::read_only},
            .channel = channel.id};
}

/// Text lies there in its network's own form, and a member that is wider than its number is an array.
void fall_back_to_bytes(ProcessValue& value) {
    Parameter& parameter = value.parameter;
    const std::size_t bits = bits_held(value.runs);
    const bool is_odd_real = parameter.kind == ValueKind::real && (bits != parameter.width || bits % 32 != 0);
    const bool is_too_wide = bits > std::clamp<std::size_t>(parameter.width, 8, widest_number);
    if (parameter.kind != ValueKind::text && !is_odd_real && !is_too_wide) return;
    parameter = {
        .id = parameter.id, .name = parameter.name, .help = parameter.help, .access = Access::read_only};
}

void number_repeats(std::vector<ProcessValue>& values) {
    std::map<std::string, std::size_t> totals;
    std::map<std::string, std::size_t> seen;
    for (const ProcessValue& value : values) ++totals[value.parameter.id];
    for (ProcessValue& value : values) {
        if (totals[value.parameter.id] < 2) continue;
        const std::string number = fmt::format("[{}]", seen[value.parameter.id]++);
        value.parameter.id += number;
        value.parameter.name += number;
    }
}

RawValue number_in(Bytes bytes, const Parameter& parameter, std::size_t bits) {
    Reader in(bytes);
    const std::uint32_t low = in.u32();
    const std::uint64_t number = std::uint64_t{in.u32()} << 32 | low;
    if (parameter.kind == ValueKind::real)
        return bits == widest_number ? std::bit_cast<double>(number) : widen(std::bit_cast<float>(low));
    if (parameter.kind != ValueKind::signed_integer) return number;
    const std::size_t spare = widest_number - bits;
    return raw_integer(static_cast<std::int64_t>(number << spare) >> spare);
}

}  // namespace

bool ProcessValue::is_named(std::string_view name) const {
    const std::string wanted = lower_case(trim(name));
    const auto is_it = [&](const std::string& own) { return !own.empty() && lower_case(trim(own)) == wanted; };
    return is_it(parameter.id) || is_it(parameter.name) || is_it(parameter_id) || is_it(parameter_name);
}

std::vector<ProcessValue> values_in(const IoModel& model, const ProcessChannel& channel,
                                    const ParameterList& parameters, std::size_t size) {
    if (!channel.is_sound) return {whole_of(channel)};
    const auto fits = [size](const ChannelMember& member) {
        return member.size > 0 && member.position + member.size <= 8 * size && member.first_bit < widest_number;
    };
    std::vector<ProcessValue> values;
    std::map<std::string, std::size_t> latest;
    for (const ChannelMember& member : model.parameter_members(channel)) {
        const Parameter* parameter = parameters.find(member.id);
        if (!parameter || !fits(member)) continue;
        if (!latest.contains(member.id) || has_bits_of(values[latest[member.id]], member)) {
            latest[member.id] = values.size();
            values.push_back({*parameter, parameter->id, parameter->name, channel.id, {}});
        }
        values[latest[member.id]].runs.push_back(member);
    }
    for (const ChannelMember& member : channel.members) {
        if (!member.object || member.kind != ChannelMember::Kind::object || !fits(member)) continue;
        values.push_back(bytes_value(to_string(*member.object), to_string(*member.object), channel));
        values.back().runs = {member};
    }
    if (values.empty()) return {whole_of(channel)};
    std::ranges::stable_sort(values, {}, [](const ProcessValue& value) { return value.runs.front().position; });
    std::ranges::for_each(values, fall_back_to_bytes);
    number_repeats(values);
    return values;
}

ProcessValue whole_of(const ProcessChannel& channel) {
    return bytes_value(channel.id, channel.name.empty() ? channel.id : channel.name, channel);
}

Result<std::vector<ProcessValue>> select_members(const std::vector<ProcessValue>& values,
                                                 const std::vector<std::string>& members) {
    if (members.empty()) return values;
    std::vector<ProcessValue> selected;
    std::set<std::string> taken;
    for (const std::string& member : members) {
        bool is_found = false;
        for (const ProcessValue& value : values) {
            if (!value.is_named(member)) continue;
            is_found = true;
            if (taken.insert(value.parameter.id).second) selected.push_back(value);
        }
        if (is_found) continue;
        std::vector<std::string> names;
        names.reserve(values.size());
        for (const ProcessValue& value : values) names.push_back(value.parameter.name);
        return fail(Errc::bad_input, "there is no process value {}; there are {}", quote(member),
                    cut_to(join(names, ", "), 300));
    }
    return selected;
}

std::optional<RawValue> raw_value_in(const ProcessValue& value, Bytes data) {
    if (value.runs.empty()) return to_hex(data);
    const std::size_t bits = bits_held(value.runs);
    const bool is_bytes = value.parameter.kind == ValueKind::bytes;
    Buffer own((is_bytes ? bits + 7 : widest_number) / 8);
    for (const ChannelMember& run : value.runs) {
        if (run.position + run.size > 8 * data.size()) return std::nullopt;
        copy_bits(data, run.position, own, run.first_bit, run.size);
    }
    if (is_bytes) return to_hex(own);
    return number_in(own, value.parameter, bits);
}

}  // namespace fieldframe::frame
