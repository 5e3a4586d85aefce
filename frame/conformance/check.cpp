#include "frame/conformance/check.hpp"

#include <algorithm>
#include <array>

#include <boost/dll/library_info.hpp>

#include "frame/conformance/exercises.hpp"
#include "frame/plugins/user_plugins.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::conformance {
namespace {

using Conduct = FakeChannel::Conduct;
constexpr std::uint16_t gateway_port = 2;

Verdict check_exports(const std::filesystem::path& library) {
    const auto failure = [](std::string message) {
        return Verdict{Check::exports, "", Verdict::Result::failed, std::move(message)};
    };
    std::vector<std::string> symbols;
    try {
        symbols = boost::dll::library_info(library).symbols();
    } catch (const std::exception&) {
        return failure(
            "It is no shared library for this computer, or it is cut short. Build or copy it again.");
    }
    if (std::erase(symbols, DTM_ENTRY_NAME) == 0)
        return failure("It does not export " DTM_ENTRY_NAME
                       ". Define that as dtm/abi.h declares it, in C++ with extern \"C\".");
    if (symbols.empty())
        return {Check::exports, "", Verdict::Result::passed, DTM_ENTRY_NAME " and nothing else"};
    return failure(
        fmt::format("It also exports {}, such as {}, which may clash with another library's. Build it with "
                    "fieldframe_add_dtm.",
                    count_of(symbols.size(), "symbol"), quote(symbols.front())));
}

/// A device that the type says it serves, as far as its first identification gives plain values.
Identity identity_for(const DtmType& type) {
    const auto field = [&type](std::size_t place, std::uint32_t most) {
        const auto& stated =
            type.identifications.empty() ? std::nullopt : type.identifications.front().identity.at(place).value;
        return static_cast<std::uint16_t>(parse_decimal(stated.value_or(""), most).value_or(1));
    };
    const Revision revision{static_cast<std::uint8_t>(field(3, UINT8_MAX)),
                            static_cast<std::uint8_t>(field(4, UINT8_MAX))};
    return {field(0, UINT16_MAX), field(1, UINT16_MAX), field(2, UINT16_MAX), revision, 0, 0x1000,
            "Conformance check"};
}

dtm::Message configuration_for(const Bench& bench, const Buffer& description) {
    const DtmType& type = bench.type;
    Json document{{"options", Json::object()}, {"pace", "normal"}};
    if (type.kind != "communication") document["identity"] = bench.identity;
    if (type.kind == "gateway")
        document["port"] =
            Port{gateway_port, type.port_types.empty() ? std::uint16_t{0} : type.port_types.front(), type.bus};
    return {json_text(document), type.extensions.empty() ? Buffer() : description};
}

Task<> cancel_each(Bench& bench, const std::vector<Exercise>& exercises) {
    for (const Exercise& each : exercises) {
        bench.channel.behave(Conduct::keeps_silent);
        std::ignore = co_await bench.run(Check::cancellation, each, true);
    }
    bench.pass(Check::cancellation, count_of(exercises.size(), "call") + " cancelled");
}

/// All of them for a short call, and some across a long one.
std::vector<std::size_t> steps_to_spoil(std::size_t requests) {
    constexpr std::size_t first_steps = 16;
    std::vector<std::size_t> steps;
    for (std::size_t step = 0; step < requests; step += step < first_steps ? 1 : requests / 4 + 1)
        steps.push_back(step);
    if (!steps.empty() && steps.back() != requests - 1) steps.push_back(requests - 1);
    return steps;
}

Task<> spoil_each_step(Bench& bench, const std::vector<Exercise>& exercises) {
    std::size_t trials = 0;
    for (const Exercise& each : exercises) {
        bench.channel.behave(Conduct::answers);
        std::ignore = co_await bench.run(Check::documents, each);
        for (const std::size_t step : steps_to_spoil(bench.channel.requests().size())) {
            for (const Conduct conduct : {Conduct::times_out, Conduct::babbles, Conduct::misleads}) {
                bench.channel.behave(conduct, step);
                const auto outcome = co_await bench.run(Check::failing_channel, each);
                ++trials;
                if (outcome && each.must_fail_with_its_channel && conduct == Conduct::times_out && step == 0 &&
                    !bench.channel.requests().empty())
                    bench.fault(
                        Check::failing_channel,
                        each.name +
                            " succeeded, though no request of it was answered. Pass the channel's failure on.");
            }
        }
    }
    trials > 0 ? bench.pass(Check::failing_channel, count_of(trials, "trial"))
               : bench.skip(Check::failing_channel, "No call of it used the channel.");
}

Task<> check_type(Bench& bench, const Buffer& description) {
    const DtmType& type = bench.type;
    const bool is_interpreter = !type.extensions.empty();
    const dtm::Message configuration = configuration_for(bench, description);
    if (!bench.create()) co_return;
    bool is_offline = false;
    if (is_interpreter) is_offline = co_await exercise_interpreter(bench, description);
    bool holds = !bench.is_broken();
    // An instance may go online more than once.
    if (holds) holds = co_await bench.bring_online(configuration);
    if (holds) holds = co_await bench.take_offline();
    if (holds) holds = co_await bench.bring_online(configuration);
    if (!holds) co_return;
    bench.pass(Check::life_cycle, "online and offline twice, and released in two states");

    std::vector<Exercise> exercises;
    if (is_offline) bench.skip(Check::data_sets, "Its devices are offline only.");
    if (type.kind == "device" && !is_offline)
        exercises = co_await exercise_device(bench, is_interpreter && description.empty());
    if (type.kind == "gateway") exercises = co_await exercise_gateway(bench, gateway_port);
    if (type.kind == "communication") exercises = co_await exercise_communication(bench);
    co_await cancel_each(bench, exercises);
    if (type.kind != "communication") {
        // A cancelled list has left it without its parameters.
        bench.channel.behave(Conduct::answers);
        if (!exercises.empty()) std::ignore = co_await bench.run(Check::documents, exercises.back());
        co_await spoil_each_step(bench, exercises);
    }
    if (!bench.is_broken()) holds = co_await bench.take_offline();
    if (holds && !bench.is_broken() && bench.create()) co_await bench.bring_online(configuration);
}

}  // namespace

Task<std::vector<Verdict>> check_dtm(EventLoop& loop, CheckOrder order) {
    std::vector<Verdict> verdicts{check_exports(order.library)};
    const std::string name = name_of_library(order.library);
    const Plugin plugin{name, order.library, "process", load_in_isolation(name, order.library, order.limits)};
    if (!plugin.library) {
        verdicts.push_back({Check::loading, "", Verdict::Result::failed,
                            fmt::format("The frame cannot use it: {}. Its entry must only return a dtm_library "
                                        "of ABI {} with a manifest, as docs/dtm-abi.md has it.",
                                        plugin.library.error().message, DTM_ABI_VERSION)});
        co_return verdicts;
    }
    const std::vector<DtmType>& types = plugin.library->manifest.types;
    verdicts.push_back({Check::loading, "", Verdict::Result::passed,
                        fmt::format("ABI {}, and a manifest with {}", plugin.library->abi_version,
                                    count_of(types.size(), "type"))});
    for (const DtmType& type : types) {
        Bench bench(loop, {&plugin, &type}, order.limits, identity_for(type));
        co_await check_type(bench, order.description);
        const std::vector<Verdict> more = co_await bench.conclude();
        verdicts.insert(verdicts.end(), more.begin(), more.end());
    }
    co_return verdicts;
}

std::string to_string(Check check) {
    constexpr std::array names{"exports",   "loading",    "life-cycle",   "documents",
                               "data-sets", "completion", "cancellation", "failing-channel"};
    return names.at(static_cast<std::size_t>(check));
}

std::string to_string(Verdict::Result result) {
    constexpr std::array names{"passed", "skipped", "failed"};
    return names.at(static_cast<std::size_t>(result));
}

std::size_t count_failures(const std::vector<Verdict>& verdicts) {
    return static_cast<std::size_t>(std::ranges::count(verdicts, Verdict::Result::failed, &Verdict::result));
}

Json check_document(const CheckOrder& order, const std::vector<Verdict>& verdicts) {
    Json checks = Json::array();
    for (const Verdict& each : verdicts) {
        checks.push_back({{"type", each.type},
                          {"check", to_string(each.check)},
                          {"result", to_string(each.result)},
                          {"message", each.message}});
    }
    return {{"library", order.library.string()}, {"passed", count_failures(verdicts) == 0}, {"checks", checks}};
}

}  // namespace fieldframe::frame::conformance
