fieldframe_library(frame-services
    SOURCES scan.cpp scan_targets.cpp send.cpp simulation.cpp
    USES frame-channels comm-sim)
fieldframe_embed(frame-services embedded_demo_plant "${PROJECT_SOURCE_DIR}/examples/demo-plant.json")
