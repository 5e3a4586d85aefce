#include "dtms/common/offline/offline_library.hpp"
#include "dtms/powerlink/format/powerlink.hpp"

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return fieldframe::dtms::offline_library({"POWERLINK devices from XDD, XDC and XPD files, offline only",
                                              {".xdd", ".xdc", ".xpd"},
                                              fieldframe::powerlink::read_powerlink});
}
