fieldframe_library(frame-http
    SOURCES gate.cpp message.cpp server.cpp
    USES frame-base
    HIDES Boost::headers)
