#include "frame/monitor/connection.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "frame/channels/io_request.hpp"
#include "frame/services/change.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using std::chrono::microseconds;

std::string label_of_connection(const PossibleConnection& connection) {
    return label_of(connection.id, connection.name);
}

Outcome<const PossibleConnection*> first_of_kind(const IoModel& model, const std::string& kind) {
    std::vector<std::string> others;
    for (const PossibleConnection& each : model.connections) {
        if (each.kind != ConnectionKind::cip || !each.obstacle.empty()) continue;
        const std::string_view ownership = to_string(transport_support(each.trigger_and_transport).ownership);
        if (ownership == kind) return &each;
        others.push_back(fmt::format("{}, {}", label_of_connection(each), ownership));
    }
    return fail(dtm::Status::bad_input, "its description offers no {} connection{}; read the assembly instead",
                kind, others.empty() ? "" : ", only " + cut_to(join(others, "; "), 300));
}

Outcome<const PossibleConnection*> connection_named(const MonitoredDevice& subject, const std::string& name) {
    if (!subject.device.description()) {
        return with_remark({dtm::Status::bad_input, "a connection needs the device's description", {}},
                           subject.device.remark());
    }
    if (name == to_string(Ownership::input_only) || name == to_string(Ownership::listen_only))
        return first_of_kind(subject.model, name);
    const auto found = find_connection(subject.model, name);
    if (!found) return bad_input(found.error());
    if (is_safety((*found)->kind)) {
        return fail(dtm::Status::write_refused,
                    "{} is a safety connection, and Fieldframe never opens one; read the assembly instead",
                    label_of_connection(**found));
    }
    if ((*found)->kind == ConnectionKind::cip) return *found;
    return fail(dtm::Status::bad_input,
                "{} can be held only by the master of the device's own network; read the assembly instead",
                label_of_connection(**found));
}

/// The wish, or else the description's default, raised to the floor if the description leaves room for that.
std::optional<std::uint32_t> rpi_for(const Quantity& offered, std::optional<std::uint32_t> wish) {
    constexpr auto floor = static_cast<std::uint32_t>(least_rpi.count());
    if (wish) return wish;
    if (!offered.value || *offered.value >= floor || offered.parameter.empty()) return std::nullopt;
    std::vector<std::uint32_t> choices = offered.choices;
    std::erase_if(choices, [](std::uint32_t each) { return each < floor; });
    return choices.empty() ? floor : std::ranges::min(choices);
}

ChosenConnection choice_for(const PossibleConnection& possible, const ConnectionOrder& order) {
    ChosenConnection chosen{.connection = possible.id};
    chosen.input.rpi = rpi_for(possible.input.rpi, order.rpi);
    const bool has_fixed_heartbeat = possible.output.rpi.value && possible.output.rpi.parameter.empty();
    if (!has_fixed_heartbeat) chosen.output.rpi = rpi_for(possible.output.rpi, order.rpi);
    if (chosen.output.rpi) chosen.output.rpi = std::max<std::uint32_t>(*chosen.output.rpi, least_rpi.count());
    chosen.input.size = order.input_size;
    if (order.wants_multicast) chosen.input.delivery = Delivery::multicast;
    return chosen;
}

std::size_t count_of_defaults(const MonitoredDevice& subject, const PossibleConnection& connection) {
    std::set<std::string> ids;
    for (const DataFlow& part : connection.configuration) {
        if (!part.parameter.empty()) ids.insert(part.parameter);
        const ProcessChannel* channel = subject.model.channel(part.channel);
        if (!channel) continue;
        for (const ChannelMember& member : subject.model.parameter_members(*channel)) ids.insert(member.id);
    }
    return std::ranges::count_if(
        ids, [&subject](const std::string& id) { return !subject.known_settings.contains(id); });
}

std::vector<std::string> sentences_for(const MonitoredDevice& subject, const IoEffects& effects,
                                       const ResolvedConnection& connection) {
    std::vector<std::string> sentences;
    if (effects.takes_outputs) {
        sentences.push_back(
            fmt::format("Take its outputs by {}, and send idle. No controller can own them meanwhile.",
                        label_of_connection(connection.possible)));
    }
    if (!effects.configures) return sentences;
    sentences.push_back("Replace its configuration with " + to_hex(connection.configuration) + ".");
    if (const std::size_t defaults = count_of_defaults(subject, connection.possible); defaults > 0) {
        sentences.push_back(fmt::format(
            "That resets {} to the default, since neither the device nor a project gives the present value.",
            count_of(defaults, "setting")));
    }
    return sentences;
}

}  // namespace

std::optional<std::uint32_t> parse_rpi(std::string_view text) {
    constexpr double longest_rpi = 10e6;
    double number = 0;
    const auto [rest, error] = std::from_chars(text.begin(), text.end(), number);
    const std::string_view unit(rest, text.end());
    if (error != std::errc() || (!unit.empty() && unit != "ms" && unit != "s")) return std::nullopt;
    const double rpi = std::round(number * (unit == "s" ? 1e6 : 1e3));
    return rpi >= 1 && rpi <= longest_rpi ? std::optional(static_cast<std::uint32_t>(rpi)) : std::nullopt;
}

Outcome<ResolvedConnection> choose_connection(const MonitoredDevice& subject, const ConnectionOrder& order) {
    const auto possible = connection_named(subject, order.name);
    if (!possible) return failure_of(possible);
    auto resolved = resolve_connection(subject.model, choice_for(**possible, order), subject.device.identity());
    if (!resolved) return bad_input(resolved.error());
    if (!order.sends_configuration) resolved->configuration.clear();
    const auto effects = judge_io_request(io_request(*resolved));
    if (!effects) return failure_of(effects);
    if (effects->takes_outputs && !order.may_take_outputs) {
        return fail(dtm::Status::write_refused,
                    "{} takes the device's outputs, which is a write; take an input-only or listen-only "
                    "connection, or on the command line give --take-outputs",
                    label_of_connection(**possible));
    }
    return std::move(*resolved);
}

ProcessChannel inputs_of(const IoModel& model, const ResolvedConnection& connection) {
    if (const ProcessChannel* channel = model.channel(connection.input.channel)) return *channel;
    ProcessChannel made{.id = "Inputs",
                        .name = "Inputs",
                        .signal = Signal::input,
                        .size = connection.input.size - connection.input.channel_offset};
    if (const std::string& parameter = connection.possible.input.parameter; !parameter.empty())
        made.members.push_back(
            {.kind = ChannelMember::Kind::parameter, .size = 8 * made.size, .id = parameter});
    return made;
}

Task<Outcome<IoConnection>> IoConnection::open(MonitoredDevice& subject, ResolvedConnection resolved,
                                               ConnectionOrder order) {
    const dtm::Request request = io_request(resolved);
    IoConnection connection(subject, std::move(resolved));
    const auto permitted = co_await connection.get_permit(request, order);
    if (!permitted) co_return failure_of(permitted);
    if (subject.device.tree().is_interrupted()) co_return dtm::cancelled();
    const auto answer = co_await connection.send(ChannelOperation::open_io, request);
    co_return read_answer("of its channel", answer, [&connection](const Json& document) {
        connection.reference_ = document.at("connection").get<std::uint64_t>();
        connection.granted_.input_interval = microseconds(document.at("input_interval").get<std::int64_t>());
        connection.granted_.timeout = microseconds(document.at("timeout").get<std::int64_t>());
        connection.granted_.group = document.value("group", "");
        return connection;
    });
}

Task<Outcome<>> IoConnection::get_permit(const dtm::Request& request, const ConnectionOrder& order) {
    const auto effects = judge_io_request(request);
    if (!effects) co_return failure_of(effects);
    Device& device = subject_->device;
    const auto check_owner = [&] {
        return check_not_owned(device, order.may_be_running, Intrusion::connection);
    };
    if (!effects->is_write()) co_return check_owner();
    Outcome<> step = device.tree().check_writable().and_then(check_owner);
    if (!step) co_return step;
    const IntendedConnection intended{device.path(), device.identity(),
                                      sentences_for(*subject_, *effects, granted_.resolved)};
    if (order.show) order.show(intended);
    step = co_await order.consent.obtain();
    // The user may have taken minutes to answer.
    if (step) step = co_await device.confirm_identity();
    if (step) step = check_owner();
    if (!step) co_return step;

    const WriteGuard::Purpose purpose{"Open " + label_of_connection(granted_.resolved.possible), std::nullopt,
                                      join(intended.effects, " ")};
    co_return device.tree()
        .frame()
        .write_guard.grant({device.path(), device.identity(), {purpose}, request.message, request.document})
        .map([this](std::shared_ptr<WriteGuard::Permit> permit) { permit_ = std::move(permit); });
}

Task<Outcome<std::vector<ProcessImage>>> IoConnection::receive() {
    const dtm::Request request{.connection = reference_};
    const auto answer = co_await send(ChannelOperation::receive_io, request);
    co_return read_answer("of its channel", answer,
                          [&](const Json& document) { return read_news(document, answer->data); });
}

std::vector<ProcessImage> IoConnection::read_news(const Json& document, Bytes data) {
    const auto count = [&document](const char* name) { return document.value(name, std::uint64_t{0}); };
    counts_ = {count("sent"),
               count("received"),
               count("lost"),
               count("stale"),
               count("malformed"),
               count("skipped_changes"),
               microseconds(count("longest_gap"))};
    const ResolvedFlow& flow = granted_.resolved.input;
    const std::string channel = inputs_of(subject_->model, granted_.resolved).id;
    std::vector<ProcessImage> images;
    Reader in(data);
    for (const Json& change : document.at("changes")) {
        const bool is_idle = change.value("idle", false);
        // A description counts the run/idle header among the members of the inputs.
        Writer out;
        if (flow.header_size > flow.channel_offset) out.u32(is_idle ? 0 : 1);
        out.bytes(in.bytes(change.at("size").get<std::size_t>()));
        images.push_back(
            {std::chrono::system_clock::now() - microseconds(change.value("age", std::uint32_t{0})),
             {{channel, out.take()}},
             is_idle});
    }
    return images;
}

Task<Outcome<>> IoConnection::close() {
    const dtm::Request request{.connection = reference_};
    const auto closed = co_await send(ChannelOperation::close_io, request);
    if (permit_) {
        subject_->device.tree().frame().write_guard.record(
            *permit_, 0,
            closed ? "done: the connection was opened and closed"
                   : "done: the connection was opened, and left to time out");
    }
    co_return closed.map([](const dtm::Message&) {});
}

/// Past the tree's interrupt, so that a connection is never left open for having been cut off halfway.
Task<Outcome<dtm::Message>> IoConnection::send(ChannelOperation operation, dtm::Request request) const {
    const Location& at = subject_->device.reached().device;
    request.address = at.address;
    return await_call(std::bind_front(at.channel.send, operation, std::move(request)));
}

}  // namespace fieldframe::frame
