fieldframe_library(comm-io
    SOURCES packet_trace.cpp reactor.cpp system_posix.cpp
    USES topology
    HIDES Boost::headers)
