fieldframe_library(comm-devicenet
    SOURCES
        can_frame.cpp connection_setup.cpp duplicate_check.cpp explicit_message.cpp fragmentation.cpp gateway_address.cpp
        identifier.cpp routed_message.cpp slcan.cpp socketcand.cpp
    USES topology)
