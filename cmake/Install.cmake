# The program finds lib/fieldframe from its own place, so these folders are fixed and the tree can be moved.
include(CMakePackageConfigHelpers)

set(staged "${PROJECT_BINARY_DIR}/to-install")

# Whatever is built into the plugin folder comes along with the program.
get_target_property(beside_plugins own-dtms MANUALLY_ADDED_DEPENDENCIES)
install(TARGETS fieldframe DESTINATION bin)
install(TARGETS ${beside_plugins} DESTINATION lib/fieldframe)
install(FILES plugins.json DESTINATION lib/fieldframe)

# The SDK. Any later one of this major version still builds a vendor's DTM.
write_basic_package_version_file("${staged}/FieldframeConfigVersion.cmake" COMPATIBILITY SameMajorVersion)
install(DIRECTORY dtm-api/include/ DESTINATION include)
install(DIRECTORY dtm-api/cmake/ DESTINATION lib/cmake/Fieldframe)
install(FILES "${staged}/FieldframeConfigVersion.cmake" DESTINATION lib/cmake/Fieldframe)

install(DIRECTORY dtm-api/examples/ DESTINATION share/fieldframe/examples/dtms PATTERN build EXCLUDE)
install(DIRECTORY examples/descriptions examples/eds DESTINATION share/fieldframe/examples)
install(FILES examples/demo-plant.json DESTINATION share/fieldframe/examples)
install(FILES README.md DESTINATION share/doc/fieldframe)
install(DIRECTORY docs DESTINATION share/doc/fieldframe)

# systemd looks for a bare name in /usr/local/bin and /usr/bin, so the unit need not know the prefix.
set(unit "fieldframe-watch@.service")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "examples/systemd/${unit}")
file(READ "examples/systemd/${unit}" unit_text)
string(REGEX REPLACE "ExecStart=[^ ]*" "ExecStart=fieldframe" unit_text "${unit_text}")
file(WRITE "${staged}/${unit}" "${unit_text}")
install(FILES "${staged}/${unit}" DESTINATION lib/systemd/system)

# Installs what the program prints for the remaining arguments. --plugins keeps out the options of DTMs that
# the builder has added.
function(fieldframe_install_output name destination)
    add_custom_command(OUTPUT "${staged}/${name}"
        COMMAND fieldframe --plugins "${FIELDFRAME_PLUGIN_DIR}/plugins.json" ${ARGN} > "${staged}/${name}.part"
        COMMAND "${CMAKE_COMMAND}" -E rename "${staged}/${name}.part" "${staged}/${name}"
        DEPENDS fieldframe ${beside_plugins} "${FIELDFRAME_PLUGIN_DIR}/plugins.json"
        VERBATIM)
    target_sources(manual-and-completions PRIVATE "${staged}/${name}")
    install(FILES "${staged}/${name}" DESTINATION "${destination}")
endfunction()

add_custom_target(manual-and-completions ALL)
fieldframe_install_output(fieldframe.1 share/man/man1 manual)
fieldframe_install_output(fieldframe.bash share/bash-completion/completions completion bash)
fieldframe_install_output(_fieldframe share/zsh/vendor-completions completion zsh)
fieldframe_install_output(fieldframe.fish share/fish/vendor_completions.d completion fish)
