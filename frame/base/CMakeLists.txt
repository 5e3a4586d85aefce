fieldframe_library(frame-base
    SOURCES event_loop.cpp log.cpp platform_posix.cpp text_file.cpp trace_file.cpp
    USES topology dtm-api
    HIDES Boost::headers spdlog::spdlog)
