#pragma once

#include "frame/conformance/check.hpp"
#include "frame/conformance/fake_channel.hpp"
#include "frame/plugins/instance.hpp"

namespace fieldframe::frame::conformance {

/// One call that the check makes, and how to tell that its documents are valid.
struct Exercise {
    using Validate = std::function<void(const Json&)>;  ///< It throws if not.

    std::string name;
    std::function<Cancel(Instance&, OnReport, OnDone)> start;
    Validate validate_answer;
    Validate validate_report;
    bool must_fail_with_its_channel = false;
};

[[nodiscard]] Exercise asking(std::string name, DeviceOperation operation, const Json& input,
                              Exercise::Validate validate = {}, Buffer data = {});
[[nodiscard]] Exercise sending(std::string name, ChannelOperation operation, dtm::Request request,
                               Exercise::Validate validate = {});

/// One type of the library, with a channel of its own. It keeps the first fault that each check finds.
class Bench {
  public:
    Bench(EventLoop& loop, DtmChoice choice, HostLimits limits, Identity identity);

    /// A new instance, which is only created.
    [[nodiscard]] bool create();
    /// From there, or from configured, to online. It notes a failure.
    Task<bool> bring_online(dtm::Message configuration);
    Task<bool> take_offline();

    /// A crash, a hang and a bad document are noted. With `is_cancelled`, it is cancelled once it waits for the
    /// channel.
    Task<Outcome<dtm::Message>> run(Check check, const Exercise& exercise, bool is_cancelled = false);

    void fault(Check check, std::string message);
    void pass(Check check, std::string message);
    void skip(Check check, std::string why);
    /// Its process has failed or a call has not ended, so nothing more can be learned.
    [[nodiscard]] bool is_broken() const { return is_broken_; }

    Task<std::vector<Verdict>> conclude();

    const DtmType& type;
    const Identity identity;
    FakeChannel channel;

  private:
    /// Nothing if the call does not end in time.
    Task<std::optional<Outcome<dtm::Message>>> await_end(StartCall start, bool is_cancelled);
    Task<bool> step(std::string_view name, Task<Outcome<>> change);
    /// Returns whether the DTM itself failed, and not its device.
    bool note_own_failure(Check check, std::string_view call, const Failure& failure);
    void validate(std::string_view what, const std::string& document, const Exercise::Validate& validate);
    void note(Check check, Verdict::Result result, std::string message);

    EventLoop& loop_;
    DtmChoice choice_;
    HostLimits limits_;
    std::vector<std::shared_ptr<Instance>> instances_;
    std::map<Check, Verdict> verdicts_;
    std::size_t calls_ = 0;
    std::size_t documents_ = 0;
    bool is_broken_ = false;
    dtm::TaskGroup
        steps_;  ///< A change of state cannot be cancelled, so one without end runs until its release.
};

}  // namespace fieldframe::frame::conformance
