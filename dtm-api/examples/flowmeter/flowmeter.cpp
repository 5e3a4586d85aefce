// A device DTM for a made-up flow meter: parameters, NE 107 status, and a calibration.
#include <dtm/attribute_dtm.hpp>
#include <dtm/sdk.hpp>

namespace {

using dtm::Call, dtm::Json, dtm::Result, dtm::Task;

constexpr dtm::Object flow{0x64, 1, 1};
constexpr dtm::Object damping{0x64, 1, 2};
constexpr dtm::Object gain{0x64, 1, 3};
constexpr dtm::Object alarms{0x64, 1, 4};

class Flowmeter final : public dtm::AttributeDtm, public dtm::Diagnostics, public dtm::Functions {
  public:
    Flowmeter()
        : AttributeDtm({
              dtm::attribute<float>(flow, "flow", "Flow",
                                    R"({"units": "l/min", "access": "read-only", "role": "monitor"})"),
              dtm::attribute<std::uint16_t>(
                  damping, "damping", "Damping",
                  R"({"units": "s", "maximum": 600, "default": 20, "scaling": {"precision": 1}})"),
              dtm::attribute<float>(gain, "gain", "Gain",
                                    R"({"minimum": 0.5, "maximum": 2.0, "default": 1.0})"),
          }) {}

    Task<Result<Json>> diagnose(Call& call, Json /*order*/) override {
        const auto bits = co_await device(call).get<std::uint8_t>(alarms);
        co_return bits.map([](std::uint8_t set) -> Json {
            if (set & 1U) return {{"status", "failure"}, {"reason", "The coil is broken."}};
            if (set & 2U) return {{"status", "out-of-specification"}, {"reason", "The pipe is not full."}};
            if (set & 4U) return {{"status", "maintenance-required"}, {"reason", "The electrodes are coated."}};
            return {{"status", "good"}};
        });
    }

    Task<Result<Json>> list_functions(Call& /*call*/, Json /*order*/) override {
        const Json reference = dtm::number<float>("reference", "Reference flow",
                                                  R"({"units": "l/min", "minimum": 1.0, "maximum": 500.0})");
        const Json measured = dtm::number<float>("measured", "Measured flow", R"({"units": "l/min"})");
        const Json calibrate{{"id", "calibrate"},
                             {"name", "Calibrate"},
                             {"help", "Sets the gain so that the meter shows the reference flow."},
                             {"warning", "The reported flow will jump. Put its control loop in manual first."},
                             {"writes", true},
                             {"inputs", Json::array({reference})},
                             {"results", Json::array({measured, dtm::number<float>("gain", "New gain")})}};
        co_return Json{{"functions", Json::array({calibrate})}};
    }

    Task<Result<Json>> run_function(Call& call, Json order) override {
        if (order.at("id") != "calibrate")
            co_return dtm::fail(dtm::Status::bad_input, "It has no such function.");
        const auto reference = input<float>(order, "reference");
        const auto measured = co_await mean_flow(call);
        if (!measured) co_return tl::unexpected(measured.error());
        const auto old_gain = co_await device(call).get<float>(gain);
        if (!old_gain) co_return tl::unexpected(old_gain.error());

        const float wanted = *measured > 0 ? *old_gain * reference / *measured : 0;
        if (!(wanted >= 0.5F && wanted <= 2.0F))
            co_return dtm::fail(dtm::Status::failed, "The measured flow is too far from the reference.");
        const auto written = co_await device(call).set<float>(gain, wanted);
        if (!written) co_return tl::unexpected(written.error());
        // The frame reads back parameters, but cannot know what a function wrote.
        const auto kept = co_await device(call).get<float>(gain);
        if (!kept) co_return tl::unexpected(kept.error());
        if (*kept != wanted) co_return dtm::fail(dtm::Status::failed, "The meter did not keep the new gain.");
        co_return results({{"measured", *measured}, {"gain", wanted}});
    }

  private:
    Task<Result<float>> mean_flow(Call& call) {
        constexpr std::uint32_t samples = 4;
        constexpr std::chrono::milliseconds pause(100);
        float sum = 0;
        for (std::uint32_t done = 0; done < samples; ++done) {
            call.report_progress(done, samples, "Measuring the flow");
            const auto sample = co_await device(call).get<float>(flow);
            if (!sample) co_return sample;
            sum += *sample;
            const bool goes_on = co_await call.sleep(pause);
            if (!goes_on) co_return dtm::cancelled();
        }
        co_return sum / samples;
    }
};

Json manifest() {
    return Json::parse(R"({"vendor": "Example", "version": "1.0", "description": "The FM-100 flow meter",
        "types": [{"id": "fm-100", "kind": "device", "identifications": [
            {"level": "specificSupport", "vendor_id": 65535, "product_code": 100}]}]})");
}

std::unique_ptr<dtm::Dtm> create(std::string_view type) {
    return type == "fm-100" ? std::make_unique<Flowmeter>() : nullptr;
}

}  // namespace

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<manifest, create>();
}
