#include <algorithm>

#include "frame/diagnosis/conclusions.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using Severity = Symptom::Severity;

/// A counter that has fallen by less than half its range was cleared, and has not wrapped.
std::uint32_t rise_of(std::uint32_t earlier, const ErrorCounter& later) {
    const std::uint64_t range = std::uint64_t{1} << later.width;
    const std::uint64_t step = (range + later.value - earlier % range) % range;
    return later.value < earlier && step > range / 2 ? later.value : static_cast<std::uint32_t>(step);
}

std::vector<Symptom> symptoms_of(const Health& health) {
    std::vector<Symptom> symptoms;
    if (health.status.value_or(StatusSignal::good) != StatusSignal::good) {
        constexpr std::array titles{"", "Maintenance required", "Out of specification", "Function check",
                                    "Failure"};
        symptoms.push_back({"status",
                            health.status == StatusSignal::failure ? Severity::error : Severity::warning,
                            fmt::format("{}: {}.", titles.at(static_cast<std::size_t>(*health.status)),
                                        health.status_reason)});
    }
    symptoms.insert(symptoms.end(), health.symptoms.begin(), health.symptoms.end());
    for (const LinkHealth& link : health.links) {
        std::vector<std::string> rises;
        for (const ErrorCounter& counter : link.counters) {
            if (counter.rise.value_or(0) > 0)
                rises.push_back(fmt::format("{} by {}", counter.name, *counter.rise));
        }
        if (rises.empty()) continue;
        symptoms.push_back(
            {"rising-errors", Severity::warning,
             fmt::format("Errors are rising on {}: {}. Check its cable, connectors and shielding.", link.name,
                         join(rises, ", "))});
    }
    return symptoms;
}

std::string place_of_break(const Ring& ring) {
    const std::vector<Station>& last = ring.last_reached;
    if (!ring.is_from_supervisor && ring.supervisor_route)
        return fmt::format(". Its supervisor knows where: diagnose {}.", to_string(*ring.supervisor_route));
    if (!ring.is_from_supervisor && ring.supervisor)
        return fmt::format(". Its supervisor, {} on that network, knows where.",
                           station_label(*ring.supervisor));
    if (last.empty()) return ".";
    if (last.size() == 1) return fmt::format(" beyond {}.", station_label(last[0]));
    if (last[0].is_same_as(last[1])) return fmt::format(" on both sides of {}.", station_label(last[0]));
    std::vector<std::string> lost;
    for (const Station& each : ring.cut_off) lost.push_back(station_label(each));
    return fmt::format(" between {} and {}.{}", station_label(last[0]), station_label(last[1]),
                       lost.empty() ? "" : " Cut off: " + join(lost, ", ") + ".");
}

std::optional<Symptom> symptom_of(const Ring& ring) {
    if (ring.state == "broken")
        return Symptom{"ring", Severity::error, "The ring is broken" + place_of_break(ring)};
    if (ring.state == "one-way-fault")
        return Symptom{"ring", Severity::error, "The ring carries frames one way only" + place_of_break(ring)};
    if (ring.state == "loop")
        return Symptom{"ring", Severity::error,
                       "There is a loop where none is configured. Enable a ring supervisor."};
    if (ring.state == "flapping")
        return Symptom{"ring", Severity::error,
                       "The ring keeps breaking and closing. Look for a loose connector."};
    if (ring.state != "normal")
        return Symptom{"ring", Severity::warning, "The ring is in a state that is not known."};
    if (ring.fault_count.value_or(0) == 0) return std::nullopt;
    return Symptom{
        "ring", Severity::note,
        fmt::format("The ring is closed, and has been broken {}.", count_of(*ring.fault_count, "time"))};
}

HealthFinding mismatch_on(const Cable& cable) {
    const std::size_t half = cable.ends[0].is_full_duplex == false ? 0 : 1;
    const Cable::End& other = cable.ends.at(1 - half);
    return {cable.ends.at(half).station.path.value(),
            {"duplex-mismatch", Severity::error,
             fmt::format("{} runs at half duplex, and its other end, {} of {}, at full duplex. Set both alike.",
                         cable.ends.at(half).port, other.port, station_label(other.station))}};
}

}  // namespace

std::size_t Diagnosis::trouble_count() const {
    return static_cast<std::size_t>(std::ranges::count_if(
        findings, [](const HealthFinding& each) { return each.symptom.severity != Severity::note; }));
}

void note_rises(const Health& earlier, Health& later) {
    for (LinkHealth& link : later.links) {
        const auto before = std::ranges::find_if(earlier.links, [&](const LinkHealth& each) {
            return each.network == link.network && each.number == link.number;
        });
        if (before == earlier.links.end()) continue;
        for (ErrorCounter& counter : link.counters) {
            const auto old = std::ranges::find(before->counters, counter.name, &ErrorCounter::name);
            if (old != before->counters.end()) counter.rise = rise_of(old->value, counter);
        }
    }
}

std::vector<HealthFinding> collect_findings(const Diagnosis& diagnosis) {
    std::map<std::string, std::size_t> hidden;
    for (const DiagnosedDevice& device : diagnosis.devices) {
        if (device.silent_gateway) ++hidden[to_string(*device.silent_gateway)];
    }
    std::vector<HealthFinding> findings;
    for (const DiagnosedDevice& device : diagnosis.devices) {
        const std::size_t count = hidden[to_string(device.path)];
        const std::string behind =
            count == 0 ? "" : fmt::format("{} behind it could not be asked.", count_of(count, "device"));
        const std::string silence =
            device.failure ? with_remark(*device.failure, behind).value().reason : behind;
        if (!silence.empty()) findings.push_back({device.path, {"unreachable", Severity::error, silence}});
        if (device.detour)
            findings.push_back(
                {device.path,
                 {"lost-route", Severity::warning,
                  fmt::format("It does not answer by this route, but by {}.", to_string(*device.detour))}});
        for (Symptom& symptom : device.health ? symptoms_of(*device.health) : std::vector<Symptom>())
            findings.push_back({device.path, std::move(symptom)});
    }
    for (const Ring& ring : diagnosis.rings) {
        if (auto symptom = symptom_of(ring)) findings.push_back({ring.reporter, std::move(*symptom)});
    }
    for (const Cable& cable : diagnosis.cables) {
        if (cable.state == Cable::State::duplex_mismatch) findings.push_back(mismatch_on(cable));
    }
    std::ranges::stable_sort(findings, [](const HealthFinding& one, const HealthFinding& other) {
        if (one.symptom.severity != other.symptom.severity)
            return one.symptom.severity > other.symptom.severity;
        return compare(one.path, other.path) < 0;
    });
    return findings;
}

}  // namespace fieldframe::frame
