#pragma once

#include "frame/channels/channel_tree.hpp"
#include "frame/cli/arguments.hpp"
#include "frame/cli/output.hpp"

namespace fieldframe::frame::cli {

Outcome<ExitCode> run_scan(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_send(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_describe(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_catalog_add(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_catalog_pull(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_catalog_list(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_catalog_remove(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_param_get(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_param_set(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_param_save(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_backup(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_restore(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_compare(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_list(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_add(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_remove(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_tag(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_note(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_get(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_set(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_upload(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_download(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_verify(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_accept(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_watch(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_timeline(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_diff(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_diagnose(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_project_export(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_report(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_address_show(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_address_set(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_address_reset(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_address_interfaces(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_address_listen(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_address_assign(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_audit(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_serve(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_demo(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_sim(Frame& frame, const Arguments& arguments);
Outcome<ExitCode> run_dtm_list(Frame& frame, const Arguments& arguments);

template <typename T, typename Order>
Task<T> run_and_close(ChannelTree& tree, Task<T> (*use_case)(ChannelTree&, Order), Order order) {
    T outcome = co_await use_case(tree, std::move(order));
    co_await tree.close();
    co_return outcome;
}

/// Runs a use case on channels of its own, which Ctrl-C interrupts.
template <typename T, typename Order>
T run_online(Frame& frame, Task<T> (*use_case)(ChannelTree&, Order), Order order) {
    const auto tree = std::make_shared<ChannelTree>(frame);
    frame.loop.on_interrupt([weak = std::weak_ptr(tree)] {
        if (const auto running = weak.lock()) running->interrupt();
    });
    return frame.loop.run(run_and_close(*tree, use_case, std::move(order)));
}

}  // namespace fieldframe::frame::cli
