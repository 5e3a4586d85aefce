#include "dtms/common/offline/offline_library.hpp"
#include "dtms/profibus/format/reader.hpp"

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return fieldframe::dtms::offline_library({"PROFIBUS DP and PA slaves that have a GSD, offline",
                                              {".gsd", ".gse", ".gsf", ".gsg", ".gsi", ".gsp", ".gss", ".xml"},
                                              fieldframe::profibus::read_device});
}
