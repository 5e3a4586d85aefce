file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-exports SOURCES ${sources} USES frame-documents)
