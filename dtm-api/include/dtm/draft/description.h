/* Description files, for a DTM that interprets them. The frame reads the file and passes its bytes.
 * Draft: the frame does not ask for it yet, and it may change until its id ends in /1. */
#ifndef DTM_DRAFT_DESCRIPTION_H
#define DTM_DRAFT_DESCRIPTION_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_DESCRIPTION "dtm.description/draft"

typedef struct dtm_description {
    uint32_t struct_size;

    /* Answers with identity, parameters, modules and findings, or with DTM_UNSUPPORTED for a file of
     * another format. [frame-thread & any state] */
    dtm_operation describe;

    /* Makes the file the description of this instance. [frame-thread & configured] */
    dtm_operation adopt;
} dtm_description;

#ifdef __cplusplus
}
#endif

#endif
