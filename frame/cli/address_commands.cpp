#include "frame/addressing/documents.hpp"
#include "frame/addressing/offer_table.hpp"
#include "frame/base/files.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/cli/table.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

std::string or_none(const std::string& value) { return value.empty() ? "none" : value; }

void print_addresses(const AddressView& view) {
    print_result(printable(fmt::format("{} at {}", label_of(view.device), to_string(view.path))));
    if (view.settings.empty()) return print_result("It states no IP or DeviceNet settings.");
    Table table;
    table.add({"SETTING", "NAME", "VALUE", ""});
    for (const AddressSetting& each : view.settings)
        table.add({each.id, each.name, or_none(each.value), each.fixed.empty() ? "" : "fixed: " + each.fixed});
    table.print();
    if (view.needs_reset) print_result("These are stored, and apply from its next reset.");
}

void show_address_plan(const AddressPlan& plan) {
    print_message(
        fmt::format("{} at {} will be changed:", label_of(plan.before.device), to_string(plan.before.path)));
    for (const SettingChange& each : plan.changes)
        print_message(fmt::format("  {}: {} -> {}", each.name, or_none(each.from), or_none(each.to)));
    if (plan.changes.empty()) print_message(fmt::format("  {}.", plan.steps.front().action));
    for (const std::string& remark : plan.remarks) print_message("  " + remark);
}

Outcome<ExitCode> run_address_change(Frame& frame, const Arguments& arguments, AddressChangeOrder order) {
    const auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    order.device = *device;
    order.may_be_running = arguments.running;
    order.wait = arguments.wait.value_or(order.wait);
    order.consent = consent_from(arguments);
    order.show = show_address_plan;
    const auto result = run_online(frame, change_addresses, order);
    if (!result) return failure_of(result);
    if (result->failure) print_message("fieldframe: " + result->failure->reason);
    if (arguments.json) {
        print_document(address_result_document(*result));
    } else {
        print_result(printable(summary_of(*result)));
        if (result->failure && result->after) print_addresses(*result->after);
    }
    if (!result->failure) return ExitCode::done;
    return result->state == AddressResult::State::unchanged ? exit_code_of(*result->failure)
                                                            : ExitCode::device_failed;
}

Outcome<std::vector<OfferRow>> read_offer_arguments(const Arguments& arguments) {
    std::vector<OfferRow> rows;
    for (const std::string& word : arguments.operands_from(1)) {
        if (const auto row = parse_offer_word(word)) {
            rows.push_back(*row);
            continue;
        }
        std::error_code ignored;
        if (word.find('=') != std::string::npos && !std::filesystem::exists(word, ignored))
            return fail(dtm::Status::bad_input, "{} is no file, and does not start with a MAC address",
                        quote(word));
        auto listed = parse_file("address list", word, parse_offer_table);
        if (!listed) return failure_of(listed);
        for (OfferRow& row : *listed) {
            if (arguments.operands.size() > 2) row.where += " of " + word;
            rows.push_back(std::move(row));
        }
    }
    for (OfferRow& row : rows) {
        if (row.gateway.empty()) row.gateway = arguments.gateway;
    }
    return rows;
}

void show_assignment_plan(const AssignmentPlan& plan) {
    print_message(
        fmt::format("On {}, these and no others will be given an address, {}:", plan.interface,
                    plan.keeps_dynamic ? "which lasts until they lose power" : "which is then made static"));
    for (const AddressAssignment& each : plan.assignments) {
        const AddressOffer& offer = each.offer;
        print_message(fmt::format("  {} -> {}{}{}{}", to_string(offer.mac), to_string(offer.subnet),
                                  offer.gateway ? ", gateway " + to_string(*offer.gateway) : "",
                                  offer.name.empty() ? "" : ", name " + offer.name,
                                  each.remark.empty() ? "" : ". " + each.remark));
    }
    for (const std::string& remark : plan.remarks) print_message("  " + remark);
}

void show_assignment_progress(const AddressAssignment& each) {
    print_message(trim(fmt::format("{} {}: {}. {}", to_string(each.offer.mac),
                                   to_string(each.offer.subnet.address), state_name(each.state), each.remark)));
}

void print_assignments(const std::vector<AddressAssignment>& assignments) {
    Table table;
    table.add({"MAC", "IP", "STATE", "DEVICE", ""});
    for (const AddressAssignment& each : assignments) {
        table.add({to_string(each.offer.mac), to_string(each.offer.subnet), std::string(state_name(each.state)),
                   each.device ? label_of(*each.device) : "", each.remark});
    }
    table.print();
}

std::function<void()> listening_notice(const std::string& interface, std::chrono::milliseconds time) {
    return [=] {
        print_message(fmt::format("Listening on {} for up to {:g} s. Ctrl-C stops it.", interface,
                                  std::chrono::duration<double>(time).count()));
    };
}

void print_asking_device(const AddressRequest& request) {
    print_result(printable(trim(fmt::format("{}  {:5}  {}  {}", to_string(request.mac), request.protocol,
                                            request.name, request.vendor))));
    std::fflush(stdout);
}

Task<Outcome<std::vector<OwnAddress>>> all_interfaces(ChannelTree& tree, std::monostate /*order*/) {
    return list_interfaces(tree);
}

}  // namespace

Outcome<ExitCode> run_address_show(Frame& frame, const Arguments& arguments) {
    const auto view = read_device(frame, arguments).and_then([&](const DeviceOrder& order) {
        return run_online(frame, read_addresses, order);
    });
    if (!view) return failure_of(view);
    arguments.json ? print_document(addresses_document(*view)) : print_addresses(*view);
    return ExitCode::done;
}

Outcome<ExitCode> run_address_set(Frame& frame, const Arguments& arguments) {
    AddressChangeOrder order;
    for (const std::string& word : arguments.operands_from(1)) {
        const std::size_t equals = word.find('=');
        if (equals == std::string::npos)
            return fail(dtm::Status::bad_input, "{} must be SETTING=VALUE, such as node=12", quote(word));
        const std::string id = lower_case(trim(word.substr(0, equals)));
        if (!order.settings.emplace(id, word.substr(equals + 1)).second)
            return fail(dtm::Status::bad_input, "{} is given twice", quote(id));
    }
    return run_address_change(frame, arguments, order);
}

Outcome<ExitCode> run_address_reset(Frame& frame, const Arguments& arguments) {
    return run_address_change(frame, arguments, {.reset = arguments.reset_type});
}

Outcome<ExitCode> run_address_interfaces(Frame& frame, const Arguments& arguments) {
    const auto all = run_online(frame, all_interfaces, std::monostate());
    if (!all) return failure_of(all);
    Table table;
    table.add({"INTERFACE", "ADDRESS"});
    for (const OwnAddress& each : *all) table.add({each.interface, to_string(each.subnet)});
    arguments.json ? print_document(interfaces_document(*all)) : table.print();
    return ExitCode::done;
}

Outcome<ExitCode> run_address_listen(Frame& frame, const Arguments& arguments) {
    ListenOrder order{arguments.operands.front(), arguments.wait.value_or(usual_address_wait)};
    order.on_listening = listening_notice(order.interface, order.time);
    if (!arguments.json) order.on_new = print_asking_device;
    const auto heard = run_online(frame, listen_for_requests, order);
    if (!heard) return failure_of(heard);
    if (arguments.json) print_document(requests_document(*heard));
    if (heard->empty())
        print_message("No device asked for an address. Many ask only for a while after power-up.");
    return ExitCode::done;
}

Outcome<ExitCode> run_address_assign(Frame& frame, const Arguments& arguments) {
    const auto rows = read_offer_arguments(arguments);
    if (!rows) return failure_of(rows);
    if (const auto in_use = read_devices(frame, arguments, {}); !in_use) return failure_of(in_use);
    AssignOrder order{arguments.operands.front(), *rows,
                      arguments.keep_dynamic,     arguments.wait.value_or(usual_address_wait),
                      consent_from(arguments),    show_assignment_plan};
    order.on_listening = listening_notice(order.interface, order.wait);
    order.on_progress = show_assignment_progress;
    const auto results = run_online(frame, assign_addresses, order);
    if (!results) return failure_of(results);
    arguments.json ? print_document(assignments_document(*results)) : print_assignments(*results);
    const bool has_failed =
        std::ranges::count(*results, AddressAssignment::State::failed, &AddressAssignment::state) > 0;
    const bool lacks_a_name = std::ranges::any_of(*results, [](const AddressAssignment& each) {
        return each.state == AddressAssignment::State::fixed && !each.remark.empty();
    });
    return has_failed ? ExitCode::device_failed : lacks_a_name ? ExitCode::findings : ExitCode::done;
}

}  // namespace fieldframe::frame::cli
