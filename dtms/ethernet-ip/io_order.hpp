#pragma once

// From the ABI's request for an I/O connection to a Forward Open, and from its refusal to words. No I/O.

#include "comm/cip/connection_manager.hpp"
#include "comm/enip/client/io_stream.hpp"
#include "dtm/message.hpp"

namespace fieldframe::dtms {

struct IoOrder {
    cip::ForwardOpen open;  ///< It lacks its timeout, triad and connection IDs.
    enip::IoFlow output;
    enip::IoFlow input;
    std::size_t words_after_route = 0;
};

[[nodiscard]] dtm::Result<IoOrder> read_io_order(const dtm::Request& request, const RoutingPath& route);

/// The terms that the device granted. `device` is where it takes packets.
[[nodiscard]] enip::IoTerms io_terms(const IoOrder& order, const cip::ForwardOpenReply& granted,
                                     const Endpoint& device);

[[nodiscard]] tl::unexpected<dtm::Error> io_refusal(const CipPath& path, const Status& status);

}  // namespace fieldframe::dtms
