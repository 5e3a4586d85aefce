add_library(frame-config INTERFACE)
