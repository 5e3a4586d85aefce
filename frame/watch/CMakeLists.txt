fieldframe_library(frame-watch
    SOURCES changes.cpp documents.cpp metrics.cpp metrics_server.cpp plant_state.cpp timeline.cpp watch.cpp
    USES frame-documents
    HIDES frame-http)
