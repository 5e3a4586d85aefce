fieldframe_library(comm-enip
    SOURCES common_packet.cpp encapsulation.cpp io_packet.cpp list_identity.cpp
    USES comm-cip)
