#pragma once

// The header that a DTM written in C++ includes. Derive from dtm::DeviceDtm or dtm::ChannelDtm, or from
// the ready-made ones in attribute_dtm.hpp and node_gateway.hpp. Then:
//
//     extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t) { return dtm::library<manifest, create>(); }

#include "dtm/adapter.hpp"
#include "dtm/dtm.hpp"

namespace dtm {

using MakeManifest = Json (*)();
/// Makes an instance of one of the manifest's types.
using MakeDtm = std::unique_ptr<Dtm> (*)(std::string_view type);

namespace detail {

template <MakeDtm make_dtm>
dtm_instance* DTM_CALL create(dtm_text type, const dtm_host* host) noexcept {
    try {
        auto dtm = make_dtm(from_abi(type));
        if (!dtm) return nullptr;
        return std::make_unique<Adapter>(std::move(dtm), host).release()->instance();
    } catch (...) {
        return nullptr;
    }
}

}  // namespace detail

template <MakeManifest make_manifest, MakeDtm make_dtm>
const dtm_library* library() noexcept {
    try {
        static const std::string manifest = to_document(make_manifest());
        static const dtm_library table{sizeof(dtm_library), DTM_ABI_VERSION, to_abi(manifest),
                                       detail::create<make_dtm>};
        return &table;
    } catch (...) {
        return nullptr;
    }
}

}  // namespace dtm
