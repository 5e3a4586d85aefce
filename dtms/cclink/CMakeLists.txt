add_subdirectory(format)
fieldframe_own_dtm(cclink SOURCES library.cpp USES cclink-format dtms-offline)
