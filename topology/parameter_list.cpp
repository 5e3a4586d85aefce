#include "topology/parameter_list.hpp"

#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

/// Lower case, for the letters of Latin-1 too, with runs of spaces as one: files pad their names.
std::string folded(std::string_view name) {
    std::string text;
    for (const char letter : lower_case(trim(name))) {
        if (letter == ' ' && text.ends_with(' ')) continue;
        const auto code = static_cast<unsigned char>(letter);
        const bool is_capital = text.ends_with('\xC3') && code >= 0x80 && code <= 0x9E && code != 0x97;
        text += is_capital ? static_cast<char>(code + 0x20) : letter;
    }
    return text;
}

std::string labels_of(const std::vector<const Parameter*>& parameters) {
    constexpr std::size_t most_named = 6;
    std::vector<std::string> labels;
    for (const Parameter* each : parameters) {
        if (labels.size() == most_named) return join(labels, ", ") + " and more";
        labels.push_back(label_of(each->id, each->name));
    }
    return join(labels, ", ");
}

}  // namespace

ParameterList::ParameterList(std::vector<Parameter> parameters, std::vector<ParameterGroup> groups)
    : parameters_(std::move(parameters)), groups_(std::move(groups)) {}

const Parameter* ParameterList::find(const std::string& id) const {
    if (by_id_.empty()) {
        for (std::size_t index = 0; index < parameters_.size(); ++index)
            by_id_.emplace(parameters_[index].id, index);
    }
    const auto found = by_id_.find(id);
    return found == by_id_.end() ? nullptr : &parameters_[found->second];
}

Result<const Parameter*> ParameterList::resolve(std::string_view id_or_name) const {
    if (const Parameter* exact = find(std::string(id_or_name))) return exact;
    const std::string wanted = folded(id_or_name);
    std::vector<const Parameter*> named;
    std::vector<const Parameter*> similar;
    for (const Parameter& each : parameters_) {
        if (folded(each.id) == wanted) return &each;
        const std::string name = folded(each.name);
        const std::string_view slot = std::string_view(each.id).substr(0, each.id.find('.') + 1);
        if (!slot.empty() && wanted.ends_with(name) && folded(slot) + name == wanted) {
            named.push_back(&each);
        } else if (!wanted.empty() && name.find(wanted) != std::string::npos) {
            (name == wanted ? named : similar).push_back(&each);
        }
    }
    if (named.size() == 1) return named.front();
    if (!named.empty()) {
        return fail(Errc::bad_input, "the name {} is ambiguous; give the id of one of {}", quote(id_or_name),
                    labels_of(named));
    }
    return fail(Errc::bad_input, "no parameter is called {}{}", quote(id_or_name),
                similar.empty() ? "" : "; there is " + labels_of(similar));
}

Result<std::vector<const Parameter*>> ParameterList::select(
    const std::vector<std::string>& ids_or_names) const {
    std::vector<const Parameter*> selected;
    if (ids_or_names.empty()) {
        for (const Parameter& each : parameters_) selected.push_back(&each);
    }
    for (const std::string& each : ids_or_names) {
        const auto parameter = resolve(each);
        if (!parameter) return failure_of(parameter);
        selected.push_back(*parameter);
    }
    return selected;
}

RawValues ParameterList::defaults() const {
    RawValues values;
    for (const Parameter& each : parameters_) {
        if (each.default_value) values.emplace(each.id, *each.default_value);
    }
    return values;
}

RawValues ParameterList::linked_defaults() const {
    RawValues values;
    for (const Parameter& each : parameters_) {
        for (const std::string& id : each.links()) {
            if (const Parameter* linked = find(id); linked && linked->default_value)
                values.emplace(id, *linked->default_value);
        }
    }
    return values;
}

}  // namespace fieldframe
