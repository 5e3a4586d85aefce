#pragma once

// A gateway DTM for a port of a CIP router whose devices have node numbers.

#include <charconv>

#include "dtm/dtm.hpp"
#include "dtm/identify.hpp"

namespace dtm {

/// The hop out of `port` to `node`.
[[nodiscard]] inline Buffer port_segment(std::uint16_t port, std::uint8_t node) {
    constexpr std::uint8_t extended_port = 15;
    if (port < extended_port) return {static_cast<std::uint8_t>(port), node};
    return {extended_port, static_cast<std::uint8_t>(port), static_cast<std::uint8_t>(port >> 8U), node};
}

/// Puts its own port segment in front of each request's route, and hands the request to its parent. Its scan
/// asks one node at a time, which is safe on any bus.
class NodeGateway : public ChannelDtm {
  public:
    /// `node_wait` is how long a device on this network may take to answer.
    NodeGateway(std::uint8_t lowest_node, std::uint8_t highest_node, std::chrono::milliseconds node_wait)
        : lowest_node_(lowest_node), highest_node_(highest_node), node_wait_(node_wait) {}

    Result<> configure(const Json& configuration) override {
        const Json& port = configuration.at("port");
        port_ = port.at("number").get<std::uint16_t>();
        own_node_ = port.value("address", Json());
        identity_ = configuration.value("identity", Json::object());
        return {};
    }

    Task<Result<Message>> connect(Call& call, Request request) override {
        return hand_up(call, &Call::connect, std::move(request));
    }
    Task<Result<Message>> transact(Call& call, Request request) override {
        return hand_up(call, &Call::transact, std::move(request));
    }
    Task<Result<Message>> disconnect(Call& call, Request request) override {
        return hand_up(call, &Call::disconnect, std::move(request));
    }

    Task<Result<Message>> identify(Call& call, Request request) override {
        const auto routed = add_segment(request);
        if (!routed) co_return tl::unexpected(routed.error());
        const CipDevice device(call, *routed);
        const auto report = co_await identify_device(device, request.address);
        if (!report) co_return tl::unexpected(report.error());
        co_return Message{to_document(*report), {}};
    }

    Task<Result<Message>> scan(Call& call, Json order) override {
        auto nodes = co_await nodes_to_ask(call);
        if (!nodes) co_return tl::unexpected(nodes.error());
        for (const char* early : {"known", "landmarks"}) {
            const Json listed = order.value(early, Json::array());
            std::ranges::stable_partition(
                *nodes, [&](std::uint8_t node) { return std::ranges::count(listed, Json(node)) > 0; });
        }
        for (std::size_t index = 0; index < nodes->size(); ++index) {
            const auto probed = co_await probe(call, (*nodes)[index]);
            if (!probed) co_return tl::unexpected(probed.error());
            call.report({{"progress", {{"done", index + 1}, {"total", nodes->size()}}}});
        }
        co_return Message();
    }

  protected:
    /// Override it if the bridge knows which nodes are there: each absent one costs a wait.
    virtual Task<Result<std::vector<std::uint8_t>>> nodes_to_ask(Call& /*call*/) { co_return all_nodes(); }

    [[nodiscard]] std::vector<std::uint8_t> all_nodes() const {
        std::vector<std::uint8_t> nodes;
        for (unsigned node = lowest_node_; node <= highest_node_; ++node)
            nodes.push_back(static_cast<std::uint8_t>(node));
        return nodes;
    }

    /// The device that has the port.
    [[nodiscard]] CipDevice bridge(Call& call) const { return {call, address()}; }

  private:
    using Operation = Task<Result<Message>> (Call::*)(Request);

    [[nodiscard]] Result<Request> add_segment(Request request) const {
        const std::string& text = request.address;
        std::uint8_t node = 0;
        const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), node);
        if (fault != std::errc() || end != text.data() + text.size() || node < lowest_node_ ||
            node > highest_node_) {
            return fail(Status::bad_input, text + " is no address on port " + std::to_string(port_) +
                                               ", which takes a number from " + std::to_string(lowest_node_) +
                                               " to " + std::to_string(highest_node_) + ".");
        }
        const Buffer segment = port_segment(port_, node);
        request.route.insert(request.route.begin(), segment.begin(), segment.end());
        request.address = address();
        request.wait = std::max(request.wait, node_wait_);
        return request;
    }

    Task<Result<Message>> hand_up(Call& call, Operation operation, Request request) const {
        auto routed = add_segment(std::move(request));
        if (!routed) co_return tl::unexpected(routed.error());
        co_return co_await (call.*operation)(std::move(*routed));
    }

    /// Fails only where the scan cannot go on.
    Task<Result<>> probe(Call& call, std::uint8_t node) const {
        Request request;
        request.address = std::to_string(node);
        request.flags = DTM_REQUEST_PROBE;

        auto routed = add_segment(request);
        if (!routed) co_return tl::unexpected(routed.error());
        const CipDevice stranger(call, *routed);
        Result<Json> identity = identity_;
        if (own_node_ != node) identity = co_await read_identity(stranger);
        if (!identity && identity.error().status == Status::absent) co_return Result<>();
        if (!identity) co_return note_problem(call, request.address, identity.error());
        if (own_node_ == node || is_bridge(*identity)) {
            call.report({{"own_address", node}});
            co_return Result<>();
        }
        const Json report{{"address", request.address}, {"identity", *identity}};
        routed->flags = 0;
        const CipDevice device(call, *routed);
        const auto whole = co_await with_ports(device, report);
        if (call.is_cancelled()) co_return cancelled();
        call.report({{"device", whole.value_or(report)}});
        co_return whole ? Result<>() : note_problem(call, request.address, whole.error());
    }

    [[nodiscard]] bool is_bridge(const Json& identity) const {
        const auto is_same = [&](const char* field) {
            return identity.at(field) == identity_.value(field, Json());
        };
        return identity.at("serial") != "0x00000000" && is_same("serial") && is_same("vendor_id") &&
               is_same("product_code");
    }

    /// One faulty node must not hide the others. Any other failure is of the way to them all.
    [[nodiscard]] static Result<> note_problem(const Call& call, const std::string& node, const Error& error) {
        if (error.status != Status::bad_reply && error.status != Status::absent && !is_refusal(error))
            return tl::unexpected(error);
        call.report({{"problem", {{"address", node}, {"message", error.reason}}}});
        return {};
    }

    std::uint8_t lowest_node_;
    std::uint8_t highest_node_;
    std::chrono::milliseconds node_wait_;
    std::uint16_t port_ = 0;
    Json own_node_;  ///< Null if the bridge does not say.
    Json identity_;
};

}  // namespace dtm
