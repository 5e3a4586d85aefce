#include "dtms/devicenet-can/bus_scan.hpp"

#include <algorithm>
#include <set>

#include "comm/devicenet/connection_setup.hpp"
#include "dtms/common/survey.hpp"
#include "dtms/devicenet-can/setback_text.hpp"
#include "topology/bus_category.hpp"
#include "topology/json.hpp"

namespace fieldframe::dtms {
namespace {

class BusScan {
  public:
    BusScan(dtm::Call& call, Buses& buses, const CanSettings& settings)
        : call_(call), buses_(buses), settings_(settings) {}

    dtm::Task<dtm::Result<dtm::Message>> run(std::vector<std::string> targets, std::set<std::string> known) {
        known_ = std::move(known);
        std::map<devicenet::GatewayAddress, CanNetwork> networks;
        for (const std::string& target : targets) {
            const auto network = settings_.network_named(target);
            if (!network) co_return failure_of(network);
            networks.emplace(network->gateway, *network);
        }
        total_ = networks.size() * devicenet::highest_mac_id;
        for (const auto& [gateway, network] : networks) work_.spawn(scan_bus(network));
        co_await work_.join();
        if (call_.is_cancelled()) co_return dtm::cancelled();
        const std::string advice =
            tried_.empty()
                ? ""
                : "Check --baud, the network's 24 V supply, the terminator at each end, and that CAN_H "
                  "and CAN_L are not swapped.";
        co_return dtm::Message{json_text({{"tried", tried_}, {"advice", advice}}), {}};
    }

  private:
    dtm::Task<> scan_bus(CanNetwork network) {
        const auto joined = co_await buses_.join(call_, network);
        if (!joined) co_return report_problem(network.name, joined.error());
        tried_.push_back(
            fmt::format("UCMM and Allocate, twice each, to the 63 other addresses on {}, as node {}",
                        network.name, settings_.mac_id));
        std::vector<std::string> addresses;
        for (devicenet::MacId node = 0; node <= devicenet::highest_mac_id; ++node) {
            if (node != settings_.mac_id) addresses.push_back(to_string(BusNode{network.name, node}));
        }
        std::ranges::stable_partition(addresses,
                                      [this](const std::string& each) { return known_.contains(each); });
        for (const std::string& address : addresses) work_.spawn(probe(network.name, address));
    }

    dtm::Task<> probe(std::string network, std::string address) {
        const auto report = co_await survey_node(call_, address, settings_.mac_id, DTM_REQUEST_PROBE);
        if (report) {
            call_.report({{"device", *report}});
        } else if (const auto owner = owner_named_by(report.error())) {
            const std::string warning = "Its identity cannot be read. " + report.error().reason;
            call_.report({{"device", DeviceReport{.address = address, .warnings = {warning}, .owner = owner}}});
        } else if (report.error().status != dtm::Status::absent) {
            // The frame puts together what is said twice, so the loss of the gateway is one problem.
            const bool is_of_the_bus = report.error().status == dtm::Status::unreachable ||
                                       report.error().status == dtm::Status::connection_lost;
            report_problem(is_of_the_bus ? network : address, report.error());
        }
        call_.report({{"progress", {{"done", ++done_}, {"total", total_}}}});
    }

    void report_problem(const std::string& address, const dtm::Error& error) const {
        if (error.status == dtm::Status::cancelled) return;
        call_.report({{"problem", {{"address", address}, {"message", error.reason}}}});
    }

    dtm::Call& call_;
    Buses& buses_;
    const CanSettings& settings_;
    std::set<std::string> known_;
    std::vector<std::string> tried_;
    std::size_t done_ = 0;
    std::size_t total_ = 0;
    dtm::TaskGroup work_;
};

}  // namespace

dtm::Task<dtm::Result<DeviceReport>> survey_node(dtm::Call& call, std::string address, devicenet::MacId own,
                                                 std::uint32_t flags) {
    const DeviceLink link(call, {.address = address});
    DeviceReport report{.address = std::move(address)};
    const auto found = co_await survey_identity(link, report, flags);
    if (!found) co_return failure_of(found);
    co_await survey_ports(link, report, std::string(bus::device_net));
    const auto allocation = co_await link.try_read(devicenet::allocation_information);
    // A node that we have allocated names us.
    if (const auto master = devicenet::decode_master(allocation.value_or(Buffer())); master && master != own)
        report.owner = Owner{*master};
    if (call.is_cancelled()) report.warnings.clear();
    co_return report;
}

dtm::Task<dtm::Result<dtm::Message>> scan_buses(dtm::Call& call, Buses& buses, const CanSettings& settings,
                                                dtm::Json order) {
    auto targets = order.value("targets", std::vector<std::string>());
    auto known = order.value("known", std::set<std::string>());
    BusScan scan(call, buses, settings);
    co_return co_await scan.run(std::move(targets), std::move(known));
}

}  // namespace fieldframe::dtms
