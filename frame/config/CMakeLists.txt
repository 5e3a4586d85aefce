# Scanner configuration: chosen connections, scan lists, I/O maps and their checks.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-config SOURCES ${sources} USES frame-exports)
