add_library(test-support STATIC commissioning.cpp online_frame.cpp plant_builder.cpp process.cpp sandbox.cpp)
target_link_libraries(test-support PUBLIC frame-services fieldframe-base)
target_compile_definitions(test-support PUBLIC
    SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    PROGRAM="$<TARGET_FILE:fieldframe>"
    PLUGIN_DIR="${FIELDFRAME_PLUGIN_DIR}"
    TEST_DTM_DIR="$<TARGET_FILE_DIR:test-dtm-plain>")
add_dependencies(test-support fieldframe)
