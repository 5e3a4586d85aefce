fieldframe_library(dtms-common
    SOURCES
        address_plan.cpp address_survey.cpp batcher.cpp
        bulk_read.cpp cip_device.cpp cip_parameter.cpp device_link.cpp failure.cpp gateway.cpp identity_survey.cpp
        manifest.cpp missed_addresses.cpp network_walk.cpp port_survey.cpp health_survey.cpp
    USES comm-cip dtm-api)
add_subdirectory(description)
add_subdirectory(dictionary)
add_subdirectory(fdcml)
add_subdirectory(offline)
