#include "dtms/canopen/format/canopen.hpp"

#include "dtms/canopen/format/cofdcml.hpp"
#include "dtms/canopen/format/model.hpp"
#include "dtms/common/description/format.hpp"

namespace fieldframe::canopen {
namespace {

Result<Model> read_markup(const FileSet& files, Report& report) {
    auto document = description::read_xml(files.main, report);
    if (!document) return failure_of(document);
    if (is_cofdcml(document->root)) return read_cofdcml(files, report);
    return read_xdd(std::make_shared<const description::XmlDocument>(std::move(*document)), files, report);
}

}  // namespace

Result<std::unique_ptr<description::DescribedDevice>> read_canopen(const FileSet& files) {
    const description::Family family = description::family_of(files.main);
    const bool is_ini = family == description::Family::canopen_ini;
    if (!is_ini && family != description::Family::canopen_xml)
        return fail(Errc::unsupported, "it is no CANopen description");
    Report report;
    auto model = is_ini ? read_eds(files.main, report) : read_markup(files, report);
    if (!model) return failure_of(model);
    return make_device(std::move(*model), report);
}

}  // namespace fieldframe::canopen
