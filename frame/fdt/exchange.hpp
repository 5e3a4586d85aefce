#pragma once

// Carries out communication documents (clause 10) on real channels.

#include "frame/fdt/document_files.hpp"
#include "frame/services/send.hpp"
#include "topology/fdt/exchange_plan.hpp"

namespace fieldframe::frame {

struct ExchangeOrder {
    fdt::ExchangePlan plan;
    bool is_connected = false;  ///< Each request goes over a class 3 connection.
    Consent consent;  ///< It is asked once, for all writes, since a sequence cannot wait for the user.
    std::function<void(const IntendedWrite&)> show;  ///< Called once for each write, before it.
};

struct ExchangeAnswer {
    std::string request;  ///< The name of the document that it answers.
    fdt::Communication document;
    std::string summary;
    bool has_failed = false;
};

/// Reads and checks all the documents. `channel` is a bridge's path and port, or empty.
[[nodiscard]] Outcome<fdt::ExchangePlan> read_exchange(const DocumentFiles& files, const std::string& channel);

/// A device's failure is an answer. After a write has failed, no later one is sent.
Task<Outcome<std::vector<ExchangeAnswer>>> exchange_documents(ChannelTree& tree, ExchangeOrder order);

[[nodiscard]] Json answers_document(const std::vector<ExchangeAnswer>& answers);

}  // namespace fieldframe::frame
