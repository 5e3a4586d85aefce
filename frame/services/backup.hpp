#pragma once

#include <array>
#include <variant>

#include "frame/services/change.hpp"

namespace fieldframe::frame {

struct BackupRequest {
    DeviceOrder device;
    std::filesystem::path file;
    bool may_replace_any_file = false;  ///< An earlier backup is replaced even without this.
    bool must_be_new = false;
};

struct BackupOutcome {
    Snapshot snapshot;
    std::vector<LeftOut> live_values;  ///< They can be written, and are no settings.
    std::string remark;
};

/// Fails, and leaves the file alone, if there is no setting to keep.
Task<Outcome<BackupOutcome>> back_up(ChannelTree& tree, BackupRequest order);

struct RestoreRequest {
    DeviceOrder device;
    std::filesystem::path file;
    ChangeTerms terms;
};

Task<Outcome<ChangeResult>> restore(ChannelTree& tree, RestoreRequest order);

/// A device, or values that were stored.
using CompareSide = std::variant<DeviceOrder, Snapshot>;

struct Difference {
    std::string id;
    std::string name;
    std::array<std::optional<Reading>, 2> sides;  ///< Empty where a side has no value for it.
};

struct Comparison {
    std::array<Identity, 2> identities;
    std::vector<Difference> differences;  ///< None for different products, whose ids mean different things.
    std::size_t equal = 0;
    std::array<std::string, 2> offline_products;

    [[nodiscard]] bool is_same_product() const {
        return identities[0].is_same_product(identities[1]) && offline_products[0] == offline_products[1];
    }
};

/// Compares what a restore would write: addresses and live values are passed over.
Task<Outcome<Comparison>> compare_settings(ChannelTree& tree, std::array<CompareSide, 2> sides);
[[nodiscard]] Comparison compare_snapshots(const Snapshot& one, const Snapshot& other);

}  // namespace fieldframe::frame
