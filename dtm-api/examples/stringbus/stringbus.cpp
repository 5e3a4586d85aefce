// A gateway DTM for Stringbus, a made-up network behind the vendor-specific port type 150.
#include <dtm/node_gateway.hpp>
#include <dtm/sdk.hpp>

namespace {

/// A bit for each of the nodes 0 to 31 that the master has heard.
constexpr dtm::Object live_list{0x70, 1, 1};

class Stringbus final : public dtm::NodeGateway {
  public:
    Stringbus() : NodeGateway(0, 31, std::chrono::milliseconds(500)) {}

  private:
    dtm::Task<dtm::Result<std::vector<std::uint8_t>>> nodes_to_ask(dtm::Call& call) override {
        std::vector<std::uint8_t> nodes = all_nodes();
        const auto live = co_await bridge(call).get<std::uint32_t>(live_list);
        if (!live && dtm::is_refusal(live.error())) co_return nodes;  // Older masters keep no list.
        if (!live) co_return tl::unexpected(live.error());
        std::erase_if(nodes, [&](std::uint8_t node) { return ((*live >> node) & 1U) == 0; });
        co_return nodes;
    }
};

dtm::Json manifest() {
    return dtm::Json::parse(
        R"({"vendor": "Example", "version": "1.0", "description": "Stringbus behind its master",
        "types": [{"id": "master", "kind": "gateway", "bus": "port-type-150", "port_types": [150], "in_flight": 1}]})");
}

std::unique_ptr<dtm::Dtm> create(std::string_view type) {
    return type == "master" ? std::make_unique<Stringbus>() : nullptr;
}

}  // namespace

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<manifest, create>();
}
