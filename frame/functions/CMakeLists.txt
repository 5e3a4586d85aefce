# A device DTM's own functions.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-functions SOURCES ${sources} USES frame-documents)
