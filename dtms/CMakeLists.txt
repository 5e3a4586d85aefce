# One of our own DTMs: built as a vendor's is, and put where the program looks for it.
function(fieldframe_own_dtm name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
    fieldframe_add_dtm(dtm-${name} ${arg_SOURCES})
    target_link_libraries(dtm-${name} PRIVATE dtms-common ${arg_USES})
    set_target_properties(dtm-${name} PROPERTIES
        OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY "${FIELDFRAME_PLUGIN_DIR}" DEFINE_SYMBOL "")
    fieldframe_configure(dtm-${name})
    add_dependencies(own-dtms dtm-${name})
endfunction()

add_custom_target(own-dtms)
configure_file(../plugins.json "${FIELDFRAME_PLUGIN_DIR}/plugins.json" COPYONLY)

add_subdirectory(common)
add_subdirectory(backplane)
add_subdirectory(cip-generic)
add_subdirectory(componet)
add_subdirectory(controlnet)
add_subdirectory(devicenet)
add_subdirectory(devicenet-can)
add_subdirectory(eds)
add_subdirectory(ethernet-ip)
add_subdirectory(profibus)
