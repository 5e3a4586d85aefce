fieldframe_library(comm-devicenet-client
    SOURCES
        bus.cpp conversation.cpp gateway.cpp opening.cpp peer.cpp slcan_link.cpp socket_can_link.cpp socketcand_link.cpp
        transmitter.cpp
    USES comm-devicenet comm-io)
