#pragma once

#include <map>

#include "frame/base/platform.hpp"
#include "frame/base/trace_file.hpp"
#include "frame/catalog/catalog.hpp"
#include "frame/channels/pacer.hpp"
#include "frame/channels/write_guard.hpp"
#include "frame/plugins/registry.hpp"

namespace fieldframe::frame {

using DtmOptions = std::map<std::string, std::vector<std::string>>;

/// What the user chose for everything that this process sends.
struct Conduct {
    Pace pace = Pace::normal;
    std::optional<std::chrono::milliseconds> timeout;
    bool is_read_only = false;
    DtmOptions dtm_options;
};

struct Channel;
class ChannelTree;

/// What all features of one process share.
struct Frame {
    Frame(Registry loaded, Conduct chosen, std::unique_ptr<TraceFile> trace_file = nullptr)
        : registry(std::move(loaded)), conduct(std::move(chosen)), trace(std::move(trace_file)) {}

    Registry registry;
    Conduct conduct;
    std::unique_ptr<TraceFile> trace;
    EventLoop loop;
    Catalog catalog{home_folder()};
    History history{home_folder()};  ///< A project's, while one is in use.
    WriteGuard write_guard{history, conduct.is_read_only};
    Pacer pacer{loop, conduct.pace};
    /// The communication DTMs that are online.
    std::map<const DtmType*, std::weak_ptr<Channel>> open_roots;
    /// While a server runs, it shares those that ask to stay online.
    ChannelTree* root_keeper = nullptr;
};

}  // namespace fieldframe::frame
