# The XML documents of IEC TR 62453-51-20.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(topology-fdt SOURCES ${sources} USES topology HIDES topology-xml LibXml2::LibXml2 re2::re2)

# One text holds all schemas, each after a form feed and a line with its name.
file(GLOB schemas CONFIGURE_DEPENDS schemas/*.xsd)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${schemas})
string(ASCII 12 form_feed)
set(bundle "")
foreach(schema IN LISTS schemas)
    cmake_path(GET schema FILENAME name)
    file(READ "${schema}" text)
    string(APPEND bundle "${form_feed}${name}\n${text}")
endforeach()
file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/schemas.txt" CONTENT "${bundle}" @ONLY)
fieldframe_embed(topology-fdt embedded_fdt_schemas "${CMAKE_CURRENT_BINARY_DIR}/schemas.txt")
