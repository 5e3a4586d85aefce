#include "frame/services/scan.hpp"

#include "frame/base/log.hpp"
#include "frame/channels/described_ports.hpp"
#include "frame/channels/typed_path.hpp"
#include "frame/services/scan_targets.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

const DtmOption* required_option_of(const DtmType& type) {
    const auto found = std::ranges::find(type.options, true, &DtmOption::is_required);
    return found == type.options.end() ? nullptr : &*found;
}

std::optional<Obstacle> find_obstacle(const ChannelTree& tree, const Port& port) {
    const auto choice = tree.frame().registry.gateway_for(port);
    if (!choice)
        return Obstacle{
            fmt::format("no DTM serves this port. Add a gateway DTM for \"{}\" to plugins.json", port.bus)};
    const DtmOption* option = required_option_of(*choice->type);
    if (!option || tree.options.contains(option->name)) return std::nullopt;
    return Obstacle{fmt::format("give --{} {} to scan it", option->name, option->value), false};
}

/// Carries out what the planner decides, and tells it what the channels report.
class Scan {
  public:
    Scan(ChannelTree& tree, ScanRequest request)
        : tree_(tree),
          request_(std::move(request)),
          planner_(request_.max_hops, [&tree](const Port& port) { return find_obstacle(tree, port); }) {
        tree.options = request_.options;
        tree.options.merge(DtmOptions(tree.frame().conduct.dtm_options));
        for (const CipPath& path : request_.known) {
            if (path.hops() == 0) {
                known_hosts_.push_back(path.node);
            } else {
                const Segment& hop = path.routing_path.back();
                known_nodes_[{to_string(path.prefix(path.hops() - 1)), hop.port}].push_back(
                    node_to_json(hop.link_address));
            }
        }
    }

    Task<Outcome<ScanOutcome>> run() {
        const auto targets = sort_targets(request_.targets, tree_.options, tree_.frame().registry);
        if (!targets) co_return failure_of(targets);
        const auto roots = co_await open_roots(*targets);
        if (!roots) co_return failure_of(roots);

        for (const auto& [scheme, texts] : targets->by_scheme)
            searches_.spawn(search(scheme, roots->at(scheme), texts));
        for (const CipPath& path : targets->paths) searches_.spawn(visit(path));
        co_await searches_.join();
        are_targets_done_ = true;
        for (auto& [gateway, order] : std::exchange(deferred_, {}))
            walks_.spawn(walk(std::move(gateway), std::move(order)));
        co_await walks_.join();
        if (refusal_) co_return tl::unexpected(*refusal_);

        outcome_.result = planner_.result();
        for (ScannedDevice& device : outcome_.result.devices) match_description(device);
        outcome_.result.is_final = !tree_.is_interrupted();
        co_return std::move(outcome_);
    }

  private:
    using OnFinding = std::function<void(const Json&)>;

    Task<Outcome<std::map<std::string, Channel>>> open_roots(const ScanTargets& targets) {
        std::map<std::string, Channel> roots;
        for (const auto& [scheme, texts] : targets.by_scheme) roots[scheme];
        for (const CipPath& path : targets.paths) roots[std::string(scheme_of(path.node))];
        for (auto& root : roots) {
            auto channel = co_await tree_.open_root(root.first);
            if (!channel) co_return failure_of(channel);
            root.second = std::move(*channel);
        }
        co_return roots;
    }

    Task<> search(std::string scheme, Channel root, std::vector<std::string> targets) {
        const OnFinding on_finding = [&](const Json& finding) {
            if (const auto problem = finding.find("problem"); problem != finding.end()) {
                planner_.add_problem({problem->value("address", ""), problem->at("message").get<std::string>(),
                                      problem->value("absent", false)});
            } else if (finding.contains("device")) {
                const DeviceReport report = read_report(finding["device"], root);
                const Location device{root, report.address, {report.address, {}}};
                carry_out(planner_.on_target_found(device.path, root.bus, report), device);
            }
        };
        const Frame& frame = tree_.frame();
        const Json options = options_for(frame.registry.communication_for(scheme).value(), tree_.options, true);
        const Json order{{"targets", targets}, {"known", known_hosts_}, {"options", options}};
        const auto answer = co_await run_scan(root, order, on_finding, std::nullopt);
        if (answer) {
            for (const Json& each : answer->value("tried", Json::array()))
                outcome_.tried.push_back(each.get<std::string>());
            outcome_.advice.push_back(answer->value("advice", ""));
        } else if (answer.error().status == dtm::Status::bad_input) {
            refusal_ = answer.error();
            tree_.interrupt();
        } else if (answer.error().status != dtm::Status::cancelled) {
            planner_.add_problem({targets.empty() ? "" : targets.front(), answer.error().reason});
        }
    }

    Task<> visit(CipPath path) {
        outcome_.tried.push_back("the path " + to_string(path));
        const auto reached = co_await reach(tree_, path);
        Outcome<DeviceReport> report = tl::unexpected(reached ? Failure() : reached.error());
        if (reached) report = co_await tree_.identify(reached->device);
        if (report) {
            carry_out(planner_.on_target_found(path, reached->device.channel.bus, *report), reached->device);
        } else if (report.error().status != dtm::Status::cancelled) {
            planner_.add_problem({to_string(path), report.error().reason,
                                  reached && report.error().status == dtm::Status::absent});
        }
    }

    Task<> walk(Location gateway, Walk order) {
        const DtmChoice choice = tree_.frame().registry.gateway_for(order.port).value();
        // Such a walk is long, and needless if a target turns out to be this very port.
        if (required_option_of(*choice.type) && !are_targets_done_) {
            deferred_.emplace_back(std::move(gateway), std::move(order));
            co_return;
        }
        if (planner_.leads_back(order.id)) co_return planner_.on_walk_ended(order.id, WalkEnd::skipped);

        const auto channel = co_await tree_.open_gateway(gateway, order.gateway, order.port, choice);
        if (!channel) co_return end_walk(order, failure_of(channel));
        if (stopped_.contains(order.id)) co_return end_walk(order, dtm::cancelled());

        Json scan_order{{"in_flight", channel->in_flight}, {"landmarks", Json::array()}};
        for (const NodeId& landmark : order.landmarks)
            scan_order["landmarks"].push_back(node_to_json(landmark));
        const auto known = known_nodes_.find({to_string(order.gateway_path), order.port.number});
        if (known != known_nodes_.end()) scan_order["known"] = known->second;
        const OnFinding on_finding = [&](const Json& finding) { take_finding(order, *channel, finding); };
        const auto answer = co_await run_scan(*channel, scan_order, on_finding, order.id);
        end_walk(order, answer);
    }

    void take_finding(const Walk& order, const Channel& channel, const Json& finding) {
        if (const auto problem = finding.find("problem"); problem != finding.end()) {
            const auto address = problem->contains("address")
                                     ? std::optional(node_from_json(problem->at("address")))
                                     : std::nullopt;
            planner_.add_problem(order.id, address, problem->at("message").get<std::string>());
        } else if (finding.contains("own_address")) {
            stop(planner_.on_gateway_placed(order.id, node_from_json(finding["own_address"])).stop);
        } else if (finding.contains("device")) {
            const DeviceReport report = read_report(finding["device"], channel);
            const NodeId address = node_from_json(report.address);
            carry_out(planner_.on_device_found(order.id, address, report),
                      {channel, report.address, order.gateway_path.then({order.port.number, address})});
        }
    }

    [[nodiscard]] DeviceReport read_report(const Json& document, const Channel& channel) const {
        auto report = document.get<DeviceReport>();
        add_described_ports(report, channel.bus, tree_.frame().catalog);
        return report;
    }

    void match_description(ScannedDevice& device) {
        const auto match = tree_.frame().catalog.match(device.identity);
        if (!match && !std::exchange(has_catalog_failed_, true)) log_warning("scan", match.error().reason);
        if (match) device.description = match->summary();
    }

    void end_walk(const Walk& order, const Outcome<Json>& answer) {
        if (answer) {
            const std::string why_skipped = answer->value("skipped", "");
            return planner_.on_walk_ended(order.id, why_skipped.empty() ? WalkEnd::complete : WalkEnd::skipped,
                                          why_skipped);
        }
        const Failure& failure = answer.error();
        if (failure.status == dtm::Status::no_route && order.port.guessed)
            return planner_.on_walk_ended(order.id, WalkEnd::no_such_port);
        planner_.on_walk_ended(order.id, WalkEnd::failed);
        if (failure.status == dtm::Status::cancelled) return;
        planner_.add_problem(
            order.id, std::nullopt,
            fmt::format("Devices behind {} may be missing. {}", to_string(order.port), failure.reason));
    }

    void carry_out(ScanPlanner::Step step, const Location& device) {
        if (step.found) {
            match_description(*step.found);
            request_.on_device(*step.found);
        }
        stop(step.stop);
        for (Walk& order : step.start) walks_.spawn(walk(device, std::move(order)));
    }

    void stop(const std::vector<WalkId>& walks) {
        for (const WalkId id : walks) {
            stopped_.insert(id);
            if (const auto running = running_.find(id); running != running_.end()) running->second();
        }
    }

    /// Runs one channel's scan. A document that cannot be read fails that scan alone.
    Task<Outcome<Json>> run_scan(const Channel& channel, const Json& order, const OnFinding& on_finding,
                                 std::optional<WalkId> id) {
        ScanProgress own;
        std::string fault;
        const OnReport on_report = [&](const dtm::Message& report) {
            try {
                const Json finding = Json::parse(report.document);
                finding.contains("progress") ? note_progress(own, finding["progress"]) : on_finding(finding);
            } catch (const std::exception& error) {
                fault = error.what();
            }
        };
        const StartCall start = [&](OnDone on_done) {
            Cancel cancel = channel.dtm->scan(json_text(order), on_report, std::move(on_done));
            if (id) running_[*id] = cancel;
            return cancel;
        };
        ++progress_.networks_running;
        const auto answer = co_await tree_.run(start);
        if (id) running_.erase(*id);
        --progress_.networks_running;
        progress_.addresses_total -= own.addresses_total - own.addresses_done;

        if (!answer) co_return failure_of(answer);
        Json document =
            answer->document.empty() ? Json::object() : Json::parse(answer->document, nullptr, false);
        if (fault.empty() && document.is_object()) co_return document;
        co_return fail(dtm::Status::failed, "The DTM {} sent a document that cannot be read. {}",
                       channel.dtm->name(), fault);
    }

    void note_progress(ScanProgress& own, const Json& stated) {
        const auto done = stated.at("done").get<std::size_t>();
        const auto total = std::max(done, stated.at("total").get<std::size_t>());
        progress_.addresses_done += done - std::exchange(own.addresses_done, done);
        progress_.addresses_total += total - std::exchange(own.addresses_total, total);
        request_.on_progress(progress_);
    }

    ChannelTree& tree_;
    ScanRequest request_;
    ScanPlanner planner_;
    ScanOutcome outcome_;
    std::optional<Failure> refusal_;  ///< A DTM has found an option wrong.
    ScanProgress progress_;
    std::vector<std::string> known_hosts_;
    std::map<std::pair<std::string, std::uint16_t>, Json> known_nodes_;  ///< By gateway and port.
    bool has_catalog_failed_ = false;
    bool are_targets_done_ = false;
    std::vector<std::pair<Location, Walk>> deferred_;
    std::map<WalkId, Cancel> running_;
    std::set<WalkId> stopped_;
    dtm::TaskGroup searches_;
    dtm::TaskGroup walks_;
};

}  // namespace

Task<Outcome<ScanOutcome>> scan(ChannelTree& tree, ScanRequest request) {
    Scan running(tree, std::move(request));
    co_return co_await running.run();
}

}  // namespace fieldframe::frame
