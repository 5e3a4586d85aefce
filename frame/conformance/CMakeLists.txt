# The conformance check of a DTM library.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-conformance SOURCES ${sources} USES frame-functions HIDES Boost::headers)
