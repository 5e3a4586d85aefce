/* Parameters and the instance data set of a device DTM.
 * Draft: the frame does not ask for it yet, and it may change until its id ends in /1. */
#ifndef DTM_DRAFT_PARAMETERS_H
#define DTM_DRAFT_PARAMETERS_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_PARAMETERS "dtm.parameters/draft"

typedef struct dtm_parameters {
    uint32_t struct_size;

    /* Names, units, limits and groups, with the values of the data set. [frame-thread & configured or later] */
    dtm_operation list;

    /* Checks values and puts them into the data set. [frame-thread & configured or later] */
    dtm_operation edit;

    /* Values in the device, by id, many in one call. [frame-thread & online] */
    dtm_operation read;
    dtm_operation write;

    /* The data set as bytes, which the frame stores unread. [frame-thread & configured or later] */
    dtm_operation save;
    dtm_operation load;
} dtm_parameters;

#ifdef __cplusplus
}
#endif

#endif
