#pragma once

#include "frame/config/documents.hpp"

namespace fieldframe::frame::cli {

void print_device_io(const ProjectDevice& device, const DeviceIo& io);
/// All of them, if `ids` is empty.
void print_chosen(const ProjectDevice& device, const DeviceIo& io, const std::vector<std::string>& ids = {});
void print_safety_identifiers(const IoSettings& settings);
void print_configuration(const config::Configuration& configuration);
[[nodiscard]] std::string maps_text(const std::vector<config::IoMap>& maps);

}  // namespace fieldframe::frame::cli
