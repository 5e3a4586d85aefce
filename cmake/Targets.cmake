set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The program finds its DTMs relative to itself, so a build tree is laid out like an installation.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(FIELDFRAME_PLUGIN_DIR "${PROJECT_BINARY_DIR}/lib/fieldframe")

find_program(CCACHE ccache)
if(CCACHE)
    # Without this sloppiness ccache passes over every file that uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
        "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 "${CCACHE}")
endif()

# Designated initializers leave out the members that keep their defaults.
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers)
# In a unity build GCC takes each coroutine for one in a header.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
# clang blames us for what libstdc++ 12's own stable_sort uses.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,Clang>:-Wno-deprecated-declarations>)
add_compile_definitions(_GLIBCXX_ASSERTIONS BOOST_DLL_USE_STD_FS)
if(FIELDFRAME_SANITIZERS)
    # The vptr check probes memory by writing to a pipe. That is slow, and upsets the tests that make writes fail.
    add_compile_options(
        -fsanitize=${FIELDFRAME_SANITIZERS} -fno-sanitize=vptr -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${FIELDFRAME_SANITIZERS})
endif()

# Everything is built with the same flags, so that one precompiled header serves all targets.
add_library(fieldframe-base INTERFACE)
configure_file("${PROJECT_SOURCE_DIR}/cmake/version.hpp.in" generated/fieldframe_version.hpp)
target_include_directories(fieldframe-base INTERFACE "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/generated")
target_link_libraries(fieldframe-base INTERFACE fmt::fmt nlohmann_json::nlohmann_json tl::expected Threads::Threads)

if(FIELDFRAME_PRECOMPILE)
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/precompiled.cpp" CONTENT "")
    add_library(fieldframe-precompiled OBJECT "${PROJECT_BINARY_DIR}/precompiled.cpp")
    target_link_libraries(fieldframe-precompiled PRIVATE fieldframe-base)
    target_precompile_headers(fieldframe-precompiled PRIVATE
        <algorithm> <chrono> <coroutine> <deque> <filesystem> <functional> <list> <map> <memory> <mutex> <optional>
        <set> <span> <string> <unordered_map> <variant> <vector> <fmt/core.h> <nlohmann/json.hpp> <tl/expected.hpp>)
endif()

# Gives a target the project's base, and makes its folder a layer that others must link to include.
function(fieldframe_configure target)
    target_link_libraries(${target} PRIVATE fieldframe-base)
    if(FIELDFRAME_PRECOMPILE)
        target_precompile_headers(${target} REUSE_FROM fieldframe-precompiled)
        get_target_property(type ${target} TYPE)
        if(type STREQUAL "EXECUTABLE")
            # As the header was compiled: -fPIC, not -fPIE.
            set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
            target_compile_options(${target} PRIVATE -fPIC)
        endif()
    endif()
    file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
    set_property(TARGET ${target} PROPERTY FIELDFRAME_INCLUDE_PREFIX "${folder}")
    set_property(GLOBAL APPEND PROPERTY FIELDFRAME_LAYERS ${target})
endfunction()

# fieldframe_library(NAME SOURCES ... [USES ...] [HIDES ...]). What it HIDES, its users may not include.
function(fieldframe_library target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;HIDES")
    add_library(${target} STATIC ${arg_SOURCES})
    target_link_libraries(${target} PUBLIC ${arg_USES} PRIVATE ${arg_HIDES})
    fieldframe_configure(${target})
endfunction()

# The reader of a description format, from all sources of the current folder. Tests and fuzz targets link each.
function(fieldframe_format target)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    fieldframe_library(${target} SOURCES ${sources} USES description ${ARGN})
    set_property(GLOBAL APPEND PROPERTY FIELDFRAME_FORMATS ${target})
endfunction()

# Builds the text of FILE into TARGET, as `std::string_view fieldframe::FUNCTION()`.
function(fieldframe_embed target function file)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    file(READ "${file}" text)
    set(source "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
    configure_file("${PROJECT_SOURCE_DIR}/cmake/embedded_text.cpp.in" "${source}" @ONLY)
    target_sources(${target} PRIVATE "${source}")
    set_source_files_properties("${source}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

function(fieldframe_visible_folders target links_property out)
    get_target_property(folders ${target} FIELDFRAME_INCLUDE_PREFIX)
    get_target_property(links ${target} ${links_property})
    foreach(link IN LISTS links)
        if(TARGET ${link})
            fieldframe_visible_folders(${link} INTERFACE_LINK_LIBRARIES more)
            list(APPEND folders ${more})
        endif()
    endforeach()
    list(FILTER folders EXCLUDE REGEX "-NOTFOUND$")
    list(REMOVE_DUPLICATES folders)
    set(${out} ${folders} PARENT_SCOPE)
endfunction()

# All headers are included from the project's root, so the compiler cannot tell a layer from its neighbour.
# This step of every build fails when a folder includes from one that its target does not link.
function(fieldframe_check_layers)
    get_property(layers GLOBAL PROPERTY FIELDFRAME_LAYERS)
    set(rules "")
    foreach(layer IN LISTS layers)
        fieldframe_visible_folders(${layer} LINK_LIBRARIES folders)
        list(JOIN folders " " rule)
        string(APPEND rules "${rule}\n")
    endforeach()
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/layers.txt" CONTENT "${rules}")
    add_custom_target(check-layers ALL
        COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DRULES=${PROJECT_BINARY_DIR}/layers.txt"
                -P "${PROJECT_SOURCE_DIR}/cmake/CheckLayers.cmake"
        COMMENT "Checking the directions of includes")
endfunction()
