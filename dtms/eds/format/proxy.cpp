// Joins an adapter's Proxy entries with a module's Proxied ones, field by field, before either has a meaning.

#include <algorithm>

#include "dtms/eds/format/sections.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

/// What an id of the module is called among the adapter's. Nothing for any other word.
std::optional<std::string> adopted_id(std::string_view word) {
    const std::string_view id = word.substr(0, word.find(':'));
    for (const std::string_view stem : {"Param", "Enum", "Assem", "AssemExa"}) {
        if (number_after(id, stem)) return "module" + lower_case(word);
    }
    for (const std::string_view stem : {"ProxiedParam", "ProxiedEnum", "ProxiedAssem", "ProxiedConnect"}) {
        if (number_after(id, stem))
            return "proxy" + lower_case(word.substr(std::string_view("proxied").size()));
    }
    return std::nullopt;
}

std::string adopted_path(std::string_view path) {
    std::vector<std::string> words;
    for (const std::string_view word : split(path, " \t\n")) {
        const bool is_own = word.starts_with('[') && word.ends_with(']');
        const auto id = adopted_id(is_own ? word.substr(1, word.size() - 2) : word);
        words.push_back(!id ? std::string(word) : is_own ? fmt::format("[{}]", *id) : *id);
    }
    return join(words, " ");
}

/// Findings can only name lines of the adapter's file, so the fields move to `line`.
void adopt_fields(Entry& entry, std::uint32_t line, Document& adapter) {
    constexpr std::size_t connection_path = 14;
    for (Field& field : entry.fields) {
        field.line = line;
        const auto id = field.kind == Field::Kind::word ? adopted_id(field.text) : std::nullopt;
        if (id) field.text = adapter.texts.emplace_back(*id);
    }
    if (entry.keyword.starts_with("proxyconnect") && entry.fields.size() > connection_path) {
        std::string_view& path = entry.fields[connection_path].text;
        path = adapter.texts.emplace_back(adopted_path(path));
    }
    entry.line = line;
}

void complete_proxy(Entry& proxy, const Entry& proxied) {
    constexpr std::size_t first_member = 6;
    std::vector<Field> fields;
    bool has_members = false;
    for (std::size_t index = 0; index < proxy.fields.size(); ++index) {
        const Field& field = proxy.fields[index];
        if (field.is_word("Module")) {
            fields.push_back(index < proxied.fields.size() ? proxied.fields[index] : Field{.line = field.line});
        } else if (field.is_word("ModuleMemberList") && !has_members) {
            has_members = true;
            const auto members =
                std::span(proxied.fields).subspan(std::min(first_member, proxied.fields.size()));
            fields.insert(fields.end(), members.begin(), members.end());
            if (members.size() % 2 != 0) fields.push_back({.line = field.line});
            // It stands for a pair, in one field or in two.
            if ((proxy.fields.size() - index) % 2 == 0) ++index;
        } else {
            fields.push_back(field);
        }
    }
    proxy.fields = std::move(fields);
}

void merge_section(Document& adapter, Section& into, Section& from, std::vector<std::string>& joined) {
    IdIndex proxies;
    for (std::size_t index = 0; index < into.entries.size(); ++index)
        proxies.add(into.entries[index].keyword, index);
    for (Entry& entry : from.entries) {
        const auto id = adopted_id(entry.keyword);
        if (!id) continue;
        entry.keyword = *id;
        const auto index = proxies.find(*id);
        adopt_fields(entry, index ? into.entries[*index].line : into.line, adapter);
        if (index) {
            complete_proxy(into.entries[*index], entry);
            joined.push_back(*id);
        } else if (!id->starts_with("proxyconnect")) {
            into.entries.push_back(std::move(entry));
        }
    }
}

}  // namespace

std::vector<std::string> merge_proxied(Document& adapter, Document& module) {
    std::vector<std::string> joined;
    for (const std::string_view name : {"params", "assembly", "connection manager"}) {
        Section* from = module.find(name);
        if (from == nullptr) continue;
        if (adapter.find(name) == nullptr) adapter.sections.push_back({std::string(name), 1});
        merge_section(adapter, *adapter.find(name), *from, joined);
    }
    return joined;
}

}  // namespace fieldframe::eds
