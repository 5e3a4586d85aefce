#pragma once

#include <deque>
#include <optional>

#include "frame/base/result.hpp"
#include "frame/plugins/library.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::frame {

struct Plugin {
    std::string name;
    std::filesystem::path file;  ///< Empty if it was not found.
    std::string isolation;
    Result<Library> library;  ///< Or why it did not load.
    bool is_users = false;    ///< From "dtm add".
};

/// One type of one loaded plugin. It borrows from the registry.
struct DtmChoice {
    const Plugin* plugin = nullptr;
    const DtmType* type = nullptr;
};

/// The DTMs that a plugins.json names. Where two serve the same thing, the earlier one is chosen.
class Registry {
  public:
    /// With no `list_file`, the user's own DTMs and then the installed ones.
    /// Fails only for the list itself; a library that does not load is kept with its reason.
    [[nodiscard]] static Outcome<Registry> load(const std::optional<std::filesystem::path>& list_file);

    void add(Plugin plugin) { plugins_.push_back(std::move(plugin)); }

    [[nodiscard]] const std::deque<Plugin>& plugins() const { return plugins_; }
    [[nodiscard]] std::vector<DtmChoice> types() const;

    /// `scheme` is empty for a plain host.
    [[nodiscard]] std::optional<DtmChoice> communication_for(std::string_view scheme) const;
    /// A DTM that names the port's type wins over one that only serves its bus category.
    [[nodiscard]] std::optional<DtmChoice> gateway_for(const Port& port) const;

    /// The device DTMs that interpret description files.
    [[nodiscard]] std::vector<DtmChoice> interpreters() const;
    [[nodiscard]] std::optional<DtmChoice> generic_device() const;
    /// By the plugin's name.
    [[nodiscard]] std::optional<DtmChoice> device_dtm(std::string_view name) const;

  private:
    std::deque<Plugin> plugins_;
};

}  // namespace fieldframe::frame
