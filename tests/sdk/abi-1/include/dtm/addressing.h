/* Network addresses. A device DTM says what its device's are and which requests would change them, and a
 * communication DTM hears the devices that ask for one. Consent, the order of events, reading back and the
 * audit trail are the frame's work. The documents are in docs/dtm-abi.md. */
#ifndef DTM_ADDRESSING_H
#define DTM_ADDRESSING_H

#include "dtm/abi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DTM_ADDRESSING "dtm.addressing/1"
#define DTM_ADDRESS_SERVER "dtm.channel.address-server/1"

/* Of a device DTM. Both only read. All [frame-thread & online]. */
typedef struct dtm_addressing {
    uint32_t struct_size;

    dtm_operation read;

    /* Checks new settings, or a reset, and answers with the requests that the frame would have to send. */
    dtm_operation plan;
} dtm_addressing;

/* Of a communication DTM. All [frame-thread & online]. */
typedef struct dtm_address_server {
    uint32_t struct_size;

    /* Lists this computer's network interfaces. */
    dtm_operation interfaces;

    /* Finds out whether any host has one of some addresses. */
    dtm_operation probe;

    /* Reports each request for an address, until the call is cancelled. It sends nothing: a report's data is
     * the reply that is due, if the input has an offer for that device. */
    dtm_operation listen;

    /* Sends such a reply, once. */
    dtm_operation answer;
} dtm_address_server;

#ifdef __cplusplus
}
#endif

#endif
