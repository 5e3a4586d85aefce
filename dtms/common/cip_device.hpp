#pragma once

#include "dtm/dtm.hpp"
#include "dtms/common/bulk_read.hpp"
#include "dtms/common/cip_parameter.hpp"

namespace fieldframe::dtms {

struct CipDeviceModel {
    std::vector<CipParameter> parameters;
    std::vector<ParameterGroup> groups;
    bool needs_save = false;
};

/// What a device says of its Parameter object.
struct ParameterClassFacts {
    std::optional<std::uint16_t> highest_instance;
    std::optional<std::uint16_t> descriptor;
    std::optional<std::uint16_t> configuration_assembly;

    [[nodiscard]] bool has(std::uint16_t flag) const { return (descriptor.value_or(0) & flag) != 0; }
};

[[nodiscard]] dtm::Task<dtm::Result<ParameterClassFacts>> read_parameter_class(DeviceLink link);

/// A device DTM whose values are attributes of CIP objects. A subclass only says which there are.
class CipDeviceDtm : public dtm::DeviceDtm, public dtm::Diagnostics, public dtm::Addressing {
  public:
    using Outcome = dtm::Task<dtm::Result<dtm::Json>>;

    Outcome list(dtm::Call& call, dtm::Json order) override;
    Outcome read(dtm::Call& call, dtm::Json order) override;
    Outcome write(dtm::Call& call, dtm::Json order) override;
    Outcome store(dtm::Call& call, dtm::Json order) override;
    Outcome diagnose(dtm::Call& call, dtm::Json order) override;
    Outcome read_addresses(dtm::Call& call, dtm::Json order) override;
    Outcome plan_addresses(dtm::Call& call, dtm::Json order) override;

  protected:
    /// If `wanted` is not empty, parameters that none of those ids or names can mean may be left out.
    virtual dtm::Task<dtm::Result<CipDeviceModel>> learn(DeviceLink link, std::vector<std::string> wanted) = 0;

    [[nodiscard]] DeviceLink link_for(dtm::Call& call) const { return {call, {.address = address()}}; }

  private:
    [[nodiscard]] dtm::Result<const CipParameter*> find_in_device(const std::string& id) const;
    Outcome send_write(dtm::Call& call, Request request) const;

    std::map<std::string, CipParameter> parameters_;
    bool needs_save_ = false;
};

/// The "parameters" and "groups" of a document.
[[nodiscard]] dtm::Json parameters_document(const CipDeviceModel& model);

}  // namespace fieldframe::dtms
