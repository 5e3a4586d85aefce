fieldframe_library(frame-channels
    SOURCES channel_tree.cpp dispatcher.cpp pacer.cpp typed_path.cpp write_guard.cpp
    USES frame-plugins frame-project)
