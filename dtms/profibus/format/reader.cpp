#include "dtms/profibus/format/reader.hpp"

#include "dtms/common/description/format.hpp"
#include "dtms/common/description/iso15745.hpp"
#include "dtms/common/description/values.hpp"
#include "dtms/profibus/format/contents.hpp"
#include "dtms/profibus/format/station.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

using description::DescribedDevice;
using description::Family;
using description::Report;
using description::Setup;
using description::Summary;

class GsdDevice final : public DescribedDevice {
  public:
    GsdDevice(Gsd gsd, Summary summary) : gsd_(std::move(gsd)), summary_(std::move(summary)) {
        const Keywords& keywords = gsd_.keywords;
        summary_.identity = {
            .product_code = static_cast<std::uint32_t>(number_in(keywords, "ident_number").value_or(0)),
            .vendor_name = text_in(keywords, "vendor_name"),
            .product_name = text_in(keywords, "model_name"),
            .catalog_number = text_in(keywords, "ordernumber"),
            .version = text_in(keywords, "revision")};
        summary_.exports = {{"dp", "Parameter and configuration bytes, with the modules", ".ini"}};
        summary_.decodes = "Slave_Diag bytes in hex";
        if (gsd_.has("station_type"))
            summary_.unusable = "it describes a PROFIBUS master, and only slaves are set up";
    }

    [[nodiscard]] const Summary& summary() const override { return summary_; }
    [[nodiscard]] description::Contents contents() const override { return contents_of(gsd_); }
    [[nodiscard]] description::ParameterSet parameters(const Setup& setup) const override {
        return station_of(gsd_, setup).parameters;
    }
    [[nodiscard]] Layout layout(const Setup& setup) const override {
        return layout_of(gsd_, station_of(gsd_, setup));
    }
    [[nodiscard]] Result<std::string> export_as(std::string_view /*format*/,
                                                const Setup& setup) const override {
        return configuration_text(gsd_, station_of(gsd_, setup), setup);
    }
    [[nodiscard]] Result<std::vector<std::string>> decode(std::string_view input,
                                                          const Setup& setup) const override {
        const auto bytes = parse_hex(input);
        if (!bytes) return failure_of(bytes);
        return decode_diagnosis(gsd_, station_of(gsd_, setup), *bytes);
    }

  private:
    Gsd gsd_;
    Summary summary_;
};

Result<Gsd> read_saved(std::string_view saved, Report& report) {
    if (description::family_of(saved) != Family::gsd) return fail(Errc::bad_input, "it is no GSD");
    return decode_text(saved).and_then([&](const std::string& text) { return read_gsd(text, report); });
}

/// The standard gives the number no form. With hex digits in it, it needs no "0x".
std::optional<std::uint32_t> number_named(const description::Handle& handle) {
    const auto number = description::parse_unsigned(handle.identification);
    return number ? number : description::parse_unsigned("0x" + handle.identification);
}

/// Its findings are passed on under the handle's line.
Result<Gsd> read_wrapped(const FileSet::Linked& file, const description::Handle& handle, Report& report) {
    Report own;
    auto gsd = read_saved(file.content, own);
    if (!gsd) return gsd;
    const std::size_t ident = number_in(gsd->keywords, "ident_number").value_or(0);
    if (number_named(handle) != ident && description::parse_unsigned("0x" + handle.identification) != ident)
        return fail(Errc::bad_input, "its Ident_Number is 0x{:04X}, not {}", ident,
                    quote(handle.identification));
    const std::size_t revision = number_in(gsd->keywords, "gsd_revision").value_or(0);
    if (description::parse_unsigned(handle.revision) != revision)
        report.warn(handle.line, "{} has GSD_Revision {}, not {}", quote(file.name), revision,
                    quote(handle.revision));
    report.adopt(handle.line, file.name, own.take());
    return gsd;
}

Result<std::unique_ptr<DescribedDevice>> read_wrapper(const FileSet& files) {
    Report report;
    const auto document = description::read_xml(files.main, report);
    if (!document) return failure_of(document);
    const auto profiles = description::profiles_in(document->root);
    const auto handle = description::handle_in(document->root);
    if (profiles.empty() || !handle)
        return fail(Errc::bad_input, "it is a PROFIBUS profile with no ExternalProfileHandle");
    Summary summary{.kind = "gsd-wrapper", .network = "profibus", .extension = ".xml"};
    const auto number = number_named(*handle);
    if (equals_in_any_case(profiles.front().technology, "EDDL")) {
        summary.kind = "eddl-wrapper";
        summary.identity.vendor_id = number;
        summary.unusable =
            fmt::format("it wraps the EDD {}, and that language is not read",
                        quote(handle->location.empty() ? handle->identification : handle->location));
    } else {
        summary.identity.product_code = number;
        summary.links = {{"gsd", handle->location,
                          number ? Json{{"kind", "gsd"}, {"identity", {{"product_code", *number}}}} : Json()}};
    }
    if (const FileSet::Linked* file = summary.links.empty() ? nullptr : files.find("gsd")) {
        auto gsd = read_wrapped(*file, *handle, report);
        if (gsd) {
            summary.findings = report.take();
            return std::make_unique<GsdDevice>(std::move(*gsd), std::move(summary));
        }
        summary.unusable =
            fmt::format("{} is not the file that it wraps: {}", quote(file->name), gsd.error().message);
    }
    summary.findings = report.take();
    return description::unresolved_wrapper(std::move(summary), profiles.front(), *handle);
}

}  // namespace

Result<std::unique_ptr<DescribedDevice>> read_device(const FileSet& files) {
    const Family family = description::family_of(files.main);
    if (family == Family::gsd_xml) return read_wrapper(files);
    if (family != Family::gsd) return fail(Errc::unsupported, "it is no GSD");
    Report report;
    auto gsd = read_saved(files.main, report);
    if (!gsd) return failure_of(gsd);
    return std::make_unique<GsdDevice>(
        std::move(*gsd),
        Summary{.kind = "gsd", .network = "profibus", .extension = ".gsd", .findings = report.take()});
}

}  // namespace fieldframe::profibus
