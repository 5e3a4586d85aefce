fieldframe_library(comm-enip
    SOURCES common_packet.cpp encapsulation.cpp list_identity.cpp
    USES comm-cip)
