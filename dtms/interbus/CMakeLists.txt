add_subdirectory(format)
fieldframe_own_dtm(interbus SOURCES library.cpp USES interbus-format dtms-offline)
