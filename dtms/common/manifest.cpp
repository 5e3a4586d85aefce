#include "dtms/common/manifest.hpp"

#include <fieldframe_version.hpp>

namespace fieldframe::dtms {

dtm::Json own_manifest(std::string_view description, const std::vector<dtm::Json>& types) {
    return {
        {"vendor", "Fieldframe"}, {"version", product_version}, {"description", description}, {"types", types}};
}

dtm::Json gateway_type(std::string_view bus, int in_flight) {
    return {{"id", "gateway"}, {"kind", "gateway"}, {"bus", bus}, {"in_flight", in_flight}};
}

}  // namespace fieldframe::dtms
