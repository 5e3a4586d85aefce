# The core of FDCML, which the XML descriptions of INTERBUS and CANopen share. No I/O, and nothing of the ABI.
fieldframe_library(fdcml SOURCES context.cpp function_view.cpp items.cpp types.cpp USES description)
