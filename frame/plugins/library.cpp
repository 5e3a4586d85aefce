#include "frame/plugins/library.hpp"

#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>

#include "dtm/message.hpp"

namespace fieldframe::frame {

namespace fs = std::filesystem;

Result<Library> adopt_library(const dtm_library* abi) {
    if (!abi)
        return fail(Errc::unsupported, "it does not work with DTM ABI {}, which this Fieldframe has",
                    DTM_ABI_VERSION);
    if (abi->abi_version > DTM_ABI_VERSION) {
        return fail(Errc::unsupported, "it is too new: it needs DTM ABI {}, and this Fieldframe has ABI {}",
                    abi->abi_version, DTM_ABI_VERSION);
    }
    constexpr std::size_t size_in_abi_1 = offsetof(dtm_library, create) + sizeof(dtm_library::create);
    if (abi->abi_version == 0 || abi->struct_size < size_in_abi_1 || !abi->create || !abi->manifest.data) {
        return fail(Errc::malformed, "its entry does not return a whole dtm_library");
    }
    auto manifest = parse_manifest(dtm::from_abi(abi->manifest));
    if (!manifest) return fail(Errc::malformed, "its manifest is faulty: {}", manifest.error().message);
    return Library{.abi = abi, .manifest = std::move(*manifest)};
}

Result<Library> load_library(const fs::path& file) {
    const auto handle = std::make_shared<boost::dll::shared_library>();
    try {
        handle->load(file, boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_local);
    } catch (const std::exception& error) {
        // The system's own words are in there, in brackets.
        std::string_view why = error.what();
        constexpr std::string_view mark = "(dlerror: ";
        if (const std::size_t start = why.find(mark); start != std::string_view::npos) {
            why = why.substr(start + mark.size(), why.rfind(')') - start - mark.size());
        }
        return fail(Errc::malformed, "it cannot be loaded: {}", why);
    }
    if (!handle->has(DTM_ENTRY_NAME)) {
        return fail(Errc::malformed, "{} is not a Fieldframe DTM: it does not export {}", file.string(),
                    DTM_ENTRY_NAME);
    }
    auto library =
        adopt_library(handle->get<std::remove_pointer_t<dtm_entry>>(DTM_ENTRY_NAME)(DTM_ABI_VERSION));
    if (library) library->handle = handle;
    return library;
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
