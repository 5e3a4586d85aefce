#include "comm/cip/file_object.hpp"
#include "dtm/sdk.hpp"
#include "dtms/common/manifest.hpp"
#include "dtms/common/offline/configurator.hpp"
#include "dtms/eds/file_upload.hpp"
#include "dtms/eds/format/details.hpp"
#include "dtms/eds/format/io_offer.hpp"
#include "dtms/eds/format/layout.hpp"
#include "dtms/eds/format/profile_writer.hpp"
#include "dtms/eds/placement.hpp"
#include "dtms/eds/simulated_objects.hpp"
#include "topology/io_json.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

dtm::Result<eds::Eds> read_saved(Bytes file) {
    auto read = eds::read_eds(as_text(file)).and_then(eds::usable);
    if (!read) return refusal_of(read.error());
    return std::move(*read);
}

Json summary_of(const eds::Eds& file) {
    Json identity = file.identity;
    identity.erase("serial");
    identity.erase("status");
    identity.update({{"vendor_name", file.vendor_name}, {"catalog_number", file.catalog_number}});
    const eds::Origin& origin = file.origin;
    Json summary{{"kind", origin.kind},
                 {"identity", identity},
                 {"description", trim(file.file.description)},
                 {"file_revision", file.file_revision},
                 {"networks", file.networks},
                 {"ports", eds::ports_of(file)},
                 {"icon_file", file.icon_file},
                 {"parameter_count", file.parameters.size()},
                 {"extension", origin.kind == "cip-eds" ? ".eds" : ".xml"},
                 {"exports", exports_to_json(eds::export_formats())},
                 {"findings", file.findings}};
    if (!origin.profile_id.empty()) summary["profile_id"] = origin.profile_id;
    if (!origin.links.empty()) summary["links"] = links_to_json(origin.links);
    if (!origin.unusable.empty()) summary["unusable"] = origin.unusable;
    return summary;
}

class EdsDtm final : public CipDeviceDtm,
                     public dtm::Interpreter,
                     public dtm::Connections,
                     public dtm::Configurator {
  public:
    dtm::Result<> adopt(const Buffer& file) override {
        return read_saved(file).map([this](eds::Eds read) { file_ = std::move(read); });
    }

    dtm::Result<dtm::Message> describe(const Json& order, const Buffer& saved) override {
        const auto file = eds::read_eds(as_text(saved));
        if (!file) return refusal_of(file.error());
        Json document = summary_of(*file);
        if (!order.value("summary", false)) {
            document["details"] = eds::details_of(*file);
            if (!file->values.empty()) document["values"] = values_to_json(file->values);
            document.update(parameters_document(place_parameters(*file)));
        }
        return dtm::Message{json_text(document), file->icon};
    }

    dtm::Result<dtm::Message> simulate(const Json& order, const Buffer& saved) override {
        const auto file = read_saved(saved);
        if (!file) return failure_of(file);
        return dtm::Message{json_text(simulated_objects(*file, values_from_json(order.at("values")))), {}};
    }

    dtm::Result<dtm::Message> offer(const Json& order, const Buffer& files) override {
        const Bytes own =
            Bytes(files).first(std::min(order.value("adapter_offset", files.size()), files.size()));
        const Bytes adapter = Bytes(files).subspan(own.size());
        const auto file = read_saved(own);
        if (!file) return failure_of(file);
        eds::PathChoices choices{.values = values_from_json(order.at("values"))};
        if (order.contains("slot")) choices.slot = order["slot"].get<std::uint8_t>();
        if (order.contains("symbol")) choices.symbol = order["symbol"].get<std::string>();
        IoModel model = eds::offer_io(*file, choices);
        if (choices.slot && !adapter.empty()) {
            // A module that does not fit the chassis has no proxies. The frame checks the fit itself.
            if (const auto merged = eds::read_proxied(as_text(adapter), as_text(own), *choices.slot))
                eds::add_proxied_io(model, *merged, choices);
        }
        return dtm::Message{json_text(model), {}};
    }

    dtm::Result<dtm::Message> export_file(const Json& order, const Buffer& saved) override {
        const auto text = eds::export_profiles(as_text(saved), order.at("format").get<std::string>(),
                                               values_from_json(order.at("values")));
        if (!text) return refusal_of(text.error());
        return dtm::Message{{}, to_buffer(as_bytes(*text))};
    }

    dtm::Task<dtm::Result<>> fetch(dtm::Call& call) override {
        for (const std::uint32_t instance : {cip::own_eds_instance, cip::related_eds_instance}) {
            auto file = co_await upload_file(link_for(call), instance);
            if (!file && instance == cip::own_eds_instance) co_return failure_of(file);
            if (file) call.report(Json::object(), std::move(*file));
        }
        co_return dtm::Result<>();
    }

  private:
    dtm::Task<dtm::Result<CipDeviceModel>> learn(DeviceLink link,
                                                 std::vector<std::string> /*wanted*/) override {
        if (!file_) co_return dtm::fail(dtm::Status::bad_input, "The device has no EDS.");
        const auto said = co_await read_parameter_class(link);
        if (!said) co_return failure_of(said);
        // Many files leave [ParamClass] out, and many devices the class attributes.
        ParameterClassFacts facts = parameter_class_in(*file_);
        if (said->highest_instance) facts.highest_instance = said->highest_instance;
        facts.descriptor = facts.descriptor.value_or(0) | said->descriptor.value_or(0);
        std::vector<eds::FlatAssembly> assemblies = eds::flatten_assemblies(*file_);
        for (eds::FlatAssembly& assembly : assemblies) {
            // By the standard it cannot be addressed, but many devices give it all the same.
            if (!assembly.implied_object || !assembly.is_sound || assembly.members.empty()) continue;
            const auto data = co_await link.try_read(*assembly.implied_object);
            if (data && data->size() == assembly.default_data.size()) assembly.object = assembly.implied_object;
        }
        co_return place_parameters(*file_, facts, std::move(assemblies));
    }

    std::optional<eds::Eds> file_;
};

dtm::Json manifest() {
    const Json type{{"id", "device"}, {"kind", "device"}, {"extensions", Json::array({".eds", ".xml"})}};
    return own_manifest("CIP devices, by their Electronic Data Sheets or XML profiles", {type});
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<EdsDtm>(); }

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
