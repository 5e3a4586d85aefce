fieldframe_own_dtm(devicenet-can
    SOURCES bus_scan.cpp buses.cpp can_dtm.cpp library.cpp setback_text.cpp settings.cpp
    USES comm-devicenet-client)
