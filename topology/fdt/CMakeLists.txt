add_library(topology-fdt INTERFACE)
