find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
include("${doctest_DIR}/doctest.cmake")

# Tests mostly wait, so optimising them would cost far more time than it saves.
add_compile_options(-O0)

add_subdirectory(fixtures)
add_subdirectory(sdk)
add_subdirectory(support)
add_subdirectory(bench)
add_subdirectory(fuzz)

# One program for all tests, with one translation unit for each folder.
add_executable(fieldframe-tests main.cpp)
target_link_libraries(fieldframe-tests PRIVATE test-support comm-bootp comm-devicenet-client comm-enip-client
    frame-addressing frame-config frame-diagnosis frame-fdt frame-monitor doctest::doctest rapidcheck)
target_compile_definitions(fieldframe-tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_target_properties(fieldframe-tests PROPERTIES UNITY_BUILD_MODE GROUP)
add_dependencies(fieldframe-tests test-dtms)
foreach(folder topology comm devicenet dtm-api eds frame system commissioning diagnosis watch exports addressing config monitor fdt interop)
    file(GLOB sources CONFIGURE_DEPENDS "${folder}/*_test.cpp")
    target_sources(fieldframe-tests PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()

# The description formats beside EDS. Each tests/formats/NAME is a translation unit.
file(GLOB formats CONFIGURE_DEPENDS formats/*/*_test.cpp)
target_sources(fieldframe-tests PRIVATE ${formats})
foreach(source IN LISTS formats)
    string(REGEX REPLACE ".*/([^/]+)/[^/]+$" "formats-\\1" group "${source}")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
get_property(readers GLOBAL PROPERTY FIELDFRAME_FORMATS)
target_link_libraries(fieldframe-tests PRIVATE ${readers})

set(timeout 120)
if(FIELDFRAME_SANITIZERS)
    set(timeout 600)
endif()
doctest_discover_tests(fieldframe-tests PROPERTIES TIMEOUT ${timeout} SKIP_REGULAR_EXPRESSION "SKIPPED:")

# The API, the page and the installation are tested from outside, by Node and Chromium.
file(GLOB scripts RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS server/*_test.js browser/*_test.js sdk/*_test.js)
if(FIELDFRAME_SANITIZERS)
    # The API's tests use every route, in a fraction of the time. A vendor's DTM is not built with sanitizers.
    list(FILTER scripts EXCLUDE REGEX "^(browser|sdk)/")
endif()
# Their cost starts them first, so that the short tests run beside them.
foreach(script IN LISTS scripts)
    add_test(NAME ${script} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/support/in-own-network" "${NODE}" "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
    set_tests_properties(${script} PROPERTIES
        ENVIRONMENT "FIELDFRAME_PROGRAM=$<TARGET_FILE:fieldframe>" TIMEOUT 900 PROCESSORS 3 COST 1000)
endforeach()
