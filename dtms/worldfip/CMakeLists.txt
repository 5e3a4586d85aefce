add_subdirectory(format)
fieldframe_own_dtm(worldfip SOURCES library.cpp USES worldfip-format dtms-offline)
