/* The cyclic I/O that a described device offers: its connections and process channels. Choosing among them, the
 * scan list and the I/O map are the frame's work. The documents are in docs/scanner-configuration.md. */
#ifndef DTM_CONNECTIONS_H
#define DTM_CONNECTIONS_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_CONNECTIONS "dtm.connections/1"

typedef struct dtm_connections {
    uint32_t struct_size;

    /* The data is the description file. It causes no traffic. [frame-thread & any state] */
    dtm_operation offer;
} dtm_connections;

#ifdef __cplusplus
}
#endif

#endif
