#pragma once

#include "frame/channels/pacer.hpp"
#include "frame/channels/write_guard.hpp"
#include "frame/plugins/call.hpp"

namespace fieldframe::frame {

/// Stands in front of a communication DTM, where every request of every feature comes by with its whole
/// route. It takes each past the write guard and the pacer, and repeats a read that met a passing fault.
/// `in_flight` is the DTM's limit for one host.
[[nodiscard]] Sender dispatch_to(Sender communication, std::size_t in_flight, EventLoop& loop, Pacer& pacer,
                                 WriteGuard& guard);

}  // namespace fieldframe::frame
