fieldframe_own_dtm(ethernet-ip
    SOURCES
        batcher.cpp bridge_dtm.cpp connections.cpp discovery_scan.cpp interface_dtm.cpp library.cpp messenger.cpp
        settings.cpp transport.cpp
    USES comm-enip-client)
