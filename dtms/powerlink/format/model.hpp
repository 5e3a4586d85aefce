#pragma once

// A POWERLINK device as its files describe it.

#include <set>

#include "dtms/common/dictionary/instance.hpp"
#include "dtms/common/dictionary/xdd.hpp"
#include "dtms/powerlink/format/errors.hpp"

namespace fieldframe::powerlink {

using description::Report;
using description::XmlDocument;
using description::XmlElement;

/// Where a head puts the objects of its modules.
struct IndexRange {
    unsigned first = 0;
    unsigned last = 0;
    unsigned last_sub_index = 0;
    unsigned step = 1;
    bool by_sub_index = false;  ///< Modules share its objects, and do not get their own.
    bool by_address = false;    ///< A module's address gives its place, and not those before it.
    dictionary::Mappable mappable = dictionary::Mappable::no;
};

/// A modular child.
struct Module {
    enum class Addressing : std::uint8_t { position, manual, next };
    struct Part {
        std::string_view range;
        dictionary::Object object;  ///< Its index is an offset. Each entry has an id, such as "In.0x0000sub1".
    };
    struct Span {
        unsigned lowest = 1;
        unsigned highest = UINT32_MAX;
    };

    std::string child_id;
    std::string name;
    std::string type;
    Addressing addressing = Addressing::position;
    Span positions;
    Span addresses;     ///< Up to 0 means up to the number of slots.
    unsigned most = 0;  ///< On one interface, or 0 for any number.
    std::vector<Part> parts;
    std::shared_ptr<const XmlDocument> document;
    dictionary::Dictionary texts;  ///< It only keeps what the parts refer to.
};

/// A head's bus for modules.
struct Interface {
    struct Connected {
        std::uint64_t module = 0;  ///< Its key.
        unsigned address = 0;
    };

    const XmlElement* element = nullptr;
    std::string name;
    std::string prefix;  ///< Of its slots' ids.
    unsigned slots = 0;
    bool allows_gaps = false;
    bool allows_multiples = true;
    bool is_manual = false;
    /// The file of a connected module is missing, so the head's objects stand as they are.
    bool is_frozen = false;
    std::map<std::string_view, IndexRange> ranges;
    std::set<std::uint64_t> modules;          ///< The keys of those that fit.
    std::map<unsigned, Connected> connected;  ///< In the file, by position.
};

struct Model {
    description::Summary summary;
    std::shared_ptr<const XmlDocument> document;
    dictionary::Dictionary dictionary;
    ErrorTexts errors;
    /// Its summary does not call it unusable, or no head would be given it.
    bool is_module = false;
    std::vector<Interface> interfaces;
    /// By a key that follows from the child id, so that a project's slots outlast the arrival of other modules.
    std::map<std::uint64_t, Module> modules;

    [[nodiscard]] const XmlElement& management() const {
        return document->root.descendant("NetworkManagement");
    }
    [[nodiscard]] const XmlElement& commissioning() const { return management().child("deviceCommissioning"); }
};

/// Whether it describes a module, and no head.
[[nodiscard]] bool is_child(const XmlElement& root);
[[nodiscard]] Module read_module(const std::shared_ptr<const XmlDocument>& document,
                                 const description::Labels& labels, dictionary::Allowance& allowance,
                                 Report& report);
/// Reads a head's interfaces, and the modules that `files` has for them.
void read_interfaces(Model& model, const FileSet& files, const dictionary::XddContext& context);

/// The attribute that a feature has in a file: "D_SDO_MaxConnections_U32" gives "SDOMaxConnections".
[[nodiscard]] std::string feature_attribute(std::string_view feature);

[[nodiscard]] std::unique_ptr<description::DescribedDevice> make_device(Model model);

}  // namespace fieldframe::powerlink
