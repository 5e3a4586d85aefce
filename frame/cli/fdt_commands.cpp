#include "frame/cli/command_table.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/destination.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/cli/table.hpp"
#include "frame/fdt/device_types.hpp"
#include "frame/fdt/exchange.hpp"
#include "frame/fdt/project_export.hpp"
#include "frame/fdt/project_import.hpp"
#include "frame/services/project_use.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

constexpr std::string_view folder_flag = "-o,--output";

std::string output_folder(const Arguments& arguments) { return arguments.flag(folder_flag).value_or(""); }

Outcome<ExitCode> deliver_to_folder(const Arguments& arguments, const std::vector<NamedFile>& files,
                                    Json fields = Json::object()) {
    const std::string folder = output_folder(arguments);
    const auto written = check_folder(folder).and_then([&] { return deliver_files(folder, files); });
    if (!written) return failure_of(written);
    fields["folder"] = folder;
    Json& names = fields["files"] = Json::array();
    for (const NamedFile& file : files) names.push_back(file.name);
    if (arguments.json) print_document(fields);
    return ExitCode::done;
}

Outcome<ExitCode> run_fdt_schemas(Frame& /*frame*/, const Arguments& arguments) {
    return deliver_to_folder(arguments, schema_documents());
}

Outcome<ExitCode> run_fdt_validate(Frame& /*frame*/, const Arguments& arguments) {
    const auto files = DocumentFiles::from(arguments.operands);
    if (!files) return failure_of(files);
    const Json verdicts = validation_document(*files);
    bool are_valid = true;
    for (const Json& each : verdicts["documents"]) {
        const bool is_valid = each["valid"];
        are_valid = are_valid && is_valid;
        const std::string verdict = is_valid ? "valid: " + each.value("kind", "") : each.value("message", "");
        if (!arguments.json) print_result(printable(each.value("name", "") + ": " + verdict));
    }
    if (arguments.json) print_document(verdicts);
    return are_valid ? ExitCode::done : ExitCode::bad_input;
}

std::string source_of(const Json& candidate) {
    return candidate["description"].is_null() ? "its manifest" : candidate.value("description", "");
}

Outcome<ExitCode> run_fdt_types(Frame& frame, const Arguments& arguments) {
    const auto candidates = all_candidates(frame);
    if (!candidates) return failure_of(candidates);
    Json list = Json::array();
    Table table;
    table.add({"DTM", "LEVEL", "FROM", "SERVES"});
    for (const DtmCandidate& candidate : *candidates) {
        const Json each = candidate_document(candidate);
        table.add({candidate.name, each["level"], source_of(each), each["serves"]});
        list.push_back(each);
    }
    const Json fields{{"identifications", std::move(list)}};
    if (arguments.flag(folder_flag)) return deliver_to_folder(arguments, type_documents(*candidates), fields);
    arguments.json ? print_document(fields) : table.print();
    return ExitCode::done;
}

Outcome<Json> explanation_for(Frame& frame, const Arguments& arguments) {
    const std::string& word = arguments.operands.front();
    if (const auto folder = arguments.flag("--project")) {
        auto project = Project::open(*folder, Project::Mode::read);
        if (!project) return failure_of(project);
        const auto device =
            frame.loop.run(use_project_to_read(frame, *project)).and_then([&] { return project->find(word); });
        if (!device) return failure_of(device);
        return explain_choice(frame, (*device)->path, (*device)->identity, (*device)->network, (*device)->dtm);
    }
    const auto path = parse_path(word);
    if (!path) return bad_input(path.error());
    return run_online(frame, explain_choice_at, *path);
}

Outcome<ExitCode> run_dtm_explain(Frame& frame, const Arguments& arguments) {
    const auto explained = explanation_for(frame, arguments);
    if (!explained) return failure_of(explained);
    const Json& chosen = explained->at("dtm");
    const ExitCode code = chosen.is_null() ? ExitCode::findings : ExitCode::done;
    if (arguments.json) {
        print_document(*explained);
        return code;
    }
    print_result(printable(fmt::format("{} at {} is served by {}.", product_label_of(explained->at("device")),
                                       explained->value("path", ""),
                                       chosen.is_null() ? "no DTM" : chosen.get<std::string>())));
    print_result(printable(explained->value("reason", "")) + "\n");
    Table table;
    table.add({"DTM", "LEVEL", "FROM", "SERVES", "VERDICT"});
    for (const Json& each : explained->at("candidates")) {
        table.add(
            {each["dtm"], each["level"], source_of(each), each["serves"],
             each.contains("mismatch") ? "no: " + each.value("mismatch", "") : each.value("verdict", "")});
    }
    table.print();
    return code;
}

void show_exchanged_write(const IntendedWrite& write) {
    print_message(fmt::format("Write to {} at {}: {}", label_of(write.device), to_string(write.path),
                              describe_action(write.request)));
    if (write.old_value) print_message("  now:  " + to_hex(*write.old_value));
    if (!write.request.data.empty()) print_message("  data: " + to_hex(write.request.data));
    if (is_owned(write.device)) print_message("  A controller owns the device.");
}

/// Such as "0001-ConnectResponse.xml".
bool is_answer_name(const std::string& name) {
    const std::size_t digits = name.find_first_not_of("0123456789");
    return name.ends_with(".xml") && digits >= 4 && name[digits] == '-';
}

/// Each run numbers its answers from 1, so those of two runs could not be told apart.
Outcome<> check_answers_folder(const std::filesystem::path& folder) {
    if (auto usable = check_folder(folder); !usable) return usable;
    std::error_code error;
    for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
        const std::string name = at->path().filename().string();
        if (!is_answer_name(name)) continue;
        return fail(dtm::Status::bad_input,
                    "{} holds earlier answers, such as {}; name another folder. Nothing was sent.",
                    folder.string(), quote(name));
    }
    if (!error || error == std::errc::no_such_file_or_directory) return {};
    return fail(dtm::Status::bad_input, "{} cannot be read: {}", folder.string(), error.message());
}

Outcome<ExitCode> run_fdt_exchange(Frame& frame, const Arguments& arguments) {
    const std::string folder = output_folder(arguments);
    auto plan = DocumentFiles::from(arguments.operands).and_then([&](const DocumentFiles& files) {
        return read_exchange(files, arguments.flag("--channel").value_or(""));
    });
    if (!plan) return failure_of(plan);
    Outcome<> step = folder.empty() ? Outcome<>() : check_answers_folder(folder);
    if (const auto name = arguments.flag("--project"); name && step) {
        step = Project::open(*name, Project::Mode::read).and_then([&](const Project& project) {
            return frame.loop.run(use_project(frame, project));
        });
    }
    if (!step) return failure_of(step);
    ExchangeOrder order{std::move(*plan), arguments.flag("--connected").has_value(), consent_from(arguments),
                        show_exchanged_write};
    const auto answers = run_online(frame, exchange_documents, std::move(order));
    if (!answers) return failure_of(answers);

    std::vector<NamedFile> files;
    ExitCode code = ExitCode::done;
    for (const ExchangeAnswer& answer : *answers) {
        files.push_back({fmt::format("{:04}-{}.xml", files.size() + 1, to_string(answer.document.kind)),
                         fdt::document_xml(answer.document)});
        print_message(fmt::format("{}: {}", answer.request, answer.summary));
        if (folder.empty() && !arguments.json) print_bytes(files.back().content);
        if (answer.has_failed) code = ExitCode::device_failed;
    }
    if (arguments.json) print_document(answers_document(*answers));
    if (!folder.empty()) step = deliver_files(folder, files);
    return step ? code : report_failure(step.error(), false);
}

Outcome<ExitCode> run_fdt_export(Frame& frame, const Arguments& arguments) {
    const auto project = check_folder(output_folder(arguments)).and_then([&] {
        return Project::open(arguments.operands.front(), Project::Mode::read);
    });
    if (!project) return failure_of(project);
    const auto made = frame.loop.run(export_documents(frame, *project));
    if (!made) return failure_of(made);
    for (const std::string& remark : made->remarks) print_message(remark);
    return deliver_to_folder(arguments, made->files, {{"remarks", made->remarks}});
}

Outcome<ExitCode> run_fdt_import(Frame& frame, const Arguments& arguments) {
    const auto files = DocumentFiles::from(arguments.operands_from(1));
    if (!files) return failure_of(files);
    auto project = Project::open(arguments.operands.front(), Project::Mode::write_or_create);
    if (!project) return failure_of(project);
    const auto done =
        frame.loop.run(import_documents(frame, *project, *files, arguments.flag("--device").value_or("")));
    if (!done) return failure_of(done);
    for (const std::string& remark : done->remarks) print_message(remark);
    if (arguments.json) {
        print_document(import_summary(*done));
    } else {
        print_result(printable(fmt::format("Imported into {}: {} added, {} changed, {} the same.",
                                           project->folder().string(), count_of(done->added, "device"),
                                           done->changed, done->unchanged)));
    }
    return ExitCode::done;
}

}  // namespace

std::vector<CommandEntry> fdt_commands() {
    const Flag folder{folder_flag, "FOLDER", "Write the files into this folder"};
    // clang-format off
    return {
        {"dtm explain", "PATH", run_dtm_explain, {Options::online}, "Show which DTM serves a device, and why",
         {{"--project", "PROJECT", "Take the device from this project, by tag or path, and ask no device"}}},
        {"fdt", "", nullptr, {}, "The XML documents of FDT for CIP (IEC TR 62453-51-20)"},
        {"fdt export", "PROJECT", run_fdt_export, {},
         "Write a project as parameter and process channel documents", {folder}},
        {"fdt import", "PROJECT DOCUMENT...", run_fdt_import, {},
         "Make or update a project from an export, or from one device's documents",
         {{"--device", "DEVICE", "The tag or path of that device, if not the document's own tag"}}},
        {"fdt exchange", "DOCUMENT...", run_fdt_exchange, {Options::online},
         "Carry out communication documents, and answer with documents",
         {folder,
          {"--channel", "PATH,PORT", "The documents address the network on this port of a bridge"},
          {"--connected", "", "Send each request over a class 3 connection"},
          {"--project", "PROJECT", "Keep the audit trail there"}}},
        {"fdt types", "", run_fdt_types, {}, "Show which devices each DTM serves, or write that as documents", {folder}},
        {"fdt validate", "DOCUMENT...", run_fdt_validate, {}, "Check documents, and name the line of each one's fault"},
        {"fdt schemas", "", run_fdt_schemas, {}, "Write the XSDs; fdt.xsd has them all", {folder}},
    };
    // clang-format on
}

}  // namespace fieldframe::frame::cli
