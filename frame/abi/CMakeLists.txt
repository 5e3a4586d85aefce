# The frame's side of the C ABI. The frame and the host of an isolated DTM both stand on it.
fieldframe_library(frame-abi
    SOURCES envelope.cpp host_socket_posix.cpp local_driver.cpp open_library.cpp
    USES topology dtm-api
    HIDES Boost::headers ${CMAKE_DL_LIBS})
