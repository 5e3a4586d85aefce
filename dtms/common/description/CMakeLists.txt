# What the readers of description files share. No I/O, and nothing of the ABI.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(description SOURCES ${sources} USES topology topology-xml)
