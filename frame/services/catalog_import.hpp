#pragma once

#include "frame/catalog/archive.hpp"
#include "frame/channels/channel_tree.hpp"

namespace fieldframe::frame {

struct ImportedFile {
    enum class Fate : std::uint8_t { added, already_there, refused };

    std::string source;
    Fate fate = Fate::refused;
    std::optional<CatalogEntry> entry;
    std::size_t findings = 0;  ///< Warnings and errors.
    std::string reason;        ///< Why it was refused.
};

struct ImportOutcome {
    std::vector<ImportedFile> files;
    std::size_t passed_over = 0;  ///< Files in folders and archives that are not meant as descriptions.
    std::string remark;

    [[nodiscard]] std::size_t count(ImportedFile::Fate fate) const;
};

/// Adds files, and all the descriptions in folders and archives. A bad file does not stop the rest.
Task<Outcome<ImportOutcome>> import_descriptions(Frame& frame, std::vector<std::filesystem::path> sources);
/// The same for files that lie nowhere. Several are taken as the files of one folder.
Task<Outcome<ImportOutcome>> import_descriptions(Frame& frame, std::vector<Member> files);

/// Adds the descriptions that a device stores.
Task<Outcome<ImportOutcome>> pull_descriptions(ChannelTree& tree, CipPath path);

}  // namespace fieldframe::frame
