# The JSON that both the command line and the server give out.
fieldframe_library(frame-documents
    SOURCES changes.cpp descriptions.cpp general.cpp requests.cpp values.cpp
    USES frame-services)
