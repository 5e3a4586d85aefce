add_subdirectory(format)
fieldframe_own_dtm(powerlink SOURCES library.cpp USES powerlink-format dtms-offline)
