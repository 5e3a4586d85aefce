add_subdirectory(format)
fieldframe_own_dtm(canopen SOURCES library.cpp USES canopen-format dtms-offline)
