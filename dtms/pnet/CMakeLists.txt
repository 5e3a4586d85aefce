add_subdirectory(format)
fieldframe_own_dtm(pnet SOURCES library.cpp USES pnet-format dtms-offline)
