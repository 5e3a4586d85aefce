/* Channels: a DTM's only way to a device. A communication or gateway DTM offers a dtm_channel, and every
 * DTM uses its parent's through the frame's dtm_parent_channel. The documents are in docs/dtm-abi.md. */
#ifndef DTM_CHANNEL_H
#define DTM_CHANNEL_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_CHANNEL "dtm.channel/1"
#define DTM_PARENT_CHANNEL "dtm.host.parent-channel/1"

/* Nothing may be at that address. Such a request yields to those for devices that are known. */
#define DTM_REQUEST_PROBE 0x1U
/* Do not repeat it after silence. A write is not repeated after silence in any case. */
#define DTM_REQUEST_ONCE 0x2U
/* The message is a Multiple Service Packet of reads, which may be sent in any way that the device takes.
 * The reply is one packet all the same. */
#define DTM_REQUEST_BATCH 0x4U

typedef struct dtm_request {
    uint32_t struct_size;
    uint32_t flags;
    dtm_text address;    /* The device on this channel's own network: "10.0.0.5", "12". */
    dtm_bytes route;     /* Hops from that device on, as padded port segments. Empty for the device itself. */
    dtm_bytes message;   /* A Message Router request. */
    uint64_t connection; /* From `connect`; 0 sends unconnected. */
    uint32_t wait_ms;    /* How long the last device may take; 0 leaves it to the channel. */
    dtm_text document;   /* A JSON object, for the calls that say so. Else empty. */
} dtm_request;

typedef void(DTM_CALL* dtm_channel_operation)(dtm_instance* self, dtm_call_id call, const dtm_request* request);

/* All [frame-thread & online]. FDT's abort is the instance's `cancel`. */
typedef struct dtm_channel {
    uint32_t struct_size;

    /* Opens an explicit connection. The answer is {"connection": N, "size": BYTES}. */
    dtm_channel_operation connect;

    /* Sends one request. If the target replied, with whatever status, the result is DTM_OK and its data
     * is that reply. A failure on the way may have the details {"hop": N, "general": N, "extended": N}. */
    dtm_channel_operation transact;

    dtm_channel_operation disconnect;

    /* Reads one device's identity and ports. The answer is a device report. */
    dtm_channel_operation identify;

    /* Looks for the devices of this channel's network, and reports each as it is found. */
    dtm_operation scan;
} dtm_channel;

typedef void(DTM_CALL* dtm_parent_operation)(const dtm_host* host, dtm_wait_id wait,
                                             const dtm_request* request);

/* The same operations on the parent's channel; each outcome comes by `resume`. An instance may address only
 * its own device. The parent of a communication DTM is its own channel, so that its scan, too, passes the
 * frame's write guard and load limits. All [frame-thread & (communication set | online)]. */
typedef struct dtm_parent_channel {
    uint32_t struct_size;
    dtm_parent_operation connect;
    dtm_parent_operation transact;
    dtm_parent_operation disconnect;
} dtm_parent_channel;

#ifdef __cplusplus
}
#endif

#endif
