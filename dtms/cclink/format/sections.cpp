#include "dtms/cclink/format/sections.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "dtms/common/description/line_reader.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

constexpr std::array numbered_kinds{"SelectPrm", "PrmSet", "GrpItem", "CmdPtn", "Method",
                                    "PrmSetGrp", "BEntry", "WEntry",  "SEntry", "PEntry"};
constexpr std::array plain_kinds{
    "filecomment", "createdate", "createtime", "moddate", "modtime", "version", "vendname", "vendid",
    "stationtype", "remdevtype", "devmodel",   "devver",  "senyuu",  "bmpfile", "errreg",   "updownloadf",
    "masterflg",   "entrynum",   "comment",    "regno",   "default", "grpnum"};

std::string_view without_number(std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

std::string kind_of(std::string_view name) {
    const std::string kind = lower_case(without_number(name));
    return kind == "cmdptrn" || kind == "cmdptnr" ? "cmdptn" : kind;
}

const char* spelling_in(std::span<const char* const> kinds, std::string_view kind) {
    const auto found =
        std::ranges::find_if(kinds, [&](const char* each) { return equals_in_any_case(each, kind); });
    return found == kinds.end() ? nullptr : *found;
}

bool is_known(std::string_view kind) {
    return spelling_in(numbered_kinds, kind) || spelling_in(plain_kinds, kind);
}

/// "\#" is a hash sign.
std::string without_comment(std::string_view line) {
    std::string text;
    for (const char letter : line) {
        if (letter == '#' && !text.ends_with('\\')) break;
        if (letter == '#') text.pop_back();
        text += letter;
    }
    return text;
}

class SectionReader {
  public:
    explicit SectionReader(description::Report& report) : report_(report) {}

    std::vector<Section> read(std::string_view text) {
        description::LineReader lines(text);
        while (const auto line = lines.next()) {
            line_ = lines.number();
            const std::string content = without_comment(*line);
            for (std::string_view rest = trim(content); !rest.empty() && count_ <= max_entries;)
                rest = trim(take(rest));
        }
        end_entry(false);
        if (count_ > max_entries)
            report_.error(line_, "a file may have {} entries; the rest is left out", max_entries);
        std::ranges::for_each(sections_, [&](const Section& each) { check_count(each); });
        return std::move(sections_);
    }

  private:
    /// Gives what is left of the line.
    std::string_view take(std::string_view rest) {
        if (rest.starts_with('[') && (!entry_ || rest.ends_with(']'))) {
            const std::size_t end = std::min(rest.find(']'), rest.size());
            const std::string_view name = trim(rest.substr(1, end - 1));
            end_entry(false);
            start_section({kind_of(name), usual_name(name), {}, line_});
            return rest.substr(std::min(end + 1, rest.size()));
        }
        const std::size_t end = std::min(rest.find(';'), rest.size());
        std::string_view piece = rest.substr(0, end);
        const std::size_t equals = piece.find('=');
        const std::string_view keyword = equals == std::string_view::npos ? "" : trim(piece.substr(0, equals));
        if (entry_ ? is_known(kind_of(keyword)) : !keyword.empty()) {
            end_entry(false);
            entry_ = {kind_of(keyword), usual_name(keyword), {}, line_};
            piece.remove_prefix(equals + 1);
        }
        if (!entry_ && !piece.empty())
            report_.error(line_, "{} is no entry, and is left out", quote(lower_case(piece)));
        if (entry_) text_.append(trim(piece)).append(" ");
        if (end < rest.size()) end_entry(true);
        return rest.substr(std::min(end + 1, rest.size()));
    }

    void start_section(Section section) {
        sections_.push_back(std::move(section));
        names_.clear();
        ++count_;
    }

    void end_entry(bool has_semicolon) {
        if (!entry_) return;
        Entry entry = *std::exchange(entry_, std::nullopt);
        const std::string text = std::exchange(text_, {});
        const std::string_view kept = first_characters(trim(text), max_entry_length);
        if (!has_semicolon) report_.warn(entry.line, "{} lacks its semicolon", entry.name);
        if (kept.size() < trim(text).size())
            report_.error(entry.line, "{} is cut to {} characters", entry.name, max_entry_length);
        if (!is_known(entry.kind)) report_.note(entry.line, "the keyword {} is not known", quote(entry.name));
        if (sections_.empty())
            return report_.error(entry.line, "{} is in no section, and is left out", entry.name);
        for (const std::string_view field : split(kept, ",")) entry.fields.emplace_back(trim(field));

        const Section& last = sections_.back();
        const bool starts_register =
            last.kind.ends_with("_bit") && (entry.kind == "regno" || entry.kind == "cmdptn") &&
            (names_.contains(entry.name) || (!last.entries.empty() && last.entries.back().kind == "bentry"));
        if (starts_register) start_section({last.kind, last.name, {}, entry.line});
        if (!names_.insert(entry.name).second)
            return report_.error(entry.line, "{} appears again; the first counts", entry.name);
        sections_.back().entries.push_back(std::move(entry));
        ++count_;
    }

    void check_count(const Section& section) {
        const Entry stated = section.entry(section.kind == "prmset" ? "grpnum" : "entrynum");
        const auto count = std::ranges::count_if(section.entries, [](const Entry& each) {
            return each.kind.ends_with("entry") || each.kind == "prmsetgrp" || each.kind == "method";
        });
        if (!stated[0].empty() && parse_decimal(stated[0], UINT16_MAX) != static_cast<std::uint32_t>(count))
            report_.warn(stated.line, "the count is {}, but the section has {}", quote(stated[0]), count);
    }

    description::Report& report_;
    std::vector<Section> sections_;
    std::set<std::string> names_;  ///< Of the last section's entries.
    std::optional<Entry> entry_;
    std::string text_;
    std::size_t line_ = 0;
    std::size_t count_ = 0;
};

}  // namespace

std::string_view Entry::operator[](std::size_t field) const {
    return field < fields.size() && fields[field] != "-" ? std::string_view(fields[field]) : std::string_view();
}

Entry Section::entry(std::string_view wanted) const {
    const auto found = std::ranges::find(entries, wanted, &Entry::kind);
    return found == entries.end() ? Entry{.line = line} : *found;
}

std::string usual_name(std::string_view name) {
    constexpr std::size_t longest = 64;
    name = first_characters(name, longest);
    if (const char* spelling = spelling_in(numbered_kinds, kind_of(name))) {
        const std::string_view number = name.substr(without_number(name).size());
        return fmt::format("{}{}", spelling, number.empty() ? "1" : number);
    }
    std::string plain = lower_case(name);
    std::ranges::replace_if(
        plain, [](unsigned char letter) { return letter <= ' ' || letter == '=' || letter == '.'; }, '_');
    return plain;
}

std::vector<Section> read_sections(std::string_view text, description::Report& report) {
    return SectionReader(report).read(text);
}

}  // namespace fieldframe::cclink
