fieldframe_library(frame-catalog
    SOURCES archive.cpp catalog.cpp dtm_choice.cpp folder.cpp lookup.cpp
    USES frame-plugins
    HIDES libzip::zip ZLIB::ZLIB)
