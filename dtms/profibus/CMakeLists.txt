add_subdirectory(format)
fieldframe_own_dtm(profibus SOURCES library.cpp USES profibus-format dtms-offline)
