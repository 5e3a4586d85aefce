# fieldframe_add_dtm(TARGET SOURCE...) builds TARGET.so, a DTM library that exports its entry and nothing else.
function(fieldframe_add_dtm target)
    set(exports "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map")
    add_library(${target} MODULE ${ARGN})
    target_link_libraries(${target} PRIVATE Fieldframe::dtm-api)
    target_link_options(${target} PRIVATE "LINKER:--version-script=${exports}")
    set_target_properties(${target} PROPERTIES
        PREFIX ""
        C_VISIBILITY_PRESET hidden
        CXX_VISIBILITY_PRESET hidden
        VISIBILITY_INLINES_HIDDEN ON
        LINK_DEPENDS "${exports}")
endfunction()
