fieldframe_library(frame-services
    SOURCES
        backup.cpp catalog_import.cpp change.cpp device_io.cpp module_slots.cpp offline_device.cpp protected_channels.cpp parameters.cpp project_edit.cpp project_plant.cpp project_scan.cpp
        project_use.cpp scan.cpp scan_targets.cpp send.cpp simulation.cpp transfer.cpp drift.cpp value_drift.cpp
        verify.cpp
    USES frame-devices comm-sim)
set(examples "${PROJECT_SOURCE_DIR}/examples")
fieldframe_embed(frame-services embedded_demo_plant "${examples}/demo-plant.json")
fieldframe_embed(frame-services embedded_drive_eds "${examples}/eds/drive.eds")
fieldframe_embed(frame-services embedded_io_block_eds "${examples}/eds/io-block.eds")
fieldframe_embed(frame-services embedded_sensor_eds "${examples}/eds/sensor.eds")
