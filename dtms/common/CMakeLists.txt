fieldframe_library(dtms-common
    SOURCES device_link.cpp failure.cpp gateway.cpp identity_survey.cpp manifest.cpp missed_addresses.cpp network_walk.cpp port_survey.cpp
    USES comm-cip dtm-api)
