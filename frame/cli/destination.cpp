#include "frame/cli/destination.hpp"

#include <random>

#include "frame/base/files.hpp"
#include "frame/project/project.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

/// A file is replaced by way of a new one beside it, so only making such a one tells.
std::error_code try_writing(const std::filesystem::path& file) {
    namespace fs = std::filesystem;
    std::error_code error;
    if (fs::is_directory(file, error) || !file.has_filename())
        return make_error_code(std::errc::is_a_directory);
    if (fs::exists(file, error) && !fs::is_regular_file(file, error)) return {};
    const fs::path folder = fs::weakly_canonical(fs::absolute(file), error).parent_path();
    if (error) return error;
    const fs::path trial = folder / fmt::format(".{:08x}.fieldframe-trial", std::random_device()());
    error = write_and_sync(trial, "");
    std::error_code ignored;
    fs::remove(trial, ignored);
    return error;
}

bool is_file_of_project(const std::filesystem::path& file, std::filesystem::path project) {
    if (project.empty()) return false;
    if (project.filename() == Project::file_name) project = project.parent_path();
    const auto resolved = [](const std::filesystem::path& path) {
        std::error_code ignored;
        return std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
    };
    return resolved(file) == resolved(project / Project::file_name) ||
           resolved(file) == resolved(History(project).file());
}

}  // namespace

Outcome<Destination> Destination::checked(std::string format, std::filesystem::path file,
                                          const std::filesystem::path& project) {
    if (file.empty()) {
        if (format == "xlsx" && is_terminal(stdout))
            return fail(dtm::Status::bad_input, "a workbook is not for a terminal; name a file with -o");
    } else if (const std::error_code error = try_writing(file)) {
        return fail(dtm::Status::bad_input, "{} cannot be written: {}", file.string(), error.message());
    } else if (is_file_of_project(file, project)) {
        return fail(dtm::Status::bad_input, "{} is part of the project; name another file", file.string());
    }
    return Destination{std::move(format), std::move(file)};
}

Outcome<> Destination::deliver(std::string_view content) const {
    if (!file.empty())
        return save_file(file, content).map([&] { print_message(fmt::format("Wrote {}.", file.string())); });
    print_bytes(content);
    return {};
}

Outcome<> check_folder(const std::filesystem::path& folder) {
    namespace fs = std::filesystem;
    if (folder.empty()) return fail(dtm::Status::bad_input, "FDT documents go into a folder; name one with -o");
    std::error_code error;
    fs::path nearest = fs::absolute(folder);
    while (!fs::exists(nearest, error) && nearest.has_relative_path()) nearest = nearest.parent_path();
    error = fs::is_directory(nearest, error) ? try_writing(nearest / ".fieldframe-trial")
                                             : make_error_code(std::errc::not_a_directory);
    if (error)
        return fail(dtm::Status::bad_input, "{} cannot take the files: {}", folder.string(), error.message());
    return {};
}

Outcome<> deliver_files(const std::filesystem::path& folder, const std::vector<NamedFile>& files) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) return fail(dtm::Status::bad_input, "{} cannot be made: {}", folder.string(), error.message());
    for (const NamedFile& file : files) {
        if (auto saved = save_file(folder / file.name, file.content); !saved) return saved;
    }
    print_message(fmt::format("Wrote {} into {}.", count_of(files.size(), "file"), folder.string()));
    return {};
}

Outcome<std::string> chosen_format(const Arguments& arguments, std::string_view usual) {
    static const std::map<std::string, std::string> by_extension{
        {".csv", "csv"}, {".xlsx", "xlsx"}, {".html", "html"}, {".htm", "html"},
        {".dot", "dot"}, {".gv", "dot"},    {".json", "json"}, {".txt", "tree"}};
    if (!arguments.format.empty()) return arguments.format;
    const std::string extension = lower_case(std::filesystem::path(arguments.output).extension().string());
    if (const auto known = by_extension.find(extension); known != by_extension.end()) return known->second;
    if (extension.empty() || usual == "json") return std::string(usual);
    return fail(dtm::Status::bad_input, "no format goes by the extension {}; name one with --format",
                quote(extension));
}

}  // namespace fieldframe::frame::cli
