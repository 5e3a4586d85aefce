/* The parameters of a device. The DTM states them and moves raw values. Units, limits, consent, reading back
 * and the audit trail are the frame's work. The documents are in docs/dtm-abi.md. */
#ifndef DTM_PARAMETERS_H
#define DTM_PARAMETERS_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_PARAMETERS "dtm.parameters/1"

/* All [frame-thread & online]. Writes on the parent channel get through only while `write` or `store` runs. */
typedef struct dtm_parameters {
    uint32_t struct_size;

    /* The frame calls this before the others. */
    dtm_operation list;

    /* Reads many at once. One that the device will not give does not fail the call. */
    dtm_operation read;

    /* Writes one parameter, or some of one block. */
    dtm_operation write;

    /* Makes what was written outlast a power cycle, if the device needs to be told so. */
    dtm_operation store;
} dtm_parameters;

#ifdef __cplusplus
}
#endif

#endif
