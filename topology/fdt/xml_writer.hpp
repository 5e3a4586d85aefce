#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace fieldframe {

/// Printable UTF-8, with what XML cannot hold replaced.
[[nodiscard]] std::string fit_for_xml(std::string_view text);

/// Writes a document. All text and attributes are made fit for XML, and escaped.
class XmlWriter {
  public:
    using Attributes = std::vector<std::pair<const char*, std::string>>;

    /// XML is indented. HTML is not, since blanks show there, and every element has its end tag.
    enum class Syntax : std::uint8_t { xml, html };

    explicit XmlWriter(Syntax syntax = Syntax::xml);
    XmlWriter(const XmlWriter&) = delete;
    XmlWriter& operator=(const XmlWriter&) = delete;
    ~XmlWriter();

    void open(const char* element, const Attributes& attributes = {});
    void text(const std::string& content);
    void close();

    /// One that holds only text.
    void element(const char* name, const std::string& content, const Attributes& attributes = {});
    /// One that HTML allows no end tag, such as <meta>.
    void void_element(const char* name, const Attributes& attributes);
    /// Not escaped, so only for text that is part of the program.
    void verbatim(std::string_view content);

    /// Closes what is still open.
    [[nodiscard]] std::string finish();

  private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace fieldframe
