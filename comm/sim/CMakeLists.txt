fieldframe_library(comm-sim
    SOURCES
        adapter.cpp attribute_store.cpp behaviour_file.cpp file_server.cpp connection_table.cpp device.cpp objects.cpp plant.cpp plant_file.cpp
        quirks.cpp simulator.cpp
    USES topology
    HIDES comm-enip comm-io)
