add_executable(fieldframe
    arguments.cpp backup_commands.cpp catalog_commands.cpp change_view.cpp command_table.cpp describe_command.cpp
    device_arguments.cpp list_commands.cpp main.cpp output.cpp param_commands.cpp parameter_view.cpp
    progress_view.cpp project_commands.cpp scan_command.cpp scan_tree.cpp send_command.cpp serve_command.cpp
    sim_command.cpp table.cpp transfer_commands.cpp verify_commands.cpp)
target_link_libraries(fieldframe PRIVATE frame-server CLI11::CLI11)
fieldframe_configure(fieldframe)
add_dependencies(fieldframe own-dtms)
