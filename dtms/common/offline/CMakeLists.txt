fieldframe_library(dtms-offline SOURCES configurator.cpp offline_library.cpp USES description dtms-common)
