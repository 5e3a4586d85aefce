#include "frame/plugins/entry_points.hpp"

#include "dtm/addressing.h"
#include "dtm/configuration.h"
#include "dtm/connections.h"
#include "dtm/cyclic_io.h"
#include "dtm/description.h"
#include "dtm/diagnostics.h"
#include "dtm/functions.h"
#include "dtm/parameters.h"

namespace fieldframe::frame {

EntryPoint entry_point(StateChange change) {
    switch (change) {
    case StateChange::configure: return {"", offsetof(dtm_instance, configure)};
    case StateChange::set_communication: return {"", offsetof(dtm_instance, set_communication)};
    case StateChange::go_online: return {"", offsetof(dtm_instance, go_online)};
    case StateChange::go_offline: return {"", offsetof(dtm_instance, go_offline)};
    case StateChange::release_communication: break;
    }
    return {"", offsetof(dtm_instance, release_communication)};
}

EntryPoint entry_point(ChannelOperation operation) {
    switch (operation) {
    case ChannelOperation::connect: return {DTM_CHANNEL, offsetof(dtm_channel, connect), true};
    case ChannelOperation::transact: return {DTM_CHANNEL, offsetof(dtm_channel, transact), true};
    case ChannelOperation::disconnect: return {DTM_CHANNEL, offsetof(dtm_channel, disconnect), true};
    case ChannelOperation::identify: return {DTM_CHANNEL, offsetof(dtm_channel, identify), true};
    case ChannelOperation::open_io: return {DTM_CYCLIC_IO, offsetof(dtm_cyclic_io, open), true};
    case ChannelOperation::receive_io: return {DTM_CYCLIC_IO, offsetof(dtm_cyclic_io, receive), true};
    case ChannelOperation::close_io: break;
    }
    return {DTM_CYCLIC_IO, offsetof(dtm_cyclic_io, close), true};
}

EntryPoint entry_point(DeviceOperation operation) {
    switch (operation) {
    case DeviceOperation::describe: return {DTM_DESCRIPTION, offsetof(dtm_description, describe)};
    case DeviceOperation::simulate: return {DTM_DESCRIPTION, offsetof(dtm_description, simulate)};
    case DeviceOperation::fetch: return {DTM_DESCRIPTION, offsetof(dtm_description, fetch)};
    case DeviceOperation::offer: return {DTM_CONNECTIONS, offsetof(dtm_connections, offer)};
    case DeviceOperation::arrange: return {DTM_CONFIGURATION, offsetof(dtm_configuration, arrange)};
    case DeviceOperation::export_file: return {DTM_CONFIGURATION, offsetof(dtm_configuration, export_file)};
    case DeviceOperation::decode: return {DTM_CONFIGURATION, offsetof(dtm_configuration, decode)};
    case DeviceOperation::list: return {DTM_PARAMETERS, offsetof(dtm_parameters, list)};
    case DeviceOperation::read: return {DTM_PARAMETERS, offsetof(dtm_parameters, read)};
    case DeviceOperation::write: return {DTM_PARAMETERS, offsetof(dtm_parameters, write)};
    case DeviceOperation::store: return {DTM_PARAMETERS, offsetof(dtm_parameters, store)};
    case DeviceOperation::diagnose: return {DTM_DIAGNOSTICS, offsetof(dtm_diagnostics, diagnose)};
    case DeviceOperation::read_addresses: return {DTM_ADDRESSING, offsetof(dtm_addressing, read)};
    case DeviceOperation::plan_addresses: return {DTM_ADDRESSING, offsetof(dtm_addressing, plan)};
    case DeviceOperation::list_functions: return {DTM_FUNCTIONS, offsetof(dtm_functions, list)};
    case DeviceOperation::run_function: return {DTM_FUNCTIONS, offsetof(dtm_functions, run)};
    case DeviceOperation::list_interfaces:
        return {DTM_ADDRESS_SERVER, offsetof(dtm_address_server, interfaces)};
    case DeviceOperation::probe_addresses: return {DTM_ADDRESS_SERVER, offsetof(dtm_address_server, probe)};
    case DeviceOperation::hear_requests: return {DTM_ADDRESS_SERVER, offsetof(dtm_address_server, listen)};
    case DeviceOperation::answer_request: break;
    }
    return {DTM_ADDRESS_SERVER, offsetof(dtm_address_server, answer)};
}

EntryPoint scan_entry_point() { return {DTM_CHANNEL, offsetof(dtm_channel, scan)}; }

}  // namespace fieldframe::frame
