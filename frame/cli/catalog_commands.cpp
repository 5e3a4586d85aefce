#include "frame/catalog/lookup.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/table.hpp"
#include "frame/documents/descriptions.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

using Fate = ImportedFile::Fate;

std::vector<std::string> entry_row(const CatalogEntry& entry) {
    const auto or_dash = [](const std::string& text) { return text.empty() ? "-" : text; };
    return {entry.id,
            entry.identity.product_name.value_or("?"),
            or_dash(entry.revision()),
            entry.vendor_name(),
            fmt::format("{}/{}/{}", or_dash(entry.stated("vendor_id")), or_dash(entry.stated("device_type")),
                        or_dash(entry.stated("product_code"))),
            entry.summary.value("kind", ""),
            entry.file_name};
}

void print_entries(const std::vector<CatalogEntry>& entries) {
    Table table;
    table.add({"ID", "PRODUCT", "REV", "VENDOR", "VENDOR/TYPE/CODE", "FORMAT", "FILE"});
    for (const CatalogEntry& entry : entries) table.add(entry_row(entry));
    if (!entries.empty()) table.print({3, 6});
}

Outcome<ExitCode> report_import(const Outcome<ImportOutcome>& outcome, bool as_json,
                                dtm::Status if_none_is_usable) {
    if (!outcome) return failure_of(outcome);
    std::vector<CatalogEntry> added;
    std::size_t with_findings = 0;
    for (const ImportedFile& file : outcome->files) {
        if (file.fate == Fate::added) added.push_back(file.entry.value());
        with_findings += file.findings > 0 ? 1 : 0;
    }
    const std::size_t refused = outcome->count(Fate::refused);
    const bool has_failed = refused == outcome->files.size();
    const Failure failure{if_none_is_usable,
                          "no usable description was found"
                          " (archives may be zip or gzip, and links to folders are not followed)"};
    Json document = import_document(*outcome);
    if (has_failed) document["error"] = failure_document(failure);
    as_json ? print_document(document) : print_entries(added);
    for (const ImportedFile& file : outcome->files) {
        if (file.fate == Fate::refused)
            print_message(fmt::format("fieldframe: {} was not added: {}", file.source, file.reason));
    }
    std::vector<std::string> counts{"Added " + count_of(added.size(), "description")};
    if (const std::size_t there = outcome->count(Fate::already_there))
        counts.push_back(fmt::format("{} there already", there));
    if (with_findings > 0) counts.push_back(fmt::format("{} with findings (see \"describe\")", with_findings));
    if (refused > 0) counts.push_back(fmt::format("{} refused", refused));
    if (outcome->passed_over > 0)
        counts.push_back(count_of(outcome->passed_over, "other file") + " passed over");
    print_message(join(counts, "; ") + ".");
    if (!outcome->remark.empty()) print_message(outcome->remark);
    if (outcome->files.empty()) print_message("fieldframe: " + failure.reason);
    if (has_failed) return exit_code_of(failure);
    return refused > 0 ? ExitCode::findings : ExitCode::done;
}

}  // namespace

Outcome<ExitCode> run_catalog_add(Frame& frame, const Arguments& arguments) {
    const std::vector<std::filesystem::path> sources(arguments.operands.begin(), arguments.operands.end());
    return report_import(frame.loop.run(import_descriptions(frame, sources)), arguments.json,
                         dtm::Status::bad_input);
}

Outcome<ExitCode> run_catalog_pull(Frame& frame, const Arguments& arguments) {
    const auto path = parse_path(arguments.operands.front());
    if (!path) return bad_input(path.error());
    return report_import(run_online(frame, pull_descriptions, *path), arguments.json, dtm::Status::bad_reply);
}

Outcome<ExitCode> run_catalog_list(Frame& frame, const Arguments& arguments) {
    auto entries = frame.catalog.entries();
    if (!entries) return failure_of(entries);
    const std::string text = lower_case(join(arguments.operands, ""));
    std::erase_if(*entries, [&](const CatalogEntry& entry) {
        const std::string searched = join(entry_row(entry), "\n") + "\n" + entry.stated("catalog_number");
        return lower_case(searched).find(text) == std::string::npos;
    });
    arguments.json ? print_document({{"entries", entries_list(*entries)}}) : print_entries(*entries);
    if (entries->empty())
        print_message(text.empty() ? "The catalogue is empty. Try \"fieldframe catalog add\"."
                                   : "No entry has that text.");
    return ExitCode::done;
}

Outcome<ExitCode> run_catalog_remove(Frame& frame, const Arguments& arguments) {
    const auto removed = remove_entries(frame.catalog, arguments.operands);
    if (!removed) return failure_of(removed);
    for (const CatalogEntry& entry : *removed) {
        print_message(fmt::format("Removed {}, for {}.", entry.file_name, entry.label()));
    }
    if (arguments.json) print_document({{"removed", entries_list(*removed)}});
    return ExitCode::done;
}

}  // namespace fieldframe::frame::cli
