fieldframe_library(frame-monitor
    SOURCES connection.cpp documents.cpp monitor.cpp process_values.cpp subject.cpp
    USES frame-documents)
