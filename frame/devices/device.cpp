#include "frame/devices/device.hpp"

#include "frame/catalog/dtm_choice.hpp"
#include "frame/channels/io_request.hpp"
#include "frame/devices/linked_files.hpp"
#include "topology/parameter_input.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::frame {
namespace {

std::string remark_on(const Match& match, const Identity& device, const CipPath& path) {
    std::string nearest;
    if (match.entry) {
        nearest = fmt::format(" The nearest, {}, is for revision {}.", match.entry->file_name,
                              to_string(match.entry->identity.revision.value_or(Revision())));
    }
    return fmt::format(
        "The catalogue has no description of {} at revision {}, so only what the device says of itself is "
        "known.{} "
        "Try \"catalog add FILE\" or \"catalog pull {}\".",
        product_label_of(device), device.revision ? to_string(*device.revision) : "?", nearest,
        to_string(path));
}

struct Served {
    DtmChoice dtm;
    std::optional<DescriptionFile> description;
    std::string remark;
};

Task<Outcome<Served>> serve_by_file(Frame& frame, std::filesystem::path file, const Identity& device,
                                    const CipPath& path) {
    auto read = co_await usable_file(frame, file);
    if (!read) co_return failure_of(read);
    const Identity& described = read->first.entry.identity;
    if (!described.is_same_product(device)) {
        co_return fail(dtm::Status::bad_input, "{} describes {}, and the device at {} is {}", file.string(),
                       read->first.entry.label(), to_string(path), product_label_of(device));
    }
    co_return dtm_for(frame.registry, read->second).map([&](DtmChoice choice) {
        return Served{choice, std::move(read->second), {}};
    });
}

Outcome<Served> serve_by_identity(Frame& frame, const Identity& device, const Location& at,
                                  const std::string& chosen) {
    const auto ranking = rank_dtms(frame.registry, frame.catalog, device, at.channel.bus);
    if (!ranking) return failure_of(ranking);
    const auto best = ranking->best(chosen);
    if (!best) return failure_of(best);
    Served served{.dtm = (*best)->dtm};
    if ((*best)->rule.level == fdt::SupportLevel::generic && chosen.empty())
        served.remark = remark_on(ranking->match, device, at.path);
    if (!(*best)->description) return served;
    return frame.catalog.file_of(*(*best)->description).map([&](DescriptionFile file) {
        served.description = std::move(file);
        return served;
    });
}

Task<Outcome<Served>> serve(Frame& frame, const DeviceOrder& order, const Identity& device,
                            const Location& at) {
    if (order.wants_generic_dtm) {
        if (const auto generic = frame.registry.generic_device()) co_return Served{.dtm = *generic};
        co_return fail(dtm::Status::bad_input, "no generic DTM is loaded; see \"fieldframe dtm list\"");
    }
    if (order.description) co_return co_await serve_by_file(frame, *order.description, device, at.path);
    co_return serve_by_identity(frame, device, at, order.dtm);
}

Sender holding_back_writes(Sender send, std::shared_ptr<const bool> passes_writes, EventLoop& loop) {
    return [send = std::move(send), passes_writes = std::move(passes_writes), &loop](
               ChannelOperation operation, dtm::Request request, OnDone on_done) -> Cancel {
        if (*passes_writes || !is_write(operation, request))
            return send(operation, std::move(request), std::move(on_done));
        loop.post([on_done = std::move(on_done)] {
            on_done(
                fail(dtm::Status::write_refused, "A write was stopped, since the user has not agreed to it."));
        });
        return [] {};
    };
}

}  // namespace

Task<Outcome<Device>> Device::open(ChannelTree& tree, DeviceOrder order) {
    auto reached = co_await reach(tree, order.path);
    if (!reached) co_return failure_of(reached);
    auto identity = co_await identify_target(tree, *reached);
    if (!identity) co_return failure_of(identity);
    if (const auto is_meant = order.check_identity ? order.check_identity(*identity) : Outcome<>(); !is_meant)
        co_return failure_of(is_meant);
    Device device(tree, std::move(*reached), std::move(*identity));
    auto served = co_await serve(tree.frame(), order, device.identity_, device.reached_.device);
    if (!served) co_return failure_of(served);
    device.description_ = std::move(served->description);
    device.remark_ = std::move(served->remark);

    Buffer file = device.description_ ? to_buffer(as_bytes(device.description_->content)) : Buffer();
    Location at = device.reached_.device;
    if (order.holds_back_writes)
        at.channel.send = holding_back_writes(at.channel.send, device.passes_writes_, tree.frame().loop);
    auto instance = co_await tree.open_device(at, device.identity_, served->dtm, std::move(file));
    if (!instance) co_return failure_of(instance);
    device.instance_ = std::move(*instance);
    if (!order.lists_parameters) co_return device;
    const Json list_order{{"wanted", order.wanted}};
    const auto answer = co_await device.ask(DeviceOperation::list, list_order);
    auto list =
        read_answer(device.dtm(), answer, [](const Json& document) { return document.get<ParameterList>(); });
    if (!list) co_return failure_of(list);
    device.parameters_ = std::move(*list);
    co_return device;
}

Task<> Device::close() { return tree_->close(instance_); }

Task<Outcome<Readout>> Device::read(std::vector<const Parameter*> parameters) {
    std::vector<std::string> ids;
    std::set<std::string> listed;
    for (const Parameter* parameter : parameters) {
        std::vector<std::string> needed = parameter->links();
        needed.push_back(parameter->id);
        std::ranges::copy_if(needed, std::back_inserter(ids),
                             [&](const std::string& id) { return listed.insert(id).second; });
    }
    const Json order{{"ids", ids}};
    const auto answer = co_await ask(DeviceOperation::read, order);
    co_return read_answer(dtm(), answer, [&](const Json& document) {
        Readout readout{values_from_json(document.at("values")), {}};
        for (auto& [id, raw] : readout.values) {
            if (const Parameter* parameter = parameters_.find(id)) raw = conform(*parameter, raw);
        }
        for (const Json& error : document.value("errors", Json::array()))
            readout.errors[error.at("id")] = error.at("reason");
        for (const std::string& id : ids) {
            if (!readout.values.contains(id)) readout.errors.try_emplace(id, "its DTM gave no value");
        }
        return readout;
    });
}

Task<Outcome<>> Device::write(RawValues values) {
    const Json order{{"values", values_to_json(values)}};
    const auto answer = co_await ask(DeviceOperation::write, order);
    co_return answer.map([](const dtm::Message&) {});
}

Task<Outcome<>> Device::store() {
    const auto answer = co_await ask(DeviceOperation::store, Json::object());
    co_return answer.map([](const dtm::Message&) {});
}

Task<Outcome<>> Device::confirm_identity() {
    const Location& at = reached_.device;
    const StartCall start = [&at](OnDone on_done) {
        return at.channel.send(ChannelOperation::identify, {.address = at.address}, std::move(on_done));
    };
    const auto answer = co_await run(start);
    const auto now = read_answer("of its channel", answer,
                                 [](const Json& report) { return report.at("identity").get<Identity>(); });
    if (!now) co_return failure_of(now);
    if (!now->looks_like(identity_)) {
        co_return fail(dtm::Status::failed, "{} is no longer at {}: {} answers there.", label_of(identity_),
                       to_string(path()), label_of(*now));
    }
    identity_.status = now->status;
    co_return Outcome<>();
}

Task<Outcome<dtm::Message>> Device::run(StartCall start) {
    return is_shielded_ ? await_call(std::move(start)) : tree_->run(std::move(start));
}

Task<Outcome<dtm::Message>> Device::ask(DeviceOperation operation, Json document, OnReport on_report) {
    return run([instance = instance_, operation, input = dtm::Message{json_text(document), {}},
                on_report = std::move(on_report)](OnDone on_done) {
        return instance->ask(operation, input, on_report, std::move(on_done));
    });
}

}  // namespace fieldframe::frame
