fieldframe_library(frame-catalog
    SOURCES archive.cpp catalog.cpp lookup.cpp
    USES frame-base
    HIDES libzip::zip ZLIB::ZLIB)
