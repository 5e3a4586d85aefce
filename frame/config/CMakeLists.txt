add_library(frame-config INTERFACE)
target_link_libraries(frame-config INTERFACE frame-documents)
