#pragma once

// The ApplicationProcess of an XDD: the parameters, templates, groups and data types that objects refer to.

#include <unordered_map>

#include "dtms/common/description/iso15745.hpp"
#include "dtms/common/dictionary/dictionary.hpp"

namespace fieldframe::dictionary {

/// What reading one file needs.
struct XddContext {
    const description::Labels& labels;
    Dictionary& dictionary;
    Allowance& allowance;
    Report& report;
};

class ApplicationProcess {
  public:
    ApplicationProcess(const XmlElement& root, const XddContext& context);

    /// Gives `entry` what it lacks, from the parameter or parameter group that its uniqueIDRef names.
    void apply(std::string_view id, Entry& entry);

  private:
    struct Shape {
        std::uint16_t type_code = 0;
        std::uint64_t bits = 0;
        std::vector<Meaning::Field> fields;
        const XmlElement* enumeration = nullptr;
        std::string_view initial_value;
    };
    /// An element, and the template that supplies what it lacks.
    struct Templated {
        const XmlElement& own;
        const XmlElement& base;

        [[nodiscard]] std::string_view get(std::string_view attribute) const;
        [[nodiscard]] const XmlElement& child(std::string_view name) const;
    };
    /// The value that a group of parameters makes up.
    struct Packed {
        std::uint64_t usual = 0;
        std::uint64_t actual = 0;
        bool has_actual = false;
        std::vector<Meaning::Field> fields;
    };

    void index(const XmlElement& element);
    const XmlElement& follow(std::string_view id, std::size_t line);
    Templated with_template(const XmlElement& element);
    std::string paid(std::string text, std::size_t line);

    Shape shape_of(const Templated& parameter);
    Shape shape_in(const XmlElement& holder, unsigned depth);
    Shape shape_of_type(const XmlElement& type, unsigned depth);

    void apply_parameter(const Templated& parameter, Entry& entry, Meaning& meaning);
    void read_allowed(const Templated& parameter, const Shape& shape, const Entry& entry, Meaning& meaning);
    void apply_group(const XmlElement& group, Entry& entry, Meaning& meaning);
    bool is_in_force(const XmlElement& group);
    void pack(const XmlElement& group, std::uint64_t offset, Packed& packed);

    XddContext context_;
    std::unordered_map<std::string_view, const XmlElement*> by_id_;
    std::unordered_map<std::string_view, std::string_view> chosen_;  ///< The actual values of parameterRefs.
    bool is_too_deep_ = false;
};

}  // namespace fieldframe::dictionary
