add_library(dtm-api INTERFACE)
add_library(Fieldframe::dtm-api ALIAS dtm-api)
target_include_directories(dtm-api INTERFACE include)
target_link_libraries(dtm-api INTERFACE nlohmann_json::nlohmann_json tl::expected)
set_property(TARGET dtm-api PROPERTY FIELDFRAME_INCLUDE_PREFIX dtm)

include(cmake/FieldframeAddDtm.cmake)
