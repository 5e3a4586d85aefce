fieldframe_library(frame-diagnosis
    SOURCES cabling.cpp diagnose.cpp documents.cpp findings.cpp rings.cpp stations.cpp
    USES frame-documents)
