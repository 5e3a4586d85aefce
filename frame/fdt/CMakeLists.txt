add_library(frame-fdt INTERFACE)
