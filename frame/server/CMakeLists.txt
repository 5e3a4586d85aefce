fieldframe_library(frame-server
    SOURCES
        answer.cpp call.cpp changes.cpp device_document.cpp events.cpp monitors.cpp projects_folder.cpp routes.cpp
        scan_run.cpp web_server.cpp workspace.cpp general_handlers.cpp
        backup_handlers.cpp catalog_handlers.cpp edit_handlers.cpp plant_handlers.cpp read_handlers.cpp
        verify_handlers.cpp write_handlers.cpp
    USES frame-documents
    HIDES frame-http frame-web)
