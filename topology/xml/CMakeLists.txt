fieldframe_library(topology-xml SOURCES scan.cpp USES topology HIDES LibXml2::LibXml2)
