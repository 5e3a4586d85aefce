#pragma once

#include <memory>

#include "frame/channels/typed_path.hpp"
#include "frame/project/snapshot.hpp"
#include "topology/parameter_json.hpp"
#include "topology/parameter_list.hpp"

namespace fieldframe::frame {

struct DeviceOrder {
    CipPath path;
    /// A description file to use in place of the catalogue's match.
    std::optional<std::filesystem::path> description;
    std::string dtm;  ///< One that the user has chosen, in place of the best.
    /// The ids or names that will be asked for. With none, all parameters are listed.
    std::vector<std::string> wanted;
    /// Fails if the device that answers is not the one that is meant.
    std::function<Outcome<>(const Identity&)> check_identity;
    /// Work that has nothing to do with parameters saves the requests that listing them may take.
    bool lists_parameters = true;
    /// Passes over any description, for what the description's DTM does not offer.
    bool wants_generic_dtm = false;
    /// Its DTM's writes are refused until `let_writes_pass`, so they cannot use a permit of another change.
    bool holds_back_writes = false;
    /// A project's data set, for settings that the device cannot give. It may be of another product.
    Snapshot stored;
};

struct Readout {
    RawValues values;
    std::map<std::string, std::string> errors;  ///< Why each of the others could not be read.
};

/// One device, online through its device DTM. It lasts as long as its ChannelTree, or until it is closed.
class Device {
  public:
    /// Reaches and identifies the device, picks its DTM, and lists its parameters.
    static Task<Outcome<Device>> open(ChannelTree& tree, DeviceOrder order);
    Task<> close();

    [[nodiscard]] const CipPath& path() const { return reached_.device.path; }
    [[nodiscard]] const Reached& reached() const { return reached_; }
    [[nodiscard]] const Identity& identity() const { return identity_; }
    [[nodiscard]] const std::string& dtm() const { return instance_->name(); }
    [[nodiscard]] const ParameterList& parameters() const { return parameters_; }
    /// Empty if a generic DTM serves it.
    [[nodiscard]] const std::optional<DescriptionFile>& description() const { return description_; }
    /// Says so if there is no description for it, and what to do.
    [[nodiscard]] const std::string& remark() const { return remark_; }
    [[nodiscard]] ChannelTree& tree() const { return *tree_; }

    /// For a device that was opened without listing them.
    Task<Outcome<>> list_parameters() {
        const auto answer = co_await ask(DeviceOperation::list, Json::object());
        co_return read_answer(dtm(), answer, [](const Json& document) {
            return document.get<ParameterList>();
        }).map([this](ParameterList list) { parameters_ = std::move(list); });
    }

    /// Reads these parameters, and those that their scales are in.
    Task<Outcome<Readout>> read(std::vector<const Parameter*> parameters);

    // These two get through only while the caller holds a permit.
    Task<Outcome<>> write(RawValues values);
    Task<Outcome<>> store();

    /// Fails unless the same device still answers at its path. It takes in the device's present status.
    Task<Outcome<>> confirm_identity();

    /// Any call of its DTM, with the answer unread.
    Task<Outcome<dtm::Message>> ask(DeviceOperation operation, Json document, OnReport on_report = nullptr);

    /// From now on Ctrl-C cancels none of its calls, so that a change is never left where it happened to be.
    void shield() { is_shielded_ = true; }
    /// From now on its writes reach the write guard.
    void let_writes_pass() { *passes_writes_ = true; }

  private:
    Device(ChannelTree& tree, Reached reached, Identity identity)
        : tree_(&tree), reached_(std::move(reached)), identity_(std::move(identity)) {}

    Task<Outcome<dtm::Message>> run(StartCall start);

    ChannelTree* tree_;
    Reached reached_;
    Identity identity_;
    std::optional<DescriptionFile> description_;
    std::string remark_;
    std::shared_ptr<Instance> instance_;
    ParameterList parameters_;
    bool is_shielded_ = false;
    std::shared_ptr<bool> passes_writes_ = std::make_shared<bool>(false);  ///< Its DTM's channel looks at it.
};

}  // namespace fieldframe::frame
