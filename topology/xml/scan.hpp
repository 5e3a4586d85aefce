#pragma once

// XML as a run of events, within our limits. It refuses a DTD, and so every entity, and opens no file or URL.

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace fieldframe::xml {

/// What it refers to lasts only as long as the event.
struct Name {
    std::string_view local;
    std::string_view uri;
};

struct Attribute {
    Name name;
    std::string_view value;
};

/// Where the scan stands.
struct Position {
    std::size_t line = 0;
    std::size_t offset = 0;
};

struct Fault {
    std::size_t line = 0;
    std::string cause;
};

class Visitor {
  public:
    virtual ~Visitor() = default;

    // These two end the scan by returning a cause.
    /// `at` is the ">" or "/>" that ends the tag.
    virtual std::string start(const Name& name, std::span<const Attribute> attributes, Position at) = 0;
    virtual std::string text(std::string_view content) = 0;
    /// `at` is just past the element.
    virtual void end(Position at) = 0;
    /// Whether to go on past a fault that leaves the structure whole, such as an undeclared prefix.
    virtual bool forgives(const Fault& /*fault*/) { return false; }
};

/// `text` is UTF-8, whatever it declares. An element's cost grows with the square of its attributes.
[[nodiscard]] std::optional<Fault> scan(std::string_view text, Visitor& visitor, std::size_t most_attributes);

}  // namespace fieldframe::xml
