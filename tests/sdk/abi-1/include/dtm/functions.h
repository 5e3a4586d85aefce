/* A device DTM's own functions, such as a calibration. The DTM states them and carries them out. Asking for
 * their inputs, consent and the audit trail are the frame's work. The documents are in docs/dtm-abi.md. */
#ifndef DTM_FUNCTIONS_H
#define DTM_FUNCTIONS_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_FUNCTIONS "dtm.functions/1"

/* Both [frame-thread & online]. */
typedef struct dtm_functions {
    uint32_t struct_size;

    /* Only reads. */
    dtm_operation list;

    /* Writes on the parent channel get through only for a function that `list` says writes. */
    dtm_operation run;
} dtm_functions;

#ifdef __cplusplus
}
#endif

#endif
