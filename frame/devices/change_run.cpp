#include "frame/devices/change_run.hpp"

#include <algorithm>

#include "topology/status.hpp"

namespace fieldframe::frame {
namespace {

/// One value may limit or reset another, so a few rounds may be needed.
constexpr int most_rounds = 3;

/// The status with which the device itself said no.
std::optional<GeneralStatus> refusal_in(const Failure& failure) {
    const Json details = Json::parse(failure.details, nullptr, false);
    if (!details.contains("refused")) return std::nullopt;
    const Json general = details.value("general", Json());
    return general.is_number_unsigned() ? general.get<GeneralStatus>() : GeneralStatus::device_state_conflict;
}

class ChangeRun {
  public:
    ChangeRun(Device& device, ChangePlan plan)
        : device_(device), guard_(device.tree().frame().write_guard), result_{.plan = std::move(plan)} {
        now_ = result_.plan.before;
        for (const std::string& id : result_.plan.ids) parameters_.push_back(device.parameters().find(id));
    }

    Task<ChangeResult> run() {
        device_.shield();
        Outcome<> step = co_await bring_to(result_.plan.wanted);
        if (step) step = co_await save();
        if (!step) result_.failure = step.error();
        if (!step && may_have_changed_) {
            const auto undone = co_await put_back();
            if (!undone) result_.put_back_failure = undone.error();
        }
        conclude();
        co_return std::move(result_);
    }

  private:
    using Batch = std::vector<const Parameter*>;

    Task<Outcome<>> put_back() {
        is_putting_back_ = true;
        std::ranges::reverse(parameters_);
        Outcome<> step = co_await device_.confirm_identity();
        if (step) step = co_await refresh(parameters_);
        if (step) step = co_await bring_to(result_.plan.before);
        if (step && may_be_saved_) step = co_await save();
        co_return step;
    }

    Task<Outcome<>> bring_to(const RawValues& target) {
        for (int round = 0; round < most_rounds && !batches_for(target).empty(); ++round) {
            Outcome<> put_off;
            bool has_progressed = false;
            for (const Batch& batch : batches_for(target)) {
                if (!is_putting_back_ && device_.tree().is_interrupted()) co_return dtm::cancelled();
                const auto written = co_await write(batch, target);
                if (!written && !may_put_off(written.error())) co_return written;
                if (!written && put_off) put_off = written;
                has_progressed = has_progressed || written.has_value();
            }
            if (!has_progressed) co_return put_off;
            const auto refreshed = co_await refresh(parameters_);
            if (!refreshed) co_return refreshed;
        }
        const std::vector<Batch> left = batches_for(target);
        if (left.empty()) co_return Outcome<>();
        co_return fail(dtm::Status::failed, "{} does not keep its value: it is {} once the others are written.",
                       label(*left.front().front()), shown(*left.front().front(), now_).value_or("unknown"));
    }

    /// Only what the device is known not to have taken is ever tried again.
    [[nodiscard]] bool may_put_off(const Failure& failure) const {
        const auto refusal = refusal_in(failure);
        if (is_putting_back_) return refusal.has_value();
        return result_.plan.is_wholesale && refusal == GeneralStatus::invalid_attribute_value;
    }

    [[nodiscard]] bool holds(const Parameter& parameter, const RawValues& target) const {
        const auto value = now_.find(parameter.id);
        return value != now_.end() && is_same(value->second, target.at(parameter.id));
    }

    [[nodiscard]] std::vector<Batch> batches_for(const RawValues& target) const {
        std::vector<Batch> batches;
        std::map<std::string, std::size_t> batch_of_block;
        for (const Parameter* parameter : parameters_) {
            if (holds(*parameter, target)) continue;
            const std::size_t index =
                parameter->block.empty()
                    ? batches.size()
                    : batch_of_block.emplace(parameter->block, batches.size()).first->second;
            batches.resize(std::max(batches.size(), index + 1));
            batches[index].push_back(parameter);
        }
        return batches;
    }

    Task<Outcome<>> write(const Batch& batch, const RawValues& target) {
        RawValues values;
        std::vector<WriteGuard::Purpose> purposes;
        for (const Parameter* parameter : batch) {
            values.emplace(parameter->id, target.at(parameter->id));
            purposes.push_back({(is_putting_back_ ? "put back " : "set ") + label(*parameter),
                                shown(*parameter, now_), shown(*parameter, target).value()});
        }
        const auto permit = guard_.grant({device_.path(), device_.identity(), std::move(purposes)});
        if (!permit) co_return failure_of(permit);
        const auto sent = co_await device_.write(values);
        (*permit)->is_open = false;
        if (!sent && (!(*permit)->was_used() || refusal_in(sent.error()) || !may_have_arrived(sent.error())))
            co_return not_written(*batch.front(), sent.error());

        // Also after a lost reply, reading tells what became of it.
        may_have_changed_ = true;
        for (const Parameter* parameter : batch) now_.erase(parameter->id);
        const auto read_back = co_await refresh(batch);
        for (std::size_t index = 0; index < batch.size(); ++index)
            record(**permit, index, *batch[index], target);
        const auto wrong =
            std::ranges::find_if_not(batch, [&](const Parameter* each) { return holds(*each, target); });
        if (wrong == batch.end()) co_return Outcome<>();
        if (!sent) co_return not_written(**wrong, sent.error());
        co_return fail(dtm::Status::failed, "{} was written as {}, and {}", label(**wrong),
                       *shown(**wrong, target),
                       now_.contains((*wrong)->id) ? "reads back as " + *shown(**wrong, now_) + "."
                       : read_back                 ? "cannot be read back."
                                                   : "cannot be read back. " + read_back.error().reason);
    }

    void record(const WriteGuard::Permit& permit, std::size_t index, const Parameter& parameter,
                const RawValues& target) {
        const auto value = shown(parameter, now_);
        guard_.record(permit, index,
                      holds(parameter, target) ? "done; reads back"
                      : value                  ? "failed: it reads back as " + *value
                                               : "unknown: sent, and it could not be read back");
    }

    Task<Outcome<>> save() {
        const WriteGuard::Purpose purpose{"save parameters", std::nullopt, ""};
        const auto permit = guard_.grant({device_.path(), device_.identity(), {purpose}});
        if (!permit) co_return failure_of(permit);
        const auto stored = co_await device_.store();
        result_.is_saved = stored && (*permit)->was_used();
        if (stored) co_return stored;
        may_be_saved_ = may_be_saved_ || ((*permit)->was_used() && !refusal_in(stored.error()));
        Failure failure = stored.error();
        failure.reason = "The device's Save service failed. " + failure.reason;
        co_return tl::unexpected(std::move(failure));
    }

    Task<Outcome<>> refresh(Batch parameters) {
        const auto readout = co_await device_.read(std::move(parameters));
        if (!readout) co_return failure_of(readout);
        for (const auto& [id, raw] : readout->values) now_[id] = raw;
        has_changed_ = has_changed_ || std::ranges::any_of(readout->values, [this](const auto& each) {
                           return result_.plan.wanted.contains(each.first) &&
                                  !is_same(each.second, result_.plan.before.at(each.first));
                       });
        co_return Outcome<>();
    }

    void conclude() {
        using Holds = ParameterFate::Holds;
        const ChangePlan& plan = result_.plan;
        if (is_putting_back_) std::ranges::reverse(parameters_);
        std::set<Holds> kinds;
        for (const Parameter* parameter : parameters_) {
            const RawValue& old = plan.before.at(parameter->id);
            const RawValue& wanted = plan.wanted.at(parameter->id);
            if (is_same(old, wanted) && holds(*parameter, plan.before)) continue;
            ParameterFate fate{
                {reading_of(*parameter, old, plan.before), reading(*parameter, plan.wanted).value()},
                Holds::unknown,
                reading(*parameter, now_)};
            if (fate.now) fate.holds = Holds::other_value;
            if (holds(*parameter, plan.wanted)) fate.holds = Holds::new_value;
            if (holds(*parameter, plan.before)) fate.holds = Holds::old_value;
            kinds.insert(fate.holds);
            result_.fates.push_back(std::move(fate));
        }
        kinds.erase(Holds::old_value);
        result_.state = !result_.failure                 ? DeviceState::changed
                        : kinds.contains(Holds::unknown) ? DeviceState::unknown
                        : !kinds.empty()                 ? DeviceState::mixed
                        : has_changed_                   ? DeviceState::put_back
                                                         : DeviceState::unchanged;
    }

    [[nodiscard]] std::optional<Reading> reading(const Parameter& parameter, const RawValues& values) const {
        const auto value = values.find(parameter.id);
        if (value == values.end()) return std::nullopt;
        RawValues links;
        for (const std::string& id : parameter.links()) {
            const RawValues& source = values.contains(id) ? values : result_.plan.before;
            if (source.contains(id)) links.emplace(id, source.at(id));
        }
        return reading_of(parameter, value->second, links);
    }

    [[nodiscard]] std::optional<std::string> shown(const Parameter& parameter, const RawValues& values) const {
        const auto found = reading(parameter, values);
        return found ? std::optional(to_string(*found)) : std::nullopt;
    }

    static std::string label(const Parameter& parameter) { return label_of(parameter.id, parameter.name); }

    static tl::unexpected<Failure> not_written(const Parameter& parameter, Failure failure) {
        failure.reason = fmt::format("Writing {} failed. {}", label(parameter), failure.reason);
        return tl::unexpected(std::move(failure));
    }

    Device& device_;
    WriteGuard& guard_;
    ChangeResult result_;
    Batch parameters_;
    RawValues now_;  ///< As last read. One that was written since is missing.
    bool may_have_changed_ = false;
    bool has_changed_ = false;
    bool may_be_saved_ = false;
    bool is_putting_back_ = false;
};

}  // namespace

Task<ChangeResult> run_change(Device& device, ChangePlan plan) {
    if (!plan.writes()) co_return ChangeResult{.plan = std::move(plan)};
    ChangeRun running(device, std::move(plan));
    co_return co_await running.run();
}

}  // namespace fieldframe::frame
