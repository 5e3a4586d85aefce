#include "frame/services/scan_targets.hpp"

#include <algorithm>

#include "frame/base/files.hpp"

namespace fieldframe::frame {

Outcome<std::vector<Target>> read_targets(const std::vector<std::string>& arguments) {
    std::vector<Target> targets;
    for (const std::string& argument : arguments) {
        if (argument.starts_with('@')) {
            const auto listed = parse_file("target list", argument.substr(1), parse_target_list);
            if (!listed) return failure_of(listed);
            if (listed->empty())
                return fail(dtm::Status::bad_input, "the target list {} names no target", argument.substr(1));
            targets.insert(targets.end(), listed->begin(), listed->end());
        } else {
            auto target = parse_target(argument);
            if (!target) return bad_input(target.error());
            targets.push_back(std::move(*target));
        }
    }
    return targets;
}

Outcome<ScanTargets> sort_targets(const std::vector<Target>& targets, const DtmOptions& options,
                                  const Registry& registry) {
    ScanTargets sorted;
    std::vector<AddressRange> ranges;
    for (const Target& target : targets) {
        const auto* path = std::get_if<CipPath>(&target);
        if (path && (path->hops() > 0 || !scheme_of(path->node).empty())) {
            sorted.paths.push_back(*path);
            continue;
        }
        const std::string text = to_string(target);
        sorted.by_scheme[std::string(scheme_of(text))].push_back(text);
        if (const auto* range = std::get_if<AddressRange>(&target)) ranges.push_back(*range);
        if (const auto host = parse_endpoint(text))
            ranges.push_back({host->address, host->address, host->port});
    }
    if (const auto addresses = expand(std::move(ranges)); !addresses) return bad_input(addresses.error());

    const auto is_given_target = [&](const DtmOption& option) {
        return option.is_target && options.contains(option.name);
    };
    for (const auto& [plugin, type] : registry.types()) {
        if (!type->schemes.empty() && std::ranges::any_of(type->options, is_given_target))
            sorted.by_scheme[type->schemes.front()];
    }
    if (sorted.by_scheme.empty() && sorted.paths.empty()) {
        return fail(dtm::Status::bad_input,
                    "name what to scan: a host, a path, a range such as 10.0.0.0/24, or @FILE");
    }
    return sorted;
}

}  // namespace fieldframe::frame
