/* The condition of a device: its NE 107 status, links, ring and neighbours. Comparing readings, and putting
 * those of several devices together, is the frame's work. The documents are in docs/dtm-abi.md. */
#ifndef DTM_DIAGNOSTICS_H
#define DTM_DIAGNOSTICS_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_DIAGNOSTICS "dtm.diagnostics/1"

typedef struct dtm_diagnostics {
    uint32_t struct_size;

    /* Only reads. It may be called without `list` of dtm_parameters before it. [frame-thread & online] */
    dtm_operation diagnose;
} dtm_diagnostics;

#ifdef __cplusplus
}
#endif

#endif
