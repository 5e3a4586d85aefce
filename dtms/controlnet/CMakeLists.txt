fieldframe_own_dtm(controlnet SOURCES controlnet.cpp)
