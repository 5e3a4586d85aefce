#include "dtms/common/offline/offline_library.hpp"
#include "dtms/worldfip/format/worldfip.hpp"

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return fieldframe::dtms::offline_library({"WorldFIP devices, by their XML profiles (offline only)",
                                              {".xml"},
                                              fieldframe::worldfip::read_device});
}
