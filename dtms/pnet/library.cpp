#include "dtms/common/offline/offline_library.hpp"
#include "dtms/pnet/format/pnet.hpp"

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return fieldframe::dtms::offline_library(
        {"P-NET devices, by their XML profiles (offline only)", {".xml"}, fieldframe::pnet::read_device});
}
