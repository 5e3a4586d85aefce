fieldframe_library(frame-base
    SOURCES clock.cpp database.cpp event_loop.cpp files.cpp log.cpp platform_posix.cpp trace_file.cpp
    USES topology dtm-api
    HIDES Boost::headers spdlog::spdlog SQLite::SQLite3)
