fieldframe_library(comm-sim
    SOURCES
        adapter.cpp address_client.cpp address_keeper.cpp
        attribute_store.cpp behaviour_file.cpp cabling.cpp connection_table.cpp device.cpp file_server.cpp
        io_admission.cpp io_server.cpp objects.cpp plant.cpp plant_file.cpp quirks.cpp simulator.cpp
    USES topology
    HIDES comm-bootp comm-enip comm-io)
