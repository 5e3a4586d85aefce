#pragma once

// What the reading of one FDCML file needs throughout: its texts, its references, and a bound on what they
// yield.

#include "dtms/common/description/profile_set.hpp"

namespace fieldframe::fdcml {

using description::Report;
using description::XmlElement;

class Context {
  public:
    /// Adds a link for each dictionary.
    Context(const description::XmlDocument& document, const FileSet& files,
            std::vector<description::Link>& links, Report& report);

    [[nodiscard]] Report& report() const { return report_; }
    [[nodiscard]] description::IdMaker& ids() { return ids_; }

    [[nodiscard]] std::string label_of(const XmlElement& element);
    [[nodiscard]] std::string help_of(const XmlElement& element);
    [[nodiscard]] description::ProductIdentity identity();

    /// What the element's attribute "ref" points to. Of an XPath, only the last predicate is looked at: an id,
    /// a label or a position. Null if there is no such element.
    [[nodiscard]] const XmlElement* find(const XmlElement& element) const;
    [[nodiscard]] const XmlElement* with_id(std::string_view id) const;
    /// As `find`, with a finding if there is none.
    [[nodiscard]] const XmlElement* follow(const XmlElement& element);

    /// Templates and dictionaries let a small file stand for a huge one, so all that is made or looked at is
    /// counted, roughly in bytes. False, with a finding, once that is out of proportion.
    bool spend(const XmlElement& at, std::size_t amount);
    [[nodiscard]] std::size_t spent() const { return spent_; }

  private:
    void index(const XmlElement& element);

    const XmlElement& root_;
    Report& report_;
    description::Labels labels_;
    description::IdMaker ids_;
    std::map<std::string, const XmlElement*, std::less<>> by_key_;
    std::vector<const XmlElement*> templates_;
    std::size_t budget_;
    std::size_t spent_ = 0;
};

[[nodiscard]] bool is_yes(std::string_view text);

}  // namespace fieldframe::fdcml
