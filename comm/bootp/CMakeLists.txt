fieldframe_library(comm-bootp
    SOURCES answer.cpp packet.cpp
    USES topology)
