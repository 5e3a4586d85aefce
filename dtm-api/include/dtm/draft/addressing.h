/* Address assignment on the network of a dtm_channel.
 * Draft: the frame does not ask for it yet, and it may change until its id ends in /1. */
#ifndef DTM_DRAFT_ADDRESSING_H
#define DTM_DRAFT_ADDRESSING_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_ADDRESSING "dtm.channel.addressing/draft"

typedef struct dtm_addressing {
    uint32_t struct_size;

    /* Reports the devices that ask for an address, until the call is cancelled. [frame-thread & online] */
    dtm_operation listen;

    /* Gives one device its address and reads it back. [frame-thread & online] */
    dtm_operation assign;
} dtm_addressing;

#ifdef __cplusplus
}
#endif

#endif
