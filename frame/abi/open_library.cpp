#include "frame/abi/open_library.hpp"

#include <boost/dll/shared_library.hpp>

namespace fieldframe::frame {

Result<> check_library_table(const dtm_library* abi) {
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
    return {};
}

Result<OpenLibrary> open_library(const std::filesystem::path& file) {
    const auto handle = std::make_shared<boost::dll::shared_library>();
    try {
        handle->load(file, boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_local);
    } catch (const std::exception& error) {
        // The system's own words are in there, in brackets: "(dlerror system message: ...)".
        std::string_view why = error.what();
        if (const std::size_t mark = why.find("(dlerror"); mark != std::string_view::npos) {
            const std::size_t start = why.find(": ", mark) + 2;
            why = why.substr(start, why.rfind(')') - start);
        }
        return fail(Errc::malformed, "it cannot be loaded: {}", why);
    }
    if (!handle->has(DTM_ENTRY_NAME)) {
        return fail(Errc::malformed, "{} is not a Fieldframe DTM: it does not export {}", file.string(),
                    DTM_ENTRY_NAME);
    }
    const dtm_library* abi = handle->get<std::remove_pointer_t<dtm_entry>>(DTM_ENTRY_NAME)(DTM_ABI_VERSION);
    return check_library_table(abi).map([&] { return OpenLibrary{handle, abi}; });
}

}  // namespace fieldframe::frame
