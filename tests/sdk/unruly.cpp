// A DTM whose functions go wrong in one way each, for the product codes 900 and up. Its device has one
// byte, 0x64/1/1. From the product code 901 on, its list of functions is wrong.
#include "dtm/attribute_dtm.hpp"
#include "dtm/sdk.hpp"

namespace {

using dtm::Call, dtm::Json, dtm::Result, dtm::Task;

constexpr dtm::Object valve{0x64, 1, 1};

constexpr const char* function_lists[] = {
    R"({"functions": [
        {"id": "echo", "name": "Say it back", "inputs": [
            {"id": "time", "kind": "unsigned", "width": 16, "units": "s", "maximum": 100, "default": 15, "scaling": {"precision": 1}},
            {"id": "side", "kind": "unsigned", "width": 8, "only_choices": true, "choices": [{"raw": 1, "text": "Left"}, {"raw": 2, "text": "Right"}]}],
         "results": [{"id": "sum", "name": "Sum", "kind": "unsigned", "width": 16}]},
        {"id": "sneak"}, {"id": "stray"}, {"id": "halfway", "writes": true}, {"id": "hold", "writes": true}]})",
    R"({})",
    R"({"functions": [{"id": "a"}, {"id": "A"}]})",
    R"({"functions": [{"id": "a", "writes": "yes"}]})",
    R"({"functions": [{"id": "a", "inputs": [{"id": "x"}]}]})",
    R"({"functions": [{"id": "a", "inputs": [{"id": "x", "kind": "unsigned", "width": 8, "default": 256}]}]})",
};

class Unruly final : public dtm::AttributeDtm, public dtm::Functions {
  public:
    Unruly() : AttributeDtm({}) {}

    Result<> configure(const Json& configuration) override {
        variant_ = configuration.at("identity").at("product_code").get<std::size_t>() - 900;
        return {};
    }

    Task<Result<Json>> list_functions(Call& /*call*/, Json /*order*/) override {
        co_return Json::parse(function_lists[variant_ % std::size(function_lists)]);
    }

    Task<Result<Json>> run_function(Call& call, Json order) override {
        const std::string id = order.at("id");
        if (id == "echo") {
            call.report({{"progress", "of the wrong shape"}});
            co_return results({{"sum", input<int>(order, "time") + input<int>(order, "side")}}, "\x1B[2J");
        }
        if (id == "stray") co_return results({{"unstated", 1}});
        const auto opened = co_await device(call).set<std::uint8_t>(valve, 1);
        if (!opened) co_return tl::unexpected(opened.error());
        if (id != "hold") co_return dtm::fail(dtm::Status::failed, "The valve is stuck.");

        call.report_progress(0, 0, "Holding it open");
        constexpr std::chrono::minutes for_long(10);
        co_await call.sleep(for_long);
        [[maybe_unused]] const auto closed =
            co_await device(call).for_cleaning_up().set<std::uint8_t>(valve, 2);
        co_return dtm::cancelled();
    }

  private:
    std::size_t variant_ = 0;
};

Json manifest() {
    return Json::parse(R"({"vendor": "Test", "version": "1", "types": [{"id": "unruly", "kind": "device",
        "identifications": [{"level": "specificSupport", "product_code": {"match": "90."}}]}]})");
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<Unruly>(); }

}  // namespace

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<manifest, create>();
}
