add_executable(fieldframe
    arguments.cpp list_commands.cpp main.cpp output.cpp progress_view.cpp scan_command.cpp scan_tree.cpp
    send_command.cpp sim_command.cpp table.cpp)
target_link_libraries(fieldframe PRIVATE frame-services CLI11::CLI11)
fieldframe_configure(fieldframe)
add_dependencies(fieldframe own-dtms)
