#include "frame/channels/io_request.hpp"

#include <algorithm>

#include "topology/json_fields.hpp"
#include "topology/service.hpp"

namespace fieldframe::frame {
namespace {

Json flow_document(const ResolvedFlow& flow) {
    return {{"rpi", flow.rpi},
            {"size", flow.data_size()},
            {"variable", flow.is_variable},
            {"format", flow.format},
            {"delivery", flow.delivery}};
}

struct StatedFlow {
    std::chrono::microseconds rpi;
    std::uint32_t size;
    RealTimeFormat format;
    Delivery delivery;
};

struct StatedConnection {
    Ownership ownership;
    StatedFlow output;
    StatedFlow input;
};

StatedFlow read_stated_flow(JsonFields fields) {
    return {std::chrono::microseconds(fields.number("rpi", UINT32_MAX)), fields.number("size", UINT16_MAX),
            static_cast<RealTimeFormat>(fields.number("format", 7)),
            static_cast<Delivery>(fields.number("delivery", 2))};
}

StatedConnection read_stated_connection(JsonFields fields) {
    const auto* name = std::ranges::find(ownership_names, fields.text("ownership"));
    if (name == ownership_names.end()) fields.reject("ownership", "is not known");
    if (fields.number("class", 15) > 1) fields.reject("class", "must be 0 or 1");
    return {static_cast<Ownership>(name - ownership_names.begin()),
            read_stated_flow({fields.require("output"), "output"}),
            read_stated_flow({fields.require("input"), "input"})};
}

tl::unexpected<Failure> refuse_safety() {
    return fail(dtm::Status::write_refused, "Fieldframe never opens a safety connection.");
}

Outcome<> check_flows(const StatedConnection& stated) {
    const auto& [ownership, output, input] = stated;
    if (output.format == RealTimeFormat::safety || input.format == RealTimeFormat::safety)
        return refuse_safety();
    if (input.delivery == Delivery::null)
        return fail(dtm::Status::bad_input,
                    "The connection carries no inputs, so there is nothing to monitor.");
    const bool is_listener = ownership == Ownership::listen_only && input.delivery == Delivery::multicast;
    if (output.rpi < least_rpi || input.rpi < (is_listener ? least_rpi_of_a_listener : least_rpi)) {
        return fail(dtm::Status::bad_input, "An RPI below {} ms is refused, since it would load the plant.",
                    least_rpi.count() / 1000);
    }
    const bool can_idle =
        output.format == RealTimeFormat::run_idle_header || output.format == RealTimeFormat::zero_length_idle;
    if (output.size > 0 && !can_idle) {
        return fail(dtm::Status::write_refused,
                    "The connection carries outputs and has no way to mark them as idle, so the device would "
                    "act on them. Fieldframe does not open it.");
    }
    return {};
}

/// Whether the path brings data for the device. Any segment that is not known to be harmless counts as that.
Outcome<bool> carries_data(Bytes connection_path) {
    const auto path = decode_epath(connection_path);
    if (!path) return fail(dtm::Status::bad_input, "The connection path is wrong: {}.", path.error().message);
    bool has_data = false;
    for (const EPathSegment& segment : *path) {
        // It would lead on to a device that nobody checked.
        if (std::holds_alternative<Segment>(segment))
            return fail(dtm::Status::write_refused,
                        "The connection path leads past the device to another one.");
        const auto* data = std::get_if<DataSegment>(&segment);
        if (data && data->type == data_segment::safety) return refuse_safety();
        has_data = has_data || (data && data->type != data_segment::inhibit_time);
    }
    return has_data;
}

}  // namespace

dtm::Request io_request(const ResolvedConnection& connection) {
    const Json document{{"ownership", to_string(connection.ownership)},
                        {"class", connection.transport_class},
                        {"trigger", connection.trigger},
                        {"priority", connection.priority},
                        {"output", flow_document(connection.output)},
                        {"input", flow_document(connection.input)}};
    return {.message = connection.connection_path(), .document = json_text(document)};
}

Outcome<IoEffects> judge_io_request(const dtm::Request& request) {
    const auto stated = read_document(request.document, read_stated_connection);
    if (!stated) {
        return fail(dtm::Status::bad_input, "The request for an I/O connection is wrong: {}",
                    stated.error().message);
    }
    const auto configures = carries_data(request.message);
    if (!configures) return failure_of(configures);
    if (const auto checked = check_flows(*stated); !checked) return failure_of(checked);
    return IoEffects{stated->ownership >= Ownership::exclusive_owner || stated->output.size > 0, *configures};
}

bool is_write(ChannelOperation operation, const dtm::Request& request) {
    if (operation == ChannelOperation::transact) return !only_reads(request.message);
    if (operation != ChannelOperation::open_io) return false;
    const auto effects = judge_io_request(request);
    return !effects || effects->is_write();
}

}  // namespace fieldframe::frame
