#include "tests/support/plant_builder.hpp"

#include "frame/services/simulation.hpp"
#include "tests/support/online_frame.hpp"

namespace fieldframe::test {
namespace {

Json fields_of(std::string_view more) { return Json::parse("{" + std::string(more) + "}"); }

Paths paths_in(const Json& entries) {
    Paths paths;
    for (const Json& entry : entries) {
        if (!paths.insert(entry.at("path").get<std::string>()).second && entry.contains("serial")) {
            throw std::runtime_error("two devices have the path " + entry.at("path").dump());
        }
    }
    return paths;
}

}  // namespace

PlantBuilder& PlantBuilder::network(const std::string& name, const std::string& kind, std::string_view more) {
    Json network{{"name", name}, {"kind", kind}, {"absent_ms", 0}};
    network.update(fields_of(more));
    plant_["networks"].push_back(std::move(network));
    return *this;
}

PlantBuilder& PlantBuilder::device(const std::string& name, const std::string& network, const Json& address,
                                   std::string_view more) {
    return add_device(name, {{"device_type", 7}, {"network", network}, {"address", address}}, more);
}

PlantBuilder& PlantBuilder::card(const std::string& name, const std::string& chassis, int slot,
                                 const std::string& network, const Json& address, std::string_view more) {
    const Json ports =
        Json::array({{{"network", chassis}, {"address", slot}}, {{"network", network}, {"address", address}}});
    return add_device(name, {{"device_type", 12}, {"ports", ports}}, more);
}

PlantBuilder& PlantBuilder::described(const std::string& name, const std::string& network, const Json& address,
                                      const std::string& description, std::string_view more) {
    Json device{{"name", name},
                {"description", description},
                {"serial", 0x1000 + device_count()},
                {"network", network},
                {"address", address}};
    device.update(fields_of(more));
    plant_["devices"].push_back(std::move(device));
    return *this;
}

PlantBuilder& PlantBuilder::add_device(const std::string& name, Json device, std::string_view more) {
    device.update({{"name", name},
                   {"product_name", name},
                   {"vendor_id", 1},
                   {"product_code", 1},
                   {"serial", 0x1000 + device_count()}});
    device.update(fields_of(more));
    plant_["devices"].push_back(std::move(device));
    return *this;
}

PlantBuilder& PlantBuilder::remove(const std::string& device) {
    std::erase_if(plant_["devices"].get_ref<Json::array_t&>(),
                  [&](const Json& each) { return each["name"] == device; });
    return *this;
}

PlantBuilder& PlantBuilder::change(const std::string& name, std::string_view more) {
    for (const char* list : {"devices", "networks"}) {
        for (Json& entry : plant_[list]) {
            if (entry["name"] != name) continue;
            entry.update(fields_of(more));
            return *this;
        }
    }
    throw std::runtime_error("the plant has no " + name);
}

std::unique_ptr<sim::Simulator> PlantBuilder::start() const {
    OnlineFrame reader;
    auto simulator = frame::read_plant(reader.frame, text(), {}).and_then([](sim::PlantModel model) {
        return sim::Simulator::start(std::move(model), sim::Simulator::Addresses::loopback_only);
    });
    if (!simulator) throw std::runtime_error(simulator.error().message);
    return std::move(*simulator);
}

PlantBuilder small_plant() {
    PlantBuilder plant;
    plant.network("rack", "backplane", R"("slots": 7)").network("dnet", "devicenet");
    plant.device("plc", "rack", 0, R"("device_type": 14)").card("enet", "rack", 1, "lan", "127.30.0.1");
    plant.card("scanner", "rack", 3, "dnet", 0).device("valves", "dnet", 12);
    return plant.device("drive", "dnet", 5,
                        R"("attributes": [{"object": "0x93/62/9", "value": "10 00", "settable": true}])");
}

PlantBuilder plant_with_two_cards() { return small_plant().card("second", "rack", 2, "lan", "127.30.0.2"); }

Paths small_plant_paths() {
    return {"127.30.0.1", "127.30.0.1,1,0", "127.30.0.1,1,3", "127.30.0.1,1,3,2,5", "127.30.0.1,1,3,2,12"};
}

Paths Scanned::paths() const { return paths_in(json().at("devices")); }

Paths Scanned::problem_paths() const { return paths_in(json().at("problems")); }

Json Scanned::device(const std::string& path) const {
    const Json document = json();
    for (const Json& device : document.at("devices")) {
        if (device.at("path") == path) return device;
    }
    throw std::runtime_error("no device has the path " + path + " in " + out);
}

std::string Scanned::problem(const std::string& path) const {
    std::string messages;
    const Json document = json();
    for (const Json& problem : document.at("problems")) {
        if (problem.at("path") == path) messages += problem.at("message").get<std::string>();
    }
    return messages;
}

Scanned scan_json(Words arguments) {
    arguments.insert(arguments.begin(), {"scan", "--json"});
    Scanned scanned{run_program(std::move(arguments))};
    if (scanned.exit_code != 0 && scanned.exit_code != 3)
        throw std::runtime_error("the scan failed: " + scanned.err);
    return scanned;
}

}  // namespace fieldframe::test
