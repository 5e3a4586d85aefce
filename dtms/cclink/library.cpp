#include "dtms/cclink/format/reader.hpp"
#include "dtms/common/offline/offline_library.hpp"

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return fieldframe::dtms::offline_library({"CC-Link stations that have a CSP or an XML profile, offline",
                                              {".csp", ".cspp", ".xml"},
                                              fieldframe::cclink::read_device});
}
