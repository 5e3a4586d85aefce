fieldframe_library(frame-project
    SOURCES history.cpp moved_gateways.cpp observations.cpp project.cpp project_file.cpp scan_merge.cpp snapshot.cpp
    USES frame-base
    HIDES ZLIB::ZLIB)
