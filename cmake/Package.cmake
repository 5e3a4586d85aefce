# "cpack" in the build folder makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME fieldframe)
set(CPACK_PACKAGE_CONTACT "The Fieldframe project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "browse and commission industrial CIP networks")
set(CPACK_PACKAGE_DESCRIPTION
"Fieldframe finds the devices on EtherNet/IP and on the networks behind its
bridges, and reads, sets, backs up and verifies their parameters, on the
command line or in a browser. This package includes the SDK for writing
device managers (DTMs).")
set(CPACK_STRIP_FILES ON)
# Not those of the builder's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# dpkg-shlibdeps works out the dependencies from the program, the host and each DTM.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only those who write a DTM need these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.25), g++ | clang, nlohmann-json3-dev, libexpected-dev")

include(CPack)
