# find_package(Fieldframe) gives the function fieldframe_add_dtm, the SDK as Fieldframe::dtm-api, and the program
# as Fieldframe::fieldframe. Everything is found from this file, so the installation may be moved.
include(CMakeFindDependencyMacro)

# A DTM in plain C needs no library.
if(CMAKE_CXX_COMPILER_LOADED)
    find_dependency(nlohmann_json 3.11)
    find_dependency(tl-expected)
endif()

if(NOT TARGET Fieldframe::dtm-api)
    get_filename_component(_fieldframe_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
    get_filename_component(_fieldframe_prefix "${_fieldframe_prefix}/../../.." ABSOLUTE)
    add_library(Fieldframe::dtm-api INTERFACE IMPORTED)
    target_include_directories(Fieldframe::dtm-api INTERFACE "${_fieldframe_prefix}/include")
    add_executable(Fieldframe::fieldframe IMPORTED)
    set_target_properties(Fieldframe::fieldframe PROPERTIES IMPORTED_LOCATION "${_fieldframe_prefix}/bin/fieldframe")
    unset(_fieldframe_prefix)
endif()
if(CMAKE_CXX_COMPILER_LOADED)
    target_compile_features(Fieldframe::dtm-api INTERFACE cxx_std_20)
    target_link_libraries(Fieldframe::dtm-api INTERFACE nlohmann_json::nlohmann_json tl::expected)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/FieldframeAddDtm.cmake")
