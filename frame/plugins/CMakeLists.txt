fieldframe_library(frame-plugins
    SOURCES instance.cpp instance_host.cpp library.cpp manifest.cpp plugin_list.cpp registry.cpp
    USES frame-base topology-fdt
    HIDES Boost::headers ${CMAKE_DL_LIBS})
