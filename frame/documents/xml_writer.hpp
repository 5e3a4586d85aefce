#pragma once

#include <memory>
#include <string>
#include <vector>

namespace fieldframe::frame {

/// Writes an indented document. Characters that XML cannot hold are replaced.
class XmlWriter {
  public:
    using Attributes = std::vector<std::pair<const char*, std::string>>;

    XmlWriter();
    XmlWriter(const XmlWriter&) = delete;
    XmlWriter& operator=(const XmlWriter&) = delete;
    ~XmlWriter();

    void open(const char* element, const Attributes& attributes = {});
    void text(const std::string& content);
    void close();

    /// Closes what is still open.
    [[nodiscard]] std::string finish();

  private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace fieldframe::frame
