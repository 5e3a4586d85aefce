fieldframe_own_dtm(componet SOURCES componet.cpp)
