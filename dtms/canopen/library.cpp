#include "dtms/canopen/format/canopen.hpp"
#include "dtms/common/offline/offline_library.hpp"

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return fieldframe::dtms::offline_library({"CANopen devices from EDS, DCF, XDD and XDC files, offline only",
                                              {".eds", ".dcf", ".xdd", ".xdc"},
                                              fieldframe::canopen::read_canopen});
}
