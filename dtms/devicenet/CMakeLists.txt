fieldframe_own_dtm(devicenet SOURCES devicenet.cpp)
