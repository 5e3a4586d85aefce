/* The frame's packet trace. The host offers it only while the user records one. */
#ifndef DTM_TRACE_H
#define DTM_TRACE_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_TRACE "dtm.host.trace/1"

typedef struct dtm_trace {
    uint32_t struct_size;

    /* Records a packet as sent or received just now. `link_type` is pcap's: 101 raw IP, 227 SocketCAN.
     * [any-thread] */
    void(DTM_CALL* packet)(const dtm_host* host, uint16_t link_type, dtm_bytes packet);
} dtm_trace;

#ifdef __cplusplus
}
#endif

#endif
