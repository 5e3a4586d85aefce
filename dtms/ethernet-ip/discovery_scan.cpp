#include "dtms/ethernet-ip/discovery_scan.hpp"

#include <set>

#include "comm/enip/client/broadcast.hpp"
#include "dtms/common/failure.hpp"
#include "dtms/common/survey.hpp"
#include "topology/bus_category.hpp"
#include "topology/json.hpp"
#include "topology/target.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

using namespace std::chrono_literals;

/// Longer than a device may delay its reply. Most of a range is empty, so it gets no more than that.
constexpr auto wait_in_a_range = enip::least_response_delay + 50ms;
/// A host that was named by itself is expected to be there.
constexpr auto wait_for_a_host = 2s;
constexpr auto broadcast_margin = 200ms;

class DiscoveryScan {
  public:
    DiscoveryScan(dtm::Call& call, Transport& transport, const EthernetSettings& settings)
        : call_(call), transport_(transport), settings_(settings), inbox_(call.host()) {}

    dtm::Task<dtm::Result<dtm::Message>> run(std::vector<std::string> targets, std::set<std::string> known) {
        auto endpoints = co_await list_endpoints(std::move(targets));
        if (!endpoints) co_return failure_of(endpoints);
        std::ranges::stable_partition(*endpoints,
                                      [&](const Endpoint& each) { return known.contains(to_string(each)); });
        total_ = endpoints->size();
        if (!endpoints->empty()) start_sweep(*endpoints);
        if (!settings_.broadcast_from.empty()) start_broadcast();

        while (finished_ < discoveries_.size()) {
            const auto handle_event = co_await call_.receive(inbox_);
            if (!handle_event) break;
            (*handle_event)();
        }
        for (const std::uint64_t id : discoveries_) transport_.end_discovery(id);
        co_await surveys_.join();
        if (call_.is_cancelled()) co_return dtm::cancelled();
        co_return dtm::Message{json_text({{"tried", tried_}, {"advice", advice()}}), {}};
    }

  private:
    dtm::Task<dtm::Result<std::vector<Endpoint>>> list_endpoints(std::vector<std::string> targets) {
        std::vector<AddressRange> ranges;
        for (const std::string& text : targets) {
            const auto target = parse_target(text);
            if (!target) co_return bad_input(target.error());
            if (const auto* range = std::get_if<AddressRange>(&*target)) {
                ranges.push_back(*range);
                has_range_ = true;
                continue;
            }
            const auto endpoint = co_await transport_.resolve(call_, text);
            if (endpoint) {
                ranges.push_back({endpoint->address, endpoint->address, endpoint->port});
                named_hosts_.insert(*endpoint);
            } else {
                report_problem(text, endpoint.error().reason);
            }
        }
        auto endpoints = expand(std::move(ranges));
        if (!endpoints) co_return bad_input(endpoints.error());
        co_return std::move(*endpoints);
    }

    /// The events come on the sockets' thread, and are carried out on this one.
    enip::DiscoveryEvents events() {
        return {
            .on_found = [this, inbox = inbox_](
                            const enip::Discovered& found) { inbox.send([this, found] { on_found(found); }); },
            .on_problem =
                [this, inbox = inbox_](const std::string& where, const std::string& message) {
                    inbox.send([this, where, message] { report_problem(where, message); });
                },
            .on_progress =
                [this, inbox = inbox_](std::size_t done) {
                    inbox.send(
                        [this, done] { call_.report({{"progress", {{"done", done}, {"total", total_}}}}); });
                },
            .on_done = [this, inbox = inbox_] { inbox.send([this] { on_discovery_done(); }); }};
    }

    void start_sweep(const std::vector<Endpoint>& endpoints) {
        const enip::Sweep::Waits waits{settings_.at_least(has_range_ ? wait_in_a_range : wait_for_a_host),
                                       settings_.at_least(wait_for_a_host)};
        discoveries_.push_back(
            transport_.start_discovery([endpoints, waits, events = events()](auto& client, auto& rate) {
                auto sweep = std::make_shared<enip::Sweep>(client, rate, endpoints, waits, events);
                sweep->start();
                return sweep;
            }));
        tried_.push_back(
            fmt::format("ListIdentity to {}, twice by UDP and once by TCP on port {}, waiting {} ms",
                        count_of(endpoints.size(), "address", "addresses"), endpoints.front().port,
                        waits.for_any_sign.count()));
    }

    void start_broadcast() {
        discoveries_.push_back(transport_.start_discovery([from = settings_.broadcast_from,
                                                           margin = settings_.at_least(broadcast_margin),
                                                           events = events()](auto& client, auto&) {
            return std::make_shared<enip::Broadcast>(client, from, margin, events);
        }));
        for (const io::InterfaceAddress& each : settings_.broadcast_from) {
            tried_.push_back(
                fmt::format("a broadcast on {} from {}", each.interface, to_string(each.subnet.address)));
        }
    }

    [[nodiscard]] std::string advice() const {
        std::string text =
            "Check that the devices are powered and cabled, that this computer has an address in their subnet "
            "or a route to it, and that no firewall blocks EtherNet/IP. On a slow link, raise --timeout.";
        if (!settings_.broadcast_from.empty()) {
            text +=
                " A broadcast crosses no router, VPN, container or virtual machine's NAT: name an address "
                "range instead.";
        }
        return text;
    }

    void on_discovery_done() {
        if (++finished_ < discoveries_.size()) return;
        for (const Endpoint& host : named_hosts_) {
            if (!found_.contains(host)) {
                report_problem(to_string(host),
                               "No answer to ListIdentity on UDP or TCP. Check the address and the cable; "
                               "on a slow link, raise --timeout.",
                               true);
            }
        }
    }

    void on_found(const enip::Discovered& found) {
        if (found_.insert(found.endpoint).second) surveys_.spawn(survey(found));
    }

    dtm::Task<> survey(enip::Discovered found) {
        const enip::Announcement& announcement = found.announcement;
        DeviceReport report{.address = to_string(found.endpoint), .identity = announcement.identity};
        if (announcement.advertised && announcement.advertised != found.endpoint) {
            report.advertised_address = to_string(*announcement.advertised);
        }
        for (const std::string& fault : announcement.faults) {
            report.warnings.push_back(fmt::format("It did not answer ListIdentity as it should: {}.", fault));
        }
        if (found.is_off_subnet) {
            report.warnings.emplace_back(
                "It answered the broadcast from outside this computer's subnet, so it may be unreachable "
                "and was not contacted. Scan its address to see what is behind it.");
            co_return call_.report({{"device", report}});
        }

        const DeviceLink link(call_, {.address = report.address});
        if (!report.identity.is_complete()) {
            const auto identified = co_await survey_identity(link, report, 0);
            if (!identified && !report.identity.vendor_id) {
                if (call_.is_cancelled()) co_return;
                report.warnings.push_back(identified.error().reason);
                co_return report_problem(report.address, "Something is there, but it was not identified. " +
                                                             join(report.warnings, " "));
            }
        }
        const std::vector<std::string> warnings_so_far = report.warnings;
        co_await survey_ports(link, report, std::string(bus::ethernet_ip));
        if (call_.is_cancelled()) report.warnings = warnings_so_far;
        call_.report({{"device", report}});
    }

    void report_problem(const std::string& address, const std::string& message, bool is_absence = false) const {
        call_.report({{"problem", {{"address", address}, {"message", message}, {"absent", is_absence}}}});
    }

    dtm::Call& call_;
    Transport& transport_;
    const EthernetSettings& settings_;
    dtm::Mailbox<std::function<void()>> inbox_;
    std::vector<std::uint64_t> discoveries_;
    std::size_t finished_ = 0;
    std::size_t total_ = 0;
    bool has_range_ = false;
    std::set<Endpoint> named_hosts_;
    std::set<Endpoint> found_;
    std::vector<std::string> tried_;
    dtm::TaskGroup surveys_;
};

}  // namespace

dtm::Task<dtm::Result<dtm::Message>> discover(dtm::Call& call, Transport& transport,
                                              const EthernetSettings& settings, dtm::Json order) {
    auto targets = order.value("targets", std::vector<std::string>());
    auto known = order.value("known", std::set<std::string>());
    DiscoveryScan scan(call, transport, settings);
    co_return co_await scan.run(std::move(targets), std::move(known));
}

}  // namespace fieldframe::dtms
