# The documents that both the command line and the server give out.
fieldframe_library(frame-documents
    SOURCES changes.cpp descriptions.cpp dot_text.cpp general.cpp requests.cpp values.cpp verification.cpp
    USES frame-services topology-fdt)
