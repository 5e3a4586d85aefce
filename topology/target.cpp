#include "topology/target.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

tl::unexpected<Error> too_many_addresses() {
    return fail(Errc::bad_input, "a scan takes at most 65,536 addresses; narrow the range");
}

/// Digits and dots, then one dash or slash: "10.0.0.0/24", but not "10.0.0.5/1/3" or "plc-1".
bool looks_like_range(std::string_view text) {
    const std::size_t mark = text.find_first_not_of("0123456789. ");
    return mark != std::string_view::npos && text.substr(0, mark).find('.') != std::string_view::npos &&
           (text[mark] == '-' || text[mark] == '/') &&
           text.find_first_not_of("0123456789.: ", mark + 1) == std::string_view::npos;
}

Result<AddressRange> range_of_prefix(Ipv4Address address, std::string_view length_text) {
    const auto length = parse_decimal(length_text, 32);
    if (!length) return fail(Errc::bad_input, "the prefix length must be a number up to 32");
    const auto host_bits = static_cast<std::uint32_t>((std::uint64_t{1} << (32 - *length)) - 1);
    const std::uint32_t margin = *length <= 30 ? 1 : 0;
    return AddressRange{{(address.value & ~host_bits) + margin}, {(address.value | host_bits) - margin}};
}

Result<AddressRange> range_up_to(Ipv4Address first, std::string_view last_text) {
    auto last = parse_ipv4(last_text);
    if (const auto octet = parse_decimal(last_text, 255)) last = Ipv4Address{(first.value & ~0xFFU) | *octet};
    if (!last) return fail(Errc::bad_input, "it must end in a number up to 255 or in an IPv4 address");
    if (*last < first) return fail(Errc::bad_input, "it ends before it starts");
    return AddressRange{first, *last};
}

Result<AddressRange> parse_range_fields(std::string_view text) {
    const auto parts = split_host_and_port(text);
    if (!parts) return fail(Errc::bad_input, "the TCP port must be a number from 1 to 65535");
    const std::string_view addresses = parts->host;
    const std::size_t mark = addresses.find_first_of("-/");
    const std::string_view first_text = trim(addresses.substr(0, mark));
    const auto first = parse_ipv4(first_text);
    if (!first) return fail(Errc::bad_input, "{} is not an IPv4 address", quote(first_text));

    Result<AddressRange> range = AddressRange{*first, *first};
    if (mark != std::string_view::npos) {
        const std::string_view rest = trim(addresses.substr(mark + 1));
        range = addresses[mark] == '/' ? range_of_prefix(*first, rest) : range_up_to(*first, rest);
    }
    if (!range) return range;
    if (range->size() > max_scan_addresses) return too_many_addresses();
    if (!range->first.is_unicast() || !range->last.is_unicast()) {
        return fail(Errc::bad_input, "it holds addresses that no single device can have");
    }
    range->port = parts->port;
    return range;
}

}  // namespace

Result<AddressRange> parse_address_range(std::string_view text) {
    auto range = parse_range_fields(trim(text));
    if (!range) return fail(Errc::bad_input, "bad range {}: {}", quote(text), range.error().message);
    return range;
}

Result<Target> parse_target(std::string_view text) {
    text = trim(text);
    if (!scheme_of(text).empty() && text.find(',') == std::string_view::npos) {
        return TransportTarget{std::string(text)};
    }
    if (looks_like_range(text)) return parse_address_range(text);
    return parse_path(text);
}

Result<std::vector<Target>> parse_target_list(std::string_view text) {
    std::vector<Target> targets;
    std::size_t line_number = 0;
    for (const std::string_view line : split(text, text.find('\n') == std::string_view::npos ? "\r" : "\n")) {
        ++line_number;
        std::string_view entry = trim(line.substr(0, line.find('#')));
        // A spreadsheet quotes a cell that holds commas.
        if (entry.size() >= 2 && entry.front() == '"' && entry.back() == '"')
            entry = entry.substr(1, entry.size() - 2);
        if (entry.empty()) continue;
        auto target = parse_target(entry);
        if (!target) return fail(Errc::bad_input, "line {}: {}", line_number, target.error().message);
        targets.push_back(std::move(*target));
    }
    return targets;
}

Result<std::vector<Endpoint>> expand(std::vector<AddressRange> ranges) {
    std::ranges::sort(ranges, {}, [](const AddressRange& range) { return std::pair(range.port, range.first); });
    std::vector<Endpoint> endpoints;
    for (const AddressRange& range : ranges) {
        std::uint64_t next = range.first.value;
        if (!endpoints.empty() && endpoints.back().port == range.port) {
            next = std::max(next, std::uint64_t{endpoints.back().address.value} + 1);
        }
        for (; next <= range.last.value; ++next) {
            if (endpoints.size() == max_scan_addresses) return too_many_addresses();
            endpoints.push_back({{static_cast<std::uint32_t>(next)}, range.port});
        }
    }
    return endpoints;
}

std::string to_string(const Target& target) {
    if (const auto* path = std::get_if<CipPath>(&target)) return to_string(*path);
    if (const auto* transport = std::get_if<TransportTarget>(&target)) return transport->text;
    const auto& range = std::get<AddressRange>(target);
    return to_string(range.first) + "-" + to_string(Endpoint{range.last, range.port});
}

}  // namespace fieldframe
