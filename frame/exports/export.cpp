#include "frame/exports/export.hpp"

#include <algorithm>

namespace fieldframe::frame::exports {

const Format* find_format(std::string_view Format::* field, std::string_view value) {
    const auto* found = std::ranges::find(formats, value, field);
    return found == formats.end() ? nullptr : found;
}

Task<Outcome<std::string>> export_project(Frame& frame, const Project& project, Plant plant,
                                          const Format& format) {
    if (format.is_whole) co_await add_settings(frame, project, plant);
    co_return format.write(plant);
}

}  // namespace fieldframe::frame::exports
