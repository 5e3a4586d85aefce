#include "comm/cip/identity_object.hpp"
#include "dtms/common/failure.hpp"
#include "dtms/common/survey.hpp"
#include "topology/json.hpp"

namespace fieldframe::dtms {
namespace {

/// What one way of reading an identity gave.
struct IdentityAttempt {
    Identity identity;
    std::string fault;
    std::optional<dtm::Error> error;
    bool device_answered = false;

    void take(const dtm::Result<Reply>& reply, std::optional<std::uint16_t> attribute) {
        if (!reply) {
            error = reply.error();
            return;
        }
        device_answered = true;
        if (!reply->status.ok()) {
            if (attribute && fault.empty()) {
                fault =
                    fmt::format("it refuses Identity attribute {} ({})", *attribute, to_string(reply->status));
            }
            return;
        }
        auto decoded = attribute ? cip::decode_identity_attribute(*attribute, reply->data)
                                 : cip::decode_identity(reply->data);
        identity.complete_from(decoded.identity);
        if (fault.empty()) fault = std::move(decoded.fault);
    }
};

dtm::Task<IdentityAttempt> read_attribute_by_attribute(const DeviceLink& link) {
    IdentityAttempt attempt;
    for (std::uint16_t attribute = 1; attribute <= cip::last_identity_attribute; ++attribute) {
        const ObjectId object{object_class::identity, 1, attribute};
        auto reply = co_await link.read(object);
        // A bridge reports a lost request as an absent node, and this one has just answered.
        if (!reply && attempt.device_answered && reply.error().status == dtm::Status::absent)
            reply = co_await link.read(object);
        attempt.take(reply, attribute);
        if (!reply && (!attempt.device_answered || !may_be_refusal(reply.error()))) break;
    }
    co_return attempt;
}

std::string describe_faults(const IdentityAttempt& whole, const IdentityAttempt& single,
                            const Identity& identity) {
    if (!identity.is_complete()) {
        const std::string cause = !whole.fault.empty()    ? whole.fault + "."
                                  : !single.fault.empty() ? single.fault + "."
                                                          : single.error.value_or(dtm::Error()).reason;
        return fmt::format("Its identity is incomplete: {} It is listed with what it did give.", cause);
    }
    if (!whole.fault.empty()) {
        return fmt::format("Its Get_Attributes_All reply is faulty: {}. Its attributes were read one by one.",
                           whole.fault);
    }
    if (whole.error && whole.error->status == dtm::Status::bad_reply) {
        return whole.error->reason + " Its attributes were read one by one.";
    }
    return single.fault.empty() ? "" : fmt::format("Its identity may be wrong: {}.", single.fault);
}

}  // namespace

dtm::Task<dtm::Result<>> survey_identity(const DeviceLink& link, DeviceReport& report, std::uint32_t flags) {
    const ObjectId identity_object{object_class::identity, 1, std::nullopt};
    const auto reply = co_await link.read(identity_object, flags);
    // Silence at an address that should have a device may be its way to refuse. A probe cannot afford to find
    // out.
    const bool may_be_silent_refusal =
        !reply && (flags & DTM_REQUEST_PROBE) == 0 && reply.error().status == dtm::Status::absent &&
        details_of(reply.error()).extended() == ExtendedStatus::unconnected_request_timed_out &&
        !details_of(reply.error()).is_before_last_hop;
    if (!reply && !may_be_refusal(reply.error()) && !may_be_silent_refusal) co_return failure_of(reply);
    IdentityAttempt whole;
    whole.take(reply, std::nullopt);
    if (whole.identity.is_complete() && whole.fault.empty()) {
        report.identity.complete_from(whole.identity);
        co_return dtm::Result<>();
    }

    const IdentityAttempt single = co_await read_attribute_by_attribute(link);
    if (!reply && !single.device_answered) co_return failure_of(reply);
    report.identity.complete_from(single.identity);
    report.identity.complete_from(whole.identity);
    if (std::string warning = describe_faults(whole, single, report.identity); !warning.empty()) {
        report.warnings.push_back(std::move(warning));
    }
    co_return dtm::Result<>();
}

dtm::Task<dtm::Result<dtm::Message>> identify_device(DeviceLink link, std::string address,
                                                     std::string arrival_bus) {
    DeviceReport report{.address = std::move(address)};
    const auto found = co_await survey_identity(link, report, 0);
    if (!found) co_return failure_of(found);
    co_await survey_ports(link, report, std::move(arrival_bus));
    co_return dtm::Message{json_text(report), {}};
}

}  // namespace fieldframe::dtms
