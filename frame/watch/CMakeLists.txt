file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-watch SOURCES ${sources} USES frame-documents)
