# The process of an isolated DTM. It lies beside the DTMs, since no user runs it.
add_executable(fieldframe-host main.cpp)
target_link_libraries(fieldframe-host PRIVATE frame-abi)
set_target_properties(fieldframe-host PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${FIELDFRAME_PLUGIN_DIR}")
fieldframe_configure(fieldframe-host)
add_dependencies(own-dtms fieldframe-host)
