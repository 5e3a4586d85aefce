fieldframe_library(frame-project
    SOURCES audit_trail.cpp database.cpp
    USES frame-base
    HIDES SQLite::SQLite3)
