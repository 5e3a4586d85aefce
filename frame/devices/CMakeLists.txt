fieldframe_library(frame-devices
    SOURCES change_plan.cpp change_run.cpp describer.cpp device.cpp io_offer.cpp linked_files.cpp arrangement.cpp
    USES frame-channels)
