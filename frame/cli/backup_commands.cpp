#include "frame/cli/change_view.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/cli/parameter_view.hpp"
#include "frame/cli/table.hpp"
#include "frame/services/backup.hpp"
#include "frame/services/offline_device.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void print_left_out(const std::vector<LeftOut>& parameters) {
    for (const LeftOut& each : parameters)
        print_message(fmt::format("  {} is not in the backup: {}", label_of(each.id, each.name), each.reason));
}

/// A file that is missing must not be looked up as a host name.
bool names_a_file(const std::string& word) {
    std::error_code ignored;
    const std::string extension = lower_case(std::filesystem::path(word).extension().string());
    return std::filesystem::exists(word, ignored) || extension == ".json" || extension == ".bak" ||
           extension == ".backup" || (word.find('/') != std::string::npos && !parse_path(word));
}

Outcome<CompareSide> read_side(Frame& frame, const Arguments& arguments, const std::string& word) {
    if (names_a_file(word)) {
        auto backup = load_backup(word);
        return backup ? backup
                      : frame.loop.run(settings_in_description(frame, word)).map_error([&](const Failure&) {
                            return backup.error();
                        });
    }
    if (const auto project = Project::open(arguments.project, Project::Mode::read);
        !arguments.project.empty() && project) {
        const auto device = project->find(word);
        if (device && (*device)->presence == Presence::offline)
            return frame.loop.run(offline_settings(frame, *project, **device));
    }
    return read_devices(frame, arguments, {word}).map([](auto orders) { return orders.front(); });
}

void print_comparison(const Comparison& comparison, const std::vector<std::string>& names) {
    const auto& [one, other] = comparison.identities;
    if (!comparison.is_same_product()) {
        return print_result(printable(fmt::format("They are different products: {} and {}.",
                                                  product_label_of(one), product_label_of(other))));
    }
    Table table;
    table.add({"ID", "NAME", names[0], names[1]});
    const auto cell = [](const std::optional<Reading>& side) { return side ? to_string(*side) : "(no value)"; };
    for (const Difference& each : comparison.differences)
        table.add({each.id, each.name, cell(each.sides[0]), cell(each.sides[1])});
    if (!comparison.differences.empty()) table.print();
    if (one.revision && other.revision && one.revision != other.revision)
        print_message(fmt::format("Their revisions are {} and {}.", to_string(*one.revision),
                                  to_string(*other.revision)));
    print_result(fmt::format("{}, and {} equal.", count_of(comparison.differences.size(), "difference"),
                             count_of(comparison.equal, "setting")));
}

}  // namespace

Outcome<ExitCode> run_backup(Frame& frame, const Arguments& arguments) {
    const auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    const auto outcome = run_online(frame, back_up, BackupRequest{*device, arguments.output, arguments.yes});
    if (!outcome) return failure_of(outcome);
    const Snapshot& snapshot = outcome->snapshot;
    if (arguments.json) {
        print_document(backup_document(*outcome, arguments.output));
    }
    print_message(fmt::format("Saved {} of {} at {} in {}.", count_of(snapshot.readings.size(), "value"),
                              label_of(snapshot.identity), snapshot.path, arguments.output));
    print_left_out(snapshot.unread);
    print_left_out(outcome->live_values);
    if (!outcome->remark.empty()) print_message(outcome->remark);
    return snapshot.unread.empty() ? ExitCode::done : ExitCode::findings;
}

Outcome<ExitCode> run_restore(Frame& frame, const Arguments& arguments) {
    const auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    return report_change(
        run_online(frame, restore, RestoreRequest{*device, arguments.operands[1], terms_from(arguments)}),
        arguments.json);
}

Outcome<ExitCode> run_compare(Frame& frame, const Arguments& arguments) {
    std::array<CompareSide, 2> sides;
    for (std::size_t index = 0; index < sides.size(); ++index) {
        auto side = read_side(frame, arguments, arguments.operands[index]);
        if (!side) return failure_of(side);
        sides[index] = std::move(*side);
    }
    const auto comparison = run_online(frame, compare_settings, std::move(sides));
    if (!comparison) return failure_of(comparison);
    arguments.json ? print_document(comparison_document(*comparison))
                   : print_comparison(*comparison, arguments.operands);
    return comparison->is_same_product() && comparison->differences.empty() ? ExitCode::done
                                                                            : ExitCode::findings;
}

}  // namespace fieldframe::frame::cli
