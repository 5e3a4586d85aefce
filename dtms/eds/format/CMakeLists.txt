fieldframe_library(eds-format
    SOURCES assemblies.cpp connections.cpp details.cpp device.cpp eds.cpp entry_reader.cpp enumerations.cpp
            foreign.cpp layout.cpp lexer.cpp modular.cpp parameters.cpp path.cpp proxy.cpp report.cpp roles.cpp
            io_offer.cpp master_slave_io.cpp proxied_io.cpp sizes.cpp syntax.cpp values.cpp
    USES comm-cip)
