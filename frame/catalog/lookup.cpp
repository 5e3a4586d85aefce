#include "frame/catalog/lookup.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::frame {

Outcome<CatalogEntry> find_entry(Catalog& catalog, const std::string& key) {
    auto entries = catalog.entries();
    if (!entries) return failure_of(entries);
    if (const auto by_id = std::ranges::find(*entries, key, &CatalogEntry::id); by_id != entries->end())
        return *by_id;
    const std::string wanted = lower_case(trim(key));
    std::erase_if(*entries, [&](const CatalogEntry& entry) {
        return lower_case(entry.file_name) != wanted &&
               lower_case(entry.identity.product_name.value_or("")) != wanted &&
               lower_case(entry.stated("catalog_number")) != wanted;
    });
    if (entries->size() == 1 && !wanted.empty()) return entries->front();
    if (entries->empty() || wanted.empty())
        return fail(dtm::Status::bad_input, "the catalogue has no entry {}; see \"fieldframe catalog list\"",
                    quote(key));
    std::vector<std::string> choices;
    for (const CatalogEntry& entry : *entries)
        choices.push_back(fmt::format("{} ({})", entry.id,
                                      entry.is_offline() ? entry.file_name : "revision " + entry.revision()));
    return fail(dtm::Status::bad_input, "{} is ambiguous; give one of the ids {}", quote(key),
                join(choices, ", "));
}

Outcome<std::vector<CatalogEntry>> remove_entries(Catalog& catalog, const std::vector<std::string>& keys) {
    std::vector<CatalogEntry> entries;
    for (const std::string& key : keys) {
        auto entry = find_entry(catalog, key);
        if (!entry) return failure_of(entry);
        entries.push_back(std::move(*entry));
    }
    Outcome<> step = catalog.begin();
    if (!step) return failure_of(step);
    for (const CatalogEntry& entry : entries) {
        if (step) step = catalog.remove(entry.id);
    }
    return catalog.end(step).map([&] { return entries; });
}

}  // namespace fieldframe::frame
