#include "dtms/interbus/format/interbus.hpp"

#include "dtms/common/description/format.hpp"
#include "dtms/interbus/format/station.hpp"
#include "topology/text.hpp"

namespace fieldframe::interbus {
namespace {

using description::ParameterSet;

class InterbusDevice final : public description::DescribedDevice {
  public:
    InterbusDevice(description::ProfileSet profiles, const FileSet& files)
        : catalogue_{.head = {.profiles = std::move(profiles)}} {
        Unit& head = catalogue_.head;
        head.profiles.link_network(files, "interbus-network-profile");
        read_unit(head, files, head.profiles.links);
        // A dictionary's id counts the links before it, so the modules' own links all come first.
        for (const XmlElement* each : head.module_files)
            head.profiles.links.push_back(
                {fmt::format("module {}", head.profiles.links.size() + 1), std::string(each->get("href"))});
        const std::size_t first = head.profiles.links.size() - head.module_files.size();
        for (std::size_t place = 0; place < head.module_files.size(); ++place)
            read_module(*head.module_files[place], files.find(head.profiles.links[first + place].id), files);
        summary_ = head.profiles.take_summary("interbus", head.identity);
        summary_.exports = {{"pcp", "Parameter channel values as CSV", ".csv"}};
    }

    [[nodiscard]] const description::Summary& summary() const override { return summary_; }

    [[nodiscard]] description::Contents contents() const override {
        description::Contents contents;
        if (auto baud = set_up(catalogue_, {}).baud) contents.parameters.parameters.push_back(std::move(*baud));
        Groups groups;
        for (const Setting& each : catalogue_.head.settings) {
            add(contents.parameters, groups, each.group, each.item.parameter);
            if (each.item.actual) contents.values.emplace(each.item.parameter.id, *each.item.actual);
        }
        for (std::size_t place = 0; place < catalogue_.modules.size(); ++place) {
            const auto& module = catalogue_.modules[place];
            const std::string_view file = catalogue_.head.module_files[place]->get("href");
            contents.modules.push_back({{"name", module ? module->identity.product_name : std::string(file)},
                                        {"file", file},
                                        {"is_found", module.has_value()}});
        }
        contents.details = {{"headers", catalogue_.head.profiles.headers()},
                            {"slots", catalogue_.head.slots.size()}};
        return contents;
    }

    [[nodiscard]] ParameterSet parameters(const description::Setup& setup) const override {
        Station station = set_up(catalogue_, setup);
        ParameterSet set;
        Groups groups;
        if (station.baud) add(set, groups, "Bus", std::move(*station.baud));
        for (Parameter& each : station.slots) add(set, groups, "Slots", std::move(each));
        for (Part& part : station.parts) {
            const std::string module = part.slot_id + ": " + part.unit->identity.product_name;
            for (ActiveSetting& each : part.settings)
                add(set, groups, part.slot_id.empty() ? each.setting->group : module,
                    std::move(each.parameter));
        }
        return set;
    }

    [[nodiscard]] Layout layout(const description::Setup& setup) const override {
        return layout_of(set_up(catalogue_, setup), setup);
    }

    [[nodiscard]] Result<std::string> export_as(std::string_view /*format*/,
                                                const description::Setup& setup) const override {
        return parameter_list(set_up(catalogue_, setup));
    }

  private:
    using Groups = std::map<std::string, std::size_t>;

    static void add(ParameterSet& set, Groups& groups, const std::string& group, Parameter parameter) {
        const auto [place, is_new] = groups.try_emplace(group, set.groups.size());
        if (is_new) set.groups.push_back({group, {}});
        set.groups[place->second].members.push_back(parameter.id);
        set.parameters.push_back(std::move(parameter));
    }

    void read_module(const XmlElement& link, const FileSet::Linked* file, const FileSet& files) {
        description::ProfileSet& own = catalogue_.head.profiles;
        std::optional<Unit>& module = catalogue_.modules.emplace_back();
        const std::string name = quote(link.get("href"));
        if (file == nullptr)
            return own.report.warn(link.line, "the module {} is not in this file's folder or archive", name);
        auto profiles = description::read_profiles(file->content);
        if (!profiles || profiles->devices.empty() ||
            description::family_of(file->content) != description::Family::interbus)
            return own.report.error(link.line, "the module {} is left out: it is no FDCML device profile",
                                    name);
        read_unit(module.emplace(Unit{.profiles = std::move(*profiles)}), files, own.links);
        std::string& title = module->identity.product_name;
        title = cut_to(title.empty() ? link.get("href") : title, 100);
        module->identity.catalog_number = cut_to(module->identity.catalog_number, 100);
        if (!module->slots.empty()) own.report.warn(link.line, "the slots of the module {} are left out", name);
        if (const auto findings = module->profiles.take_findings(); !findings.empty()) {
            own.report.warn(link.line, "the module {} has {}; the first is in line {}: {}", name,
                            count_of(findings.size(), "finding"), findings.front().line,
                            findings.front().message);
        }
    }

    Catalogue catalogue_;
    description::Summary summary_;
};

}  // namespace

Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files) {
    if (description::family_of(files.main) != description::Family::interbus)
        return fail(Errc::unsupported, "it is not an INTERBUS profile");
    auto profiles = description::read_profiles(files.main);
    if (!profiles) return failure_of(profiles);
    return std::make_unique<InterbusDevice>(std::move(*profiles), files);
}

}  // namespace fieldframe::interbus
