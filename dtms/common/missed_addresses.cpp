#include "dtms/common/missed_addresses.hpp"

#include "topology/text.hpp"

namespace fieldframe::dtms {

void MissedAddresses::add(NodeId address, dtm::Error error) {
    by_kind_[{error.status, std::move(error.details)}].emplace(std::move(address), std::move(error.reason));
}

void MissedAddresses::report_to(const dtm::Call& call, const Port& port) const {
    constexpr std::size_t most_reported_singly = 8;
    for (const auto& [kind, reasons] : by_kind_) {
        std::vector<std::string> addresses;
        for (const auto& [address, reason] : reasons) {
            addresses.push_back(to_string(address));
            if (reasons.size() > most_reported_singly) continue;
            call.report(
                {{"problem", {{"address", addresses.back()}, {"message", "Not identified. " + reason}}}});
        }
        if (reasons.size() <= most_reported_singly) continue;
        const std::string message =
            fmt::format("On {}, devices may be missing at {}. The first: {}", to_string(port),
                        join(addresses, ", "), reasons.begin()->second);
        call.report({{"problem", {{"message", message}}}});
    }
}

}  // namespace fieldframe::dtms
