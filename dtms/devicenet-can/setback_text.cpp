#include "dtms/devicenet-can/setback_text.hpp"

#include "topology/json.hpp"

namespace fieldframe::dtms {

tl::unexpected<dtm::Error> explain_setback(const devicenet::Setback& setback, const CanNode& node) {
    using Cause = devicenet::Setback::Cause;
    const std::string& gateway = node.network.name;
    const std::string& why = setback.message;
    const std::string place = fmt::format("Node {} on {}", node.mac_id, gateway);
    switch (setback.cause) {
    case Cause::no_gateway:
        return dtm::fail(
            dtm::Status::unreachable,
            fmt::format("The CAN gateway {} cannot be used: {}. Check its address, and that no other "
                        "program has it open.",
                        gateway, why));
    case Cause::clash:
        return dtm::fail(dtm::Status::unreachable, fmt::format("We stay off the bus at {}: {}.", gateway, why));
    case Cause::gateway_lost:
        return dtm::fail(
            dtm::Status::connection_lost,
            fmt::format("The connection to the CAN gateway {} ended ({}). Try again.", gateway, why));
    case Cause::absent:
        return dtm::fail(
            dtm::Status::absent,
            fmt::format("{} is not there: {}. Check the address, the rate, the network's power and "
                        "its terminators.",
                        place, why));
    case Cause::silent:
        return dtm::fail(dtm::Status::timeout,
                         fmt::format("{} did not answer: {}. On a slow link, raise --timeout.", place, why));
    case Cause::owned: {
        const Owner owner{setback.master};
        return tl::unexpected(dtm::Error{
            dtm::Status::unreachable,
            fmt::format("{} is present, and {}: {}. Reach it through that master, or while that is stopped.",
                        place, to_string(owner), why),
            json_text({{"owned_by", owner}})});
    }
    case Cause::busy:
        return dtm::fail(dtm::Status::busy, fmt::format("{} is busy: {}. Try again later.", place, why));
    case Cause::refused:
        return dtm::fail(dtm::Status::unsupported, fmt::format("{} cannot take the request: {}.", place, why));
    case Cause::garbled:
        return dtm::fail(dtm::Status::bad_reply,
                         fmt::format("{} sent a reply that cannot be read: {}. Record it with --trace for the "
                                     "device's vendor.",
                                     place, why));
    case Cause::cancelled: break;
    }
    return dtm::cancelled();
}

std::optional<Owner> owner_named_by(const dtm::Error& error) {
    const dtm::Json details = dtm::from_document(error.details);
    return details.contains("owned_by") ? std::optional(details["owned_by"].get<Owner>()) : std::nullopt;
}

}  // namespace fieldframe::dtms
