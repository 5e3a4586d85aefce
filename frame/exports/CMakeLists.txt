# A scan or a project as CSV, a workbook, a Graphviz drawing or a printable report.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fieldframe_library(frame-exports SOURCES ${sources} USES frame-documents HIDES xlsxwriter::xlsxwriter)
fieldframe_embed(frame-exports embedded_report_style "${CMAKE_CURRENT_SOURCE_DIR}/report.css")
