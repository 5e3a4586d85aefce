add_library(frame-monitor INTERFACE)
