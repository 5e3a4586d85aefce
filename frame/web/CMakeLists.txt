find_program(NODE node REQUIRED)
file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS *.ts *.tsx *.css *.html *.svg ../server/openapi/*)
set(built "${CMAKE_CURRENT_BINARY_DIR}/built_files.cpp")
add_custom_command(OUTPUT "${built}"
    COMMAND "${NODE}" "${CMAKE_CURRENT_SOURCE_DIR}/build.js" "${built}"
    DEPENDS build.js ${page_sources} "${PROJECT_SOURCE_DIR}/package-lock.json"
    COMMENT "Bundling the page")
set_source_files_properties("${built}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings SKIP_UNITY_BUILD_INCLUSION ON)
fieldframe_library(frame-web SOURCES "${built}")
