#pragma once

#include "comm/cip/routing_failure.hpp"
#include "dtm/message.hpp"

namespace fieldframe::dtms {

/// The ABI's form of a router's error, and the way back from it.
[[nodiscard]] tl::unexpected<dtm::Error> routing_error(const cip::RoutingFailure& failure, const CipPath& path);

struct FailureDetails {
    std::optional<Status> status;  ///< If a router sent one.
    bool is_before_last_hop = false;

    [[nodiscard]] std::optional<ExtendedStatus> extended() const {
        return status ? status->extended() : std::nullopt;
    }
};

[[nodiscard]] FailureDetails details_of(const dtm::Error& error);

/// The device itself said no.
[[nodiscard]] tl::unexpected<dtm::Error> refusal(const Status& status);

[[nodiscard]] tl::unexpected<dtm::Error> bad_input(const Error& error);

/// Whether the failure may be due to this one request, so that asking in another way can still succeed.
[[nodiscard]] bool may_be_refusal(const dtm::Error& error);

}  // namespace fieldframe::dtms
