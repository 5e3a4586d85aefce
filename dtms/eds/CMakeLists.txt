add_subdirectory(format)
fieldframe_own_dtm(eds SOURCES eds_dtm.cpp file_upload.cpp placement.cpp simulated_objects.cpp USES eds-format dtms-offline)
