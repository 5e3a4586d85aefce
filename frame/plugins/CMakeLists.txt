fieldframe_library(frame-plugins
    SOURCES entry_points.cpp host_process_posix.cpp instance.cpp isolated_library.cpp library.cpp manifest.cpp
            plugin_list.cpp registry.cpp remote_driver.cpp user_plugins.cpp
    USES frame-abi frame-base topology-fdt
    HIDES Boost::headers)
