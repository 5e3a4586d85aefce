fieldframe_library(comm-cip
    SOURCES
        connection_manager.cpp data_type.cpp file_object.cpp health_objects.cpp identity_object.cpp network_objects.cpp
        address_objects.cpp parameter_object.cpp port_object.cpp routing_failure.cpp
    USES topology)
