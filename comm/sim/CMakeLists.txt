fieldframe_library(comm-sim
    SOURCES
        adapter.cpp address_client.cpp address_keeper.cpp
        attribute_store.cpp behaviour_file.cpp cabling.cpp
        can_bus.cpp can_connection.cpp can_file.cpp can_gateway.cpp can_node.cpp can_routing.cpp can_server.cpp
        connection_table.cpp device.cpp file_server.cpp gateway_dialect.cpp gateway_stand_in.cpp
        io_admission.cpp io_server.cpp objects.cpp plant.cpp plant_file.cpp quirks.cpp simulator.cpp
    USES topology
    HIDES comm-bootp comm-devicenet comm-enip comm-io)
