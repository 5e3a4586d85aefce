# The use cases that read and write FDT documents.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-fdt SOURCES ${sources} USES frame-config frame-documents)
