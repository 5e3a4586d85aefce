#include "dtms/common/offline/offline_library.hpp"

#include "dtm/sdk.hpp"
#include "dtms/common/manifest.hpp"
#include "dtms/common/offline/configurator.hpp"

namespace fieldframe::dtms {
namespace {

/// Each library has a copy of its own.
OfflineFormat& own_format() {
    static OfflineFormat format;
    return format;
}

/// It keeps nothing between calls, each of which brings the file.
class OfflineDtm final : public dtm::Dtm, public dtm::Interpreter, public dtm::Configurator {
  public:
    dtm::Result<> adopt(const Buffer& /*file*/) override { return {}; }

    dtm::Result<dtm::Message> describe(const Json& order, const Buffer& file) override {
        return answer(describe_device, order, file);
    }
    dtm::Result<dtm::Message> arrange(const Json& order, const Buffer& file) override {
        return answer(arrange_device, order, file);
    }
    dtm::Result<dtm::Message> export_file(const Json& order, const Buffer& file) override {
        return answer(export_device, order, file);
    }
    dtm::Result<dtm::Message> decode(const Json& order, const Buffer& file) override {
        return answer(decode_for_device, order, file);
    }

  private:
    using Step = dtm::Result<dtm::Message> (*)(const description::DescribedDevice&, const Json&);

    static dtm::Result<dtm::Message> answer(Step step, const Json& order, const Buffer& file) {
        const auto device = open_file_set(as_text(file)).and_then(own_format().read);
        if (!device) return refusal_of(device.error());
        return step(**device, order);
    }
};

dtm::Json offline_manifest() {
    const Json type{{"id", "device"}, {"kind", "device"}, {"extensions", own_format().extensions}};
    return own_manifest(own_format().description, {type});
}

std::unique_ptr<dtm::Dtm> create_offline(std::string_view /*type*/) { return std::make_unique<OfflineDtm>(); }

}  // namespace

const dtm_library* offline_library(OfflineFormat format) {
    own_format() = std::move(format);
    return dtm::library<offline_manifest, create_offline>();
}

}  // namespace fieldframe::dtms
