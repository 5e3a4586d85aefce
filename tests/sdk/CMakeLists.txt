# The tests of the API and the page need DTMs with functions. The examples that use the C++ helpers are built
# here too, so that lint and the sanitizers see those.
set(examples "${PROJECT_SOURCE_DIR}/dtm-api/examples")
foreach(source "${examples}/flowmeter/flowmeter.cpp" "${examples}/stringbus/stringbus.cpp" unruly.cpp)
    get_filename_component(name "${source}" NAME_WE)
    fieldframe_add_dtm(test-dtm-${name} "${source}")
    set_target_properties(test-dtm-${name} PROPERTIES OUTPUT_NAME ${name})
    add_dependencies(test-dtms test-dtm-${name})
endforeach()
