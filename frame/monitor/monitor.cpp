#include "frame/monitor/monitor.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using namespace std::chrono_literals;
using MonitorClock = std::chrono::steady_clock;

/// How often the inputs of a connection are fetched from its DTM. That causes no traffic.
constexpr auto fetch_interval = 50ms;
/// How often the scales are read again, and without a connection the device's identity.
constexpr auto review_interval = 10s;
constexpr std::size_t largest_unconnected_read = 480;

bool shows_the_same(const MonitorSample& one, const MonitorSample& other) {
    const auto is_equal = [](const std::optional<Reading>& left, const std::optional<Reading>& right) {
        return left && right ? is_same(left->raw, right->raw) : !left && !right;
    };
    return one.image.is_idle == other.image.is_idle &&
           std::ranges::equal(one.readings, other.readings, is_equal);
}

class MonitorRun {
  public:
    MonitorRun(MonitoredDevice& subject, MonitorOrder order)
        : subject_(subject),
          tree_(subject.device.tree()),
          order_(std::move(order)),
          layout_{.path = to_string(subject.device.path()), .device = subject.device.identity()} {}

    Task<Outcome<MonitorSummary>> run() {
        auto starting = order_.connection ? start_connection() : start_reading();
        const auto started = co_await starting;
        Outcome<> watched;
        if (started) watched = co_await watch();
        const auto closed = co_await close();
        if (!started) co_return failure_of(started);
        if (!watched && watched.error().status != dtm::Status::cancelled) summary_.failure = watched.error();
        if (!closed && !summary_.failure)
            summary_.failure =
                with_remark(closed.error(), "The connection was not closed, and times out by itself.").value();
        co_return summary_;
    }

  private:
    Task<Outcome<>> start_connection() {
        auto resolved = choose_connection(subject_, *order_.connection);
        if (!resolved) co_return failure_of(resolved);
        layout_.channels = {inputs_of(subject_.model, *resolved)};
        Outcome<> step =
            keep_values(values_in(subject_.model, layout_.channels.front(), subject_.device.parameters(),
                                  resolved->input.size - resolved->input.channel_offset));
        if (step) step = co_await read_scales();
        if (!step) co_return step;
        auto opened = co_await IoConnection::open(subject_, std::move(*resolved), *order_.connection);
        if (!opened) co_return failure_of(opened);
        layout_.connection = connection_.emplace(std::move(*opened)).granted();
        co_return step;
    }

    Task<Outcome<>> start_reading() {
        auto channels = subject_.channels_for(order_.channel, order_.members);
        if (!channels) co_return failure_of(channels);
        layout_.channels = std::move(*channels);
        if (std::ranges::max(layout_.channels, {}, &ProcessChannel::size).size > largest_unconnected_read)
            co_await connect();
        auto first = co_await read_channels();
        if (!first) co_return failure_of(first);
        std::vector<ProcessValue> values;
        for (ProcessChannel& channel : layout_.channels)
            std::ranges::move(lay_out(channel, first->data.at(channel.id).size()), std::back_inserter(values));
        first_image_ = std::move(*first);
        Outcome<> step = keep_values(values);
        if (step) step = co_await read_scales();
        co_return step;
    }

    /// Members are believed only if the device's data is as long as the description says.
    std::vector<ProcessValue> lay_out(ProcessChannel& channel, std::size_t size) {
        const bool fits = size == channel.size || (size < channel.size && subject_.has_chosen_size(channel));
        if (!fits && !channel.members.empty()) {
            layout_.remark =
                fmt::format("{} has {} in the device and {} in the description, so only its bytes are shown.",
                            label_of(channel.id, channel.name), count_of(size, "byte"), channel.size);
        }
        channel.is_sound = channel.is_sound && fits;
        channel.size = size;
        return values_in(subject_.model, channel, subject_.device.parameters(), size);
    }

    Outcome<> keep_values(const std::vector<ProcessValue>& values) {
        auto selected = select_members(values, order_.members);
        if (!selected) return with_remark(bad_input(selected.error()).value(), layout_.remark);
        layout_.values = std::move(*selected);
        return {};
    }

    /// If the device takes no explicit connection, reading without one says what is wrong.
    Task<> connect() {
        const dtm::Request request;
        const auto opened = co_await send_in_any_case(ChannelOperation::connect, request);
        explicit_connection_ = read_answer("", opened, [](const Json& document) {
                                   return document.at("connection").get<std::uint64_t>();
                               }).value_or(0);
    }

    Task<Outcome<dtm::Message>> send_in_any_case(ChannelOperation operation, dtm::Request request) {
        const Location& at = subject_.device.reached().device;
        request.address = at.address;
        return await_call(std::bind_front(at.channel.send, operation, std::move(request)));
    }

    Task<Outcome<>> close() {
        const dtm::Request request{.connection = explicit_connection_};
        if (explicit_connection_ != 0) [[maybe_unused]]
            const auto ended = co_await send_in_any_case(ChannelOperation::disconnect, request);
        if (!connection_) co_return Outcome<>();
        [[maybe_unused]] const auto last = co_await connection_->receive();
        summary_.counts = connection_->counts();
        const auto closed = co_await connection_->close();
        summary_.is_closed = closed.has_value();
        co_return closed;
    }

    Task<Outcome<ProcessImage>> read_channels() {
        ProcessImage image;
        for (const ProcessChannel& channel : layout_.channels) {
            const Request read{Service::get_attribute_single, channel.object.value(), {}};
            const dtm::Request request{.message = encode_request(read), .connection = explicit_connection_};
            const auto answer =
                co_await tree_.send(subject_.device.reached().device, ChannelOperation::transact, request);
            if (!answer) co_return failure_of(answer);
            auto reply = decode_reply(answer->data);
            if (!reply)
                co_return fail(dtm::Status::bad_reply, "The reply cannot be read: {}.", reply.error().message);
            if (!reply->status.ok()) {
                co_return fail(dtm::Status::failed,
                               "{} will not give {} at {} ({}). Try another channel, or a connection.",
                               layout_.path, label_of(channel.id, channel.name), to_string(read.object),
                               to_string(reply->status));
            }
            image.data[channel.id] = std::move(reply->data);
        }
        image.time = std::chrono::system_clock::now();
        co_return image;
    }

    Task<Outcome<>> read_scales() {
        std::set<const Parameter*> linked;
        for (const ProcessValue& value : layout_.values) {
            for (const std::string& id : value.parameter.links()) {
                const Parameter* link = subject_.device.parameters().find(id);
                if (link && link->access != Access::offline_only) linked.insert(link);
                if (link && link->access == Access::offline_only && link->default_value)
                    scales_[id] = *link->default_value;
            }
        }
        if (linked.empty()) co_return Outcome<>();
        const std::vector wanted(linked.begin(), linked.end());
        auto readout = co_await subject_.device.read(wanted);
        if (!readout) co_return failure_of(readout);
        for (const Parameter* link : wanted) scales_.erase(link->id);
        scales_.merge(readout->values);
        co_return Outcome<>();
    }

    Task<Outcome<>> watch() {
        if (order_.on_start) order_.on_start(layout_);
        const auto start = MonitorClock::now();
        const auto end = order_.duration ? start + *order_.duration : MonitorClock::time_point::max();
        auto next_review = start + review_interval;
        Outcome<> step;
        while (step && goes_on_ && !tree_.is_interrupted() && MonitorClock::now() < end) {
            if (MonitorClock::now() >= next_review) {
                next_review = MonitorClock::now() + review_interval;
                if (!connection_) step = co_await subject_.device.confirm_identity();
                if (step) step = co_await read_scales();
            }
            auto taking = connection_ ? take_inputs() : take_reading();
            if (step) step = co_await taking;
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(end - MonitorClock::now());
            const auto rest = std::min(connection_ ? fetch_interval : order_.interval, left);
            if (step && goes_on_) co_await tree_.pause(rest);
        }
        summary_.duration = std::chrono::round<std::chrono::milliseconds>(MonitorClock::now() - start);
        co_return step;
    }

    Task<Outcome<>> take_reading() {
        if (first_image_) {
            offer(*std::exchange(first_image_, std::nullopt));
            co_return Outcome<>();
        }
        const auto image = co_await read_channels();
        if (!image) co_return failure_of(image);
        for (const ProcessChannel& channel : layout_.channels) {
            if (channel.is_sound && image->data.at(channel.id).size() != channel.size)
                co_return fail(dtm::Status::failed,
                               "{} has changed its size, so its members may have moved. Start again.",
                               label_of(channel.id, channel.name));
        }
        offer(*image);
        co_return Outcome<>();
    }

    Task<Outcome<>> take_inputs() {
        const auto images = co_await connection_->receive();
        if (!images) co_return failure_of(images);
        if (order_.wants_changes) {
            for (const ProcessImage& image : *images) offer(image);
            co_return Outcome<>();
        }
        if (!images->empty()) latest_image_ = images->back();
        // Old values must not pass for new ones while the watchdog runs down.
        const std::uint64_t received = connection_->counts().received;
        const bool is_fresh = std::exchange(received_before_, received) != received;
        if (!latest_image_ || !is_fresh || MonitorClock::now() < next_sample_) co_return Outcome<>();
        next_sample_ = MonitorClock::now() + order_.interval - fetch_interval / 2;
        latest_image_->time = std::chrono::system_clock::now();
        offer(*latest_image_);
        co_return Outcome<>();
    }

    void offer(const ProcessImage& image) {
        if (!goes_on_) return;
        MonitorSample sample{image, readings_in(image)};
        if (connection_) sample.counts = connection_->counts();
        if (order_.wants_changes && shown_ && shows_the_same(*shown_, sample)) return;
        ++summary_.samples;
        goes_on_ = order_.on_sample(layout_, sample) && summary_.samples != order_.count;
        shown_ = std::move(sample);
    }

    [[nodiscard]] std::vector<std::optional<Reading>> readings_in(const ProcessImage& image) const {
        std::vector<std::optional<RawValue>> raws;
        RawValues scales = scales_;
        for (const ProcessValue& value : layout_.values) {
            const auto& raw = raws.emplace_back(raw_value_in(value, image.data.at(value.channel)));
            // A scale that comes with the values is fresher than one that was read.
            if (raw) scales[value.parameter.id] = *raw;
        }
        std::vector<std::optional<Reading>> readings(raws.size());
        for (std::size_t index = 0; index < raws.size(); ++index) {
            if (raws[index])
                readings[index] = reading_of(layout_.values[index].parameter, *raws[index], scales);
        }
        return readings;
    }

    MonitoredDevice& subject_;
    ChannelTree& tree_;
    MonitorOrder order_;
    MonitorLayout layout_;
    MonitorSummary summary_;
    RawValues scales_;
    bool goes_on_ = true;
    std::optional<MonitorSample> shown_;

    std::uint64_t explicit_connection_ = 0;
    std::optional<ProcessImage> first_image_;

    std::optional<IoConnection> connection_;
    std::optional<ProcessImage> latest_image_;
    std::uint64_t received_before_ = 0;
    MonitorClock::time_point next_sample_;
};

Outcome<> check_order(const ChannelTree& tree, const MonitorOrder& order) {
    if (order.interval < least_monitor_interval)
        return fail(dtm::Status::bad_input, "the interval must be {} ms or more",
                    least_monitor_interval.count());
    if (!order.connection) return {};
    if (!order.channel.empty())
        return fail(dtm::Status::bad_input, "a connection has its own channel; name the one or the other");
    const bool may_write = order.connection->may_take_outputs || order.connection->sends_configuration;
    return may_write ? tree.check_writable() : Outcome<>();
}

}  // namespace

Task<Outcome<MonitorSummary>> monitor(ChannelTree& tree, MonitorOrder order) {
    if (const auto checked = check_order(tree, order); !checked) co_return failure_of(checked);
    const bool configures = order.connection && order.connection->sends_configuration;
    const SettingsRead settings = configures ? SettingsRead::all : SettingsRead::of_sizes_and_paths;
    auto subject = co_await open_for_monitoring(tree, order.device, settings);
    if (!subject) co_return failure_of(subject);
    MonitorRun running(*subject, std::move(order));
    co_return co_await running.run();
}

}  // namespace fieldframe::frame
