fieldframe_library(frame-project
    SOURCES history.cpp observations.cpp project.cpp project_file.cpp scan_merge.cpp snapshot.cpp
    USES frame-base
    HIDES ZLIB::ZLIB)
