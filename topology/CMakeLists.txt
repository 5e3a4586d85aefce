fieldframe_library(topology
    SOURCES
        bus_category.cpp bytes.cpp cip_path.cpp device_report.cpp encoding.cpp epath.cpp identity.cpp ipv4.cpp
        json.cpp json_fields.cpp message.cpp multiple_service.cpp network_graph.cpp object_address.cpp parameter.cpp
        parameter_input.cpp parameter_json.cpp parameter_list.cpp parameter_value.cpp reply_meaning.cpp route_finder.cpp
        scan_planner.cpp service.cpp status.cpp target.cpp text.cpp health.cpp mac_address.cpp ip_settings.cpp
        address_setting.cpp io_model.cpp connection_support.cpp connection_choice.cpp io_json.cpp
        master_slave_choice.cpp file_set.cpp layout.cpp json_list_text.cpp parameter_document.cpp
    USES Iconv::Iconv)
fieldframe_embed(topology embedded_vendor_table vendors.tsv)
add_subdirectory(xml)
add_subdirectory(fdt)
