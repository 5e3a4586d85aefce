fieldframe_library(frame-channels
    SOURCES channel_tree.cpp described_ports.cpp dispatcher.cpp io_request.cpp pacer.cpp typed_path.cpp write_guard.cpp
    USES frame-catalog frame-plugins frame-project)
