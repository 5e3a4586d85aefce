/* Description files, for a device DTM that interprets them. The frame reads a file and passes its bytes as a
 * message's data. The documents are in docs/dtm-abi.md. */
#ifndef DTM_DESCRIPTION_H
#define DTM_DESCRIPTION_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_DESCRIPTION "dtm.description/1"

typedef struct dtm_description {
    uint32_t struct_size;

    /* Says what a file holds; the answer's data is its icon, if it has one. A file of another format fails with
     * DTM_UNSUPPORTED, and an unusable one of this format with DTM_BAD_INPUT. [frame-thread & any state] */
    dtm_operation describe;

    /* Answers with the objects that a simulated device of this description has. [frame-thread & any state] */
    dtm_operation simulate;

    /* Reports each description file or archive that the device stores. [frame-thread & online] */
    dtm_operation fetch;
} dtm_description;

#ifdef __cplusplus
}
#endif

#endif
