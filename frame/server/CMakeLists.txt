file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-server
    SOURCES ${sources}
    USES frame-addressing frame-config frame-diagnosis frame-documents frame-exports frame-fdt frame-functions frame-monitor frame-watch
    HIDES frame-http frame-web)
