#include "frame/fdt/device_connections.hpp"

#include <algorithm>

#include "frame/config/connection_rules.hpp"
#include "topology/fdt/xml_writer.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

/// 3 for "C3", and 0 for an id that is not one of ours.
std::uint32_t connection_number(const std::string& id) {
    constexpr std::uint32_t highest = 1'000'000;
    const std::uint32_t number = id.starts_with('C') ? parse_decimal(id.substr(1), highest).value_or(0) : 0;
    return id == fmt::format("C{}", number) ? number : 0;
}

bool is_offered_as(const PossibleConnection& possible, const PossibleConnection& stated) {
    return possible.kind == stated.kind &&
           (stated.kind != ConnectionKind::cip || trim(fit_for_xml(possible.name)) == trim(stated.name));
}

bool is_same_path(const Buffer& one, const Buffer& other) {
    const auto narrowest = [](const Buffer& path) {
        return decode_epath(path).map(encode_epath).value_or(path);
    };
    return narrowest(one) == narrowest(other);
}

std::vector<const fdt::Connection*> own_connections(const fdt::ParameterDocument& document) {
    std::set<std::string> of_modules;
    for (const fdt::Module& module : document.modules) {
        for (const auto& [id, name] : module.connections) of_modules.insert(id);
    }
    std::vector<const fdt::Connection*> own;
    for (const fdt::Connection& each : document.bus->current) {
        if (!of_modules.contains(each.terms.id)) own.push_back(&each);
    }
    // So that no new id is one that a later connection brings along.
    std::ranges::stable_sort(own, {},
                             [](const fdt::Connection* each) { return connection_number(each->terms.id) - 1; });
    return own;
}

/// The device's connection that a stated one stands for.
std::optional<std::size_t> place_of(const DeviceIo& io, const PossibleConnection& stated) {
    for (std::size_t index = 0; index < io.connections.size(); ++index) {
        const Outcome<ResolvedConnection>& known = io.connections[index];
        const bool is_only_of_its_kind = stated.kind != ConnectionKind::cip;
        if (known && is_offered_as(known->possible, stated) &&
            (is_only_of_its_kind || known->chosen.id == stated.id))
            return index;
    }
    return std::nullopt;
}

/// A module as it would be in the slot that its document names, since a path may hold the slot.
struct OtherSlot {
    IoSubject subject;
    IoModel model;
};

Task<std::optional<OtherSlot>> slot_of_document(Frame& frame, const DeviceIo& io,
                                                const fdt::BusParameters& bus) {
    const auto* slot = std::get_if<ShortIdentifier>(&bus.node);
    if (!slot || !io.subject || !io.subject->slot || io.subject->slot == *slot) co_return std::nullopt;
    OtherSlot other{*io.subject, {}};
    other.subject.slot = *slot;
    auto model = co_await offer_io(frame, other.subject);
    if (!model) co_return std::nullopt;
    other.model = std::move(*model);
    co_return other;
}

/// Some descriptions give several connections one name, so the path decides between those, and then the terms.
Outcome<ChosenConnection> new_choice(IoSettings& settings, const IoModel& model,
                                     const std::optional<OtherSlot>& other, const PossibleConnection& stated) {
    const auto likeness = [&](const PossibleConnection& possible) {
        const PossibleConnection* there = other ? other->model.connection(possible.id) : nullptr;
        return std::tuple(
            is_same_path(possible.path, stated.path) || (there && is_same_path(there->path, stated.path)),
            transport_support(possible.trigger_and_transport).ownership ==
                transport_support(stated.trigger_and_transport).ownership,
            fdt::has_formats_of(possible, stated),
            (stated.connection_parameters & ~possible.connection_parameters) == 0);
    };
    const PossibleConnection* found = nullptr;
    for (const PossibleConnection& possible : model.connections) {
        if (is_offered_as(possible, stated) && (!found || likeness(possible) > likeness(*found)))
            found = &possible;
    }
    if (!found && !stated.componet)
        return fail(dtm::Status::bad_input, "the device's description does not offer it");
    std::uint32_t& last = settings.last_connection_number;
    last = std::max(last + 1, connection_number(stated.id));
    return ChosenConnection{.id = fmt::format("C{}", last),
                            .connection = found ? found->id : std::string(to_string(stated.kind)),
                            .componet = found ? std::nullopt : stated.componet};
}

Task<Outcome<ResolvedConnection>> settle(Frame& frame, const IoSubject& subject, const IoModel& model,
                                         const std::optional<OtherSlot>& other, ChosenConnection chosen,
                                         const fdt::Connection& stated) {
    // It may not resolve until it has the stated choices, as where the description leaves a size open.
    const auto before = co_await resolve_choice(frame, subject, model, chosen);
    fdt::Connection current;
    if (before) current = fdt::current_connection(model, *before);
    if (const PossibleConnection* possible = model.connection(chosen.connection); possible && !before) {
        current.terms.trigger_and_transport = possible->trigger_and_transport;
        current.terms.connection_parameters = possible->connection_parameters;
    }
    if (const auto taken = fdt::take_choices(chosen, model, current, stated); !taken)
        co_return bad_input(taken.error());
    const auto after = co_await resolve_choice(frame, subject, model, chosen);
    if (!after) co_return failure_of(after);
    bool has_its_path = is_same_path(after->possible.path, stated.terms.path);
    if (!has_its_path && other) {
        const auto there = co_await resolve_choice(frame, other->subject, other->model, chosen);
        has_its_path = there && is_same_path(there->possible.path, stated.terms.path);
    }
    if (!has_its_path) {
        co_return fail(dtm::Status::bad_input, "its ePath is {}, and the description gives {} at these values",
                       to_hex(stated.terms.path, ""), to_hex(after->possible.path, ""));
    }
    if (const auto same = fdt::check_terms(*after, stated.terms); !same) co_return bad_input(same.error());
    co_return after;
}

}  // namespace

Task<Outcome<>> take_connections(Frame& frame, ProjectDevice& device, const DeviceIo& io,
                                 const fdt::ParameterDocument& document) {
    const IoSubject subject = io.subject.value_or(IoSubject{.identity = device.identity});
    const std::optional<OtherSlot> other_slot = co_await slot_of_document(frame, io, *document.bus);
    std::map<std::size_t, ChosenConnection> kept;
    for (std::size_t index = 0; index < io.connections.size(); ++index) {
        if (!io.connections[index]) kept[index] = device.io.connections[index];
    }
    std::vector<ResolvedConnection> others;
    std::size_t next_place = io.connections.size();
    for (const fdt::Connection* stated : own_connections(document)) {
        const auto known = place_of(io, stated->terms);
        Outcome<ChosenConnection> chosen =
            known ? device.io.connections[*known] : new_choice(device.io, io.model, other_slot, stated->terms);
        Outcome<ResolvedConnection> settled;
        if (chosen) settled = co_await settle(frame, subject, io.model, other_slot, *chosen, *stated);
        // One that the project had is no worse for the import, and "config show" names its faults.
        if (chosen && settled && !known)
            settled = config::check_fit(device, *settled, others).map([&] { return *settled; });
        if (!chosen || !settled) {
            const std::string name(stated->terms.name.empty() ? to_string(stated->terms.kind)
                                                              : stated->terms.name);
            co_return fail(dtm::Status::bad_input, "the connection {}: {}",
                           printable(label_of(stated->terms.id, name)),
                           chosen ? settled.error().reason : chosen.error().reason);
        }
        kept[known ? *known : next_place++] = settled->chosen;
        others.push_back(std::move(*settled));
    }
    device.io.connections.clear();
    for (auto& [place, chosen] : kept) device.io.connections.push_back(std::move(chosen));
    co_return Outcome<>();
}

}  // namespace fieldframe::frame
