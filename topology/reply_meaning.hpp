#pragma once

#include "topology/message.hpp"

namespace fieldframe {

struct ReplyField {
    std::string name;
    std::string value;

    bool operator==(const ReplyField&) const = default;
};

/// The data of a reply in words. It carries no type, so for an attribute that the standard does not fix, this
/// only says what it would be as the likeliest ones.
[[nodiscard]] std::vector<ReplyField> meaning_of(const Request& request, const Reply& reply);

}  // namespace fieldframe
