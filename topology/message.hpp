#pragma once

// Message Router requests and replies: the bytes that cross a channel, whatever network carries them.

#include "topology/bytes.hpp"
#include "topology/object_address.hpp"
#include "topology/service.hpp"
#include "topology/status.hpp"

namespace fieldframe {

struct Request {
    Service service = Service::get_attribute_single;
    ObjectAddress object;
    Buffer data;

    bool operator==(const Request&) const = default;
};

struct Reply {
    Service service = Service::get_attribute_single;
    Status status;
    Buffer data;

    bool operator==(const Reply&) const = default;
};

/// Get_Attribute_Single, or Get_Attributes_All if `object` names no attribute.
[[nodiscard]] Request read_request(const ObjectId& object);

[[nodiscard]] Buffer encode_request(const Request& request);
[[nodiscard]] Result<Request> decode_request(Bytes bytes);
[[nodiscard]] Buffer encode_reply(const Reply& reply);
[[nodiscard]] Result<Reply> decode_reply(Bytes bytes);

}  // namespace fieldframe
