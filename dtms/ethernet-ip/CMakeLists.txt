fieldframe_own_dtm(ethernet-ip
    SOURCES
        address_server.cpp
        bridge_dtm.cpp connections.cpp discovery_scan.cpp interface_dtm.cpp library.cpp messenger.cpp
        io_connections.cpp io_order.cpp settings.cpp transport.cpp
    USES comm-bootp comm-enip-client)
