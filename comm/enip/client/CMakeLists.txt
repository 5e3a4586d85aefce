fieldframe_library(comm-enip-client
    SOURCES broadcast.cpp client.cpp io_stream.cpp session.cpp session_pool.cpp sweep.cpp
    USES comm-enip comm-io)
