/* Setting a device up with no device at hand: its modules, what follows from its values, and the files that
 * carry them to other tools. The data of each call is the description file, and none causes traffic. The
 * documents are in docs/dtm-abi.md. */
#ifndef DTM_CONFIGURATION_H
#define DTM_CONFIGURATION_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_CONFIGURATION "dtm.configuration/1"

typedef struct dtm_configuration {
    uint32_t struct_size;

    /* Gives the parameters and the layout of a device with these values. [frame-thread & any state] */
    dtm_operation arrange;

    /* The answer's data is the file. [frame-thread & any state] */
    dtm_operation export_file;

    /* Puts what such a device has reported, such as its diagnostic bytes, into words. [frame-thread & any
     * state] */
    dtm_operation decode;
} dtm_configuration;

#ifdef __cplusplus
}
#endif

#endif
