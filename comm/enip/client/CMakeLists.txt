fieldframe_library(comm-enip-client
    SOURCES broadcast.cpp client.cpp session.cpp session_pool.cpp sweep.cpp
    USES comm-enip comm-io)
