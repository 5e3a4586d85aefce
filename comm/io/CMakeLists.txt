fieldframe_library(comm-io
    SOURCES arp_probe_posix.cpp can_socket_posix.cpp packet_trace.cpp reactor.cpp system_posix.cpp
    USES topology
    HIDES Boost::headers)
