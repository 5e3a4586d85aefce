file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-addressing SOURCES ${sources} USES frame-documents)
