# The object dictionary of CANopen and POWERLINK. No I/O, and nothing of the ABI.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(dictionary SOURCES ${sources} USES description)
