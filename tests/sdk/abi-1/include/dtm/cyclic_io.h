/* Cyclic I/O, beside a dtm_channel. The communication DTM keeps a connection alive by itself, and gathers its
 * inputs until they are asked for. So nothing here depends on how fast a call is answered, and no call carries
 * outputs: a connection that has any sends "idle". The documents are in docs/dtm-abi.md. */
#ifndef DTM_CYCLIC_IO_H
#define DTM_CYCLIC_IO_H

#include "dtm/channel.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_CYCLIC_IO "dtm.channel.cyclic-io/1"
#define DTM_PARENT_CYCLIC_IO "dtm.host.parent-cyclic-io/1"

/* A gateway adds its segment and hands each call up. All [frame-thread & online]. */
typedef struct dtm_cyclic_io {
    uint32_t struct_size;

    /* The request's document says what to open. Its message is what follows the route in the connection path.
     * The answer has the number that the other two take as the request's `connection`. */
    dtm_channel_operation open;

    /* Answers at once with what has come since the last call, and causes no traffic. It fails once the
     * connection is dead. One that is not asked for 30 s is given up. */
    dtm_channel_operation receive;

    /* Is due for each connection that was opened, also a dead one. */
    dtm_channel_operation close;
} dtm_cyclic_io;

/* The same on the parent's channel, as dtm_parent_channel. The frame's write guard judges each `open`. */
typedef struct dtm_parent_cyclic_io {
    uint32_t struct_size;
    dtm_parent_operation open;
    dtm_parent_operation receive;
    dtm_parent_operation close;
} dtm_parent_cyclic_io;

#ifdef __cplusplus
}
#endif

#endif
