#include "dtms/common/offline/offline_library.hpp"
#include "dtms/interbus/format/interbus.hpp"

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return fieldframe::dtms::offline_library({"INTERBUS devices, by their FDCML profiles (offline only)",
                                              {".xml"},
                                              fieldframe::interbus::read_device});
}
