#include "frame/plugins/library.hpp"

#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>

#include "frame/plugins/isolated_library.hpp"

namespace fieldframe::frame {

namespace fs = std::filesystem;

namespace {

Result<Library> with_manifest(Library library, std::string_view text) {
    auto manifest = parse_manifest(text);
    if (!manifest) return fail(Errc::malformed, "its manifest is faulty: {}", manifest.error().message);
    library.manifest = std::move(*manifest);
    return library;
}

Result<Library> read_manifest_of(const OpenLibrary& opened) {
    return with_manifest({.local = opened, .abi_version = opened.abi->abi_version},
                         dtm::from_abi(opened.abi->manifest));
}

}  // namespace

Result<Library> adopt_library(const dtm_library* abi) {
    return check_library_table(abi).and_then([abi] { return read_manifest_of({.abi = abi}); });
}

Result<Library> load_library(const fs::path& file) { return open_library(file).and_then(read_manifest_of); }

Result<Library> load_in_isolation(const std::string& name, const fs::path& file, HostLimits limits) {
    const auto isolated = std::make_shared<IsolatedLibrary>(name, fs::absolute(file), limits);
    return isolated->load().and_then([&](const Envelope& loaded) {
        return with_manifest({.isolated = isolated, .abi_version = loaded.number}, loaded.outcome->document);
    });
}

Result<fs::path> find_library(const std::string& library, const fs::path& list_folder) {
    std::error_code ignored;
    if (fs::path(library).has_parent_path()) {
        const fs::path file = (list_folder / library).lexically_normal();
        if (fs::is_regular_file(file, ignored)) return file;
        return fail(Errc::bad_input, "its library {} is missing", file.string());
    }
    const std::string suffix = boost::dll::shared_library::suffix().string();
    const std::vector<std::string> names{library + suffix, "lib" + library + suffix, library};
    for (const fs::path& folder : {list_folder, plugin_folder()}) {
        for (const std::string& name : names) {
            if (fs::is_regular_file(folder / name, ignored)) return folder / name;
        }
    }
    const std::string also = list_folder == plugin_folder() ? "" : " and in " + plugin_folder().string();
    return fail(Errc::bad_input, "its library {} is missing: it was looked for in {}{}", library,
                list_folder.string(), also);
}

fs::path plugin_folder() {
    return boost::dll::program_location().parent_path().parent_path() / "lib" / "fieldframe";
}

}  // namespace fieldframe::frame
