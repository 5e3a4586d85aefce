fieldframe_own_dtm(backplane SOURCES backplane.cpp)
