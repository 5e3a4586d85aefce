add_library(frame-functions INTERFACE)
