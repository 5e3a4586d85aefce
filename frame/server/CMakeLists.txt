file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-server
    SOURCES ${sources}
    USES frame-addressing frame-diagnosis frame-documents frame-exports frame-watch
    HIDES frame-http frame-web)
