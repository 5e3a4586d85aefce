/* Cyclic I/O, beside a dtm_channel. A gateway adds its segment and hands the call up.
 * Draft: the frame does not ask for it yet, and it may change until its id ends in /1. */
#ifndef DTM_DRAFT_CYCLIC_IO_H
#define DTM_DRAFT_CYCLIC_IO_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_CYCLIC_IO "dtm.channel.cyclic-io/draft"

typedef struct dtm_cyclic_io {
    uint32_t struct_size;

    /* Opens an I/O connection and holds it until the call is cancelled. The data of each report is one
     * input packet. [frame-thread & online] */
    dtm_operation subscribe;
} dtm_cyclic_io;

#ifdef __cplusplus
}
#endif

#endif
