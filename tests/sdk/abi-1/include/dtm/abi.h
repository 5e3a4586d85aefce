/* The binary interface between the Fieldframe frame and a DTM. It is plain C; dtm/sdk.hpp wraps it for C++.
 *
 * Growth. Each struct starts with its size, and members are only ever appended: check the size before
 * using a later member. Anything optional is an interface of its own, asked for by a versioned id.
 * Documents only gain fields, so ignore the ones that you do not know.
 *
 * Messages. A call is an id, a UTF-8 JSON document and some bytes, and so is its answer. Nothing that is
 * passed is kept: pointers are borrowed until the function returns. So no allocation changes sides, and
 * a DTM cannot tell whether it runs in the frame's process.
 *
 * Threads. [frame-thread] is the one thread on which the frame calls the DTM; never block it. The frame
 * does not call back into a DTM from inside a host function. [any-thread] functions may be called from
 * threads of the DTM's own, until `release` returns.
 *
 * States.   created -> configured <-> communication set <-> online;  any state -> released
 * The second half of each tag names the states that allow the call. The frame refuses it in any other. */
#ifndef DTM_ABI_H
#define DTM_ABI_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_ABI_VERSION 1

#ifdef _WIN32
#define DTM_CALL __cdecl
#define DTM_EXPORT __declspec(dllexport)
#else
#define DTM_CALL
#define DTM_EXPORT __attribute__((visibility("default")))
#endif

/* UTF-8, with no terminator. */
typedef struct dtm_text {
    const char* data;
    size_t size;
} dtm_text;

typedef struct dtm_bytes {
    const uint8_t* data;
    size_t size;
} dtm_bytes;

/* Treat a value that you do not know as DTM_FAILED. */
typedef uint32_t dtm_status;
#define DTM_OK 0U
#define DTM_FAILED 1U      /* Anything not listed here. */
#define DTM_BAD_INPUT 2U   /* An address, option or document is wrong. */
#define DTM_WRONG_STATE 3U /* The instance's state does not allow the call. */
#define DTM_UNSUPPORTED 4U /* The DTM, or the device, does not do that. */
#define DTM_CANCELLED 5U
#define DTM_WRITE_REFUSED 6U    /* The frame did not allow this write. Nothing was sent. */
#define DTM_UNREACHABLE 7U      /* The first device of the route could not be reached. Nothing was sent. */
#define DTM_ABSENT 8U           /* A gateway says that nothing answers at a link address. */
#define DTM_NO_ROUTE 9U         /* A device has no such port, or does not route. */
#define DTM_NETWORK_OFFLINE 10U /* A gateway says that the network behind its port is down. */
#define DTM_BUSY 11U            /* Try again later. It never means absent. */
#define DTM_TIMEOUT 12U         /* Sent, and not answered: the outcome of a write is unknown. */
#define DTM_CONNECTION_LOST 13U /* Likewise. */
#define DTM_BAD_REPLY 14U       /* Something answered, but not in a way that can be read. */

typedef struct dtm_message {
    uint32_t struct_size;
    dtm_text document; /* A JSON object, or empty. */
    dtm_bytes data;
} dtm_message;

typedef struct dtm_result {
    uint32_t struct_size;
    dtm_status status;
    dtm_text reason;   /* For people, after a failure: what went wrong and what to try. */
    dtm_text document; /* The answer, or details of the failure. */
    dtm_bytes data;
} dtm_result;

typedef uint64_t dtm_call_id; /* Chosen by the frame, for what it asks of a DTM. */
typedef uint64_t dtm_wait_id; /* Chosen by a DTM, for what it asks of the frame. Never reused. */

#define DTM_LOG_DEBUG 0U
#define DTM_LOG_WARNING 1U

/* The frame, as one instance sees it. It outlives the instance. */
typedef struct dtm_host dtm_host;
struct dtm_host {
    uint32_t struct_size;
    void* frame_data;

    /* Ends a call. Every call is completed exactly once, also a cancelled one. [any-thread] */
    void(DTM_CALL* complete)(const dtm_host* host, dtm_call_id call, const dtm_result* result);

    /* Delivers a partial result of a running call: a device found, progress, a live value. [any-thread] */
    void(DTM_CALL* report)(const dtm_host* host, dtm_call_id call, const dtm_message* message);

    /* Has `resume` called after the delay: a timer, and the way back to the frame thread. [any-thread] */
    void(DTM_CALL* wake)(const dtm_host* host, dtm_wait_id wait, uint32_t delay_ms);

    /* Gives up a wait. It may still be resumed; ignore that. [frame-thread] */
    void(DTM_CALL* abort)(const dtm_host* host, dtm_wait_id wait);

    /* [any-thread] */
    void(DTM_CALL* log)(const dtm_host* host, uint32_t level, dtm_text line);

    /* An optional service of the frame, or null. Valid as long as the host. [frame-thread] */
    const void*(DTM_CALL* get_interface)(const dtm_host* host, dtm_text id);
};

typedef struct dtm_instance dtm_instance;

/* Starts a call, and returns without waiting. The DTM ends it with `complete`, then or later. */
typedef void(DTM_CALL* dtm_operation)(dtm_instance* self, dtm_call_id call, const dtm_message* input);

/* One DTM instance: one device, one port of a gateway, or this computer's access to a medium. */
struct dtm_instance {
    uint32_t struct_size;
    void* dtm_data;

    /* Says what the instance stands for. It must cause no traffic. For a device DTM that interprets
     * descriptions, the data is the device's description file, if it has one. [frame-thread & created]
     *   {"options": {NAME: [TEXT...]},    the user's values for the options of the manifest; a
     *                                     communication DTM gets those of a scan with that scan
     *    "pace": "gentle|normal|fast",
     *    "timeout_ms": N,                 if the user set one: wait at least so long for any answer
     *    "identity": {...}, "port": {...}} its device, and a gateway's port, as a scan reported them */
    dtm_operation configure;

    /* The parent channel may be used from now on. {"address": TEXT} is the device's address on it.
     * [frame-thread & configured] */
    dtm_operation set_communication;

    /* Opens what the instance needs to communicate. [frame-thread & communication set] */
    dtm_operation go_online;

    /* Closes it again. The instance is offline afterwards even if this fails. [frame-thread & online] */
    dtm_operation go_offline;

    /* [frame-thread & communication set] */
    dtm_operation release_communication;

    /* Asks that a call end soon. An id that has ended already is ignored. [frame-thread & any state] */
    void(DTM_CALL* cancel)(dtm_instance* self, dtm_call_id call);

    /* Brings the outcome of a wait. [frame-thread & any state] */
    void(DTM_CALL* resume)(dtm_instance* self, dtm_wait_id wait, const dtm_result* result);

    /* An optional interface, or null. Valid as long as the instance. [frame-thread & any state] */
    const void*(DTM_CALL* get_interface)(dtm_instance* self, dtm_text id);

    /* Drops running calls, stops the instance's threads and frees it. [frame-thread & any state] */
    void(DTM_CALL* release)(dtm_instance* self);
};

typedef struct dtm_library {
    uint32_t struct_size;
    uint32_t abi_version; /* DTM_ABI_VERSION. These two members keep their place in every version. */

    /* What the library offers, as JSON (docs/dtm-abi.md). Valid until the library is unloaded. */
    dtm_text manifest;

    /* A new instance of one of the manifest's types, or null. [frame-thread] */
    dtm_instance*(DTM_CALL* create)(dtm_text type, const dtm_host* host);
} dtm_library;

/* The one symbol that a DTM library exports. A library that speaks several versions of the ABI returns
 * the newest that the frame knows. [frame-thread] */
#define DTM_ENTRY_NAME "fieldframe_dtm_entry"
typedef const dtm_library*(DTM_CALL* dtm_entry)(uint32_t frame_abi_version);
DTM_EXPORT const dtm_library* DTM_CALL fieldframe_dtm_entry(uint32_t frame_abi_version);

#ifdef __cplusplus
}
#endif

#endif
