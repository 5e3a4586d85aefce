#include "dtms/common/failure.hpp"

#include "dtm/call.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

dtm::Status abi_status_of(cip::RoutingFailure::Kind kind) {
    switch (kind) {
    case cip::RoutingFailure::Kind::absent: return dtm::Status::absent;
    case cip::RoutingFailure::Kind::no_route: return dtm::Status::no_route;
    case cip::RoutingFailure::Kind::network_offline: return dtm::Status::network_offline;
    case cip::RoutingFailure::Kind::busy: return dtm::Status::busy;
    case cip::RoutingFailure::Kind::other: break;
    }
    return dtm::Status::failed;
}

}  // namespace

tl::unexpected<dtm::Error> routing_error(const cip::RoutingFailure& failure, const CipPath& path) {
    dtm::Json details{{"general", failure.status.general}};
    if (!failure.status.additional.empty()) details["extended"] = failure.status.additional.front();
    if (failure.hop) details["hop"] = *failure.hop + 1;
    details["hops"] = path.hops();
    return tl::unexpected(
        dtm::Error{abi_status_of(failure.kind), cip::explain(failure, path), dtm::to_document(details)});
}

FailureDetails details_of(const dtm::Error& error) {
    const dtm::Json details = dtm::from_document(error.details);
    if (!details.contains("general")) return {};
    Status status{details.at("general").get<GeneralStatus>(), {}};
    if (details.contains("extended")) status.additional.push_back(details.at("extended").get<std::uint16_t>());
    return {std::move(status), details.contains("hop") && details.value("hop", 0) < details.value("hops", 0)};
}

tl::unexpected<dtm::Error> refusal(const Status& status) {
    const std::string reason =
        fmt::format("The device refused it with {}. {}", to_string(status), advice_for(status));
    return tl::unexpected(dtm::Error{dtm::Status::failed, std::string(trim(reason)),
                                     dtm::to_document({{"refused", true}, {"general", status.general}})});
}

tl::unexpected<dtm::Error> bad_input(const Error& error) {
    return dtm::fail(dtm::Status::bad_input, error.message);
}

bool may_be_refusal(const dtm::Error& error) {
    switch (error.status) {
    case dtm::Status::unsupported:
    case dtm::Status::bad_reply:
    case dtm::Status::connection_lost: return true;
    // Some routers pass the target's own refusal on under their service code.
    case dtm::Status::no_route:
    case dtm::Status::failed: return !details_of(error).extended();
    default: return false;
    }
}

}  // namespace fieldframe::dtms
