#pragma once

// FDT documents as files: those that come in, and the names of those that go out.

#include <filesystem>
#include <set>

#include "frame/catalog/archive.hpp"
#include "topology/fdt/document.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {

/// The files that the user gave, with folders and zip archives opened one level deep.
class DocumentFiles {
  public:
    [[nodiscard]] static Outcome<DocumentFiles> from(const std::vector<std::string>& paths);
    [[nodiscard]] Outcome<> add(std::string name, std::string content);

    /// Those that were named, and the .xml files of folders and archives, with 9.xml before 10.xml.
    [[nodiscard]] const std::vector<Member>& documents() const { return documents_; }
    /// By a name that a document gives. That can only pick among these files, and never a location.
    [[nodiscard]] Outcome<const Member*> find(const std::string& name) const;

  private:
    void take(Member member, bool is_document);
    void take_all(std::vector<Member> members);

    std::shared_ptr<std::size_t> budget_ = std::make_shared<std::size_t>(unpacked_size_limit);
    std::vector<Member> documents_;
    std::multimap<std::string, Member> by_name_;
};

/// A failure names the file.
[[nodiscard]] Outcome<std::string> read_member(const Member& file);
[[nodiscard]] Outcome<fdt::Document> load_document(const Member& file);

/// "documents": each with its name, whether it is valid, and its kind or its fault.
[[nodiscard]] Json validation_document(const DocumentFiles& files);

[[nodiscard]] std::vector<NamedFile> schema_documents();

/// Makes names that are safe on any file system, and differ in any letter case.
class FileNames {
  public:
    [[nodiscard]] std::string make(std::string_view stem, std::string_view extension = ".xml");

  private:
    std::set<std::string> taken_;
};

}  // namespace fieldframe::frame
