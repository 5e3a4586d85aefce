#include <xlsxwriter.h>

#include <algorithm>
#include <random>

#include "frame/base/files.hpp"
#include "frame/exports/export.hpp"
#include "frame/exports/sheets.hpp"
#include "frame/exports/text.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::exports {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t cell_capacity = 32'767;  // characters

/// libxlsxwriter can only write to a file.
class ScratchFolder {
  public:
    explicit ScratchFolder(std::error_code& error) {
        std::random_device random;
        const fs::path temporary = fs::temp_directory_path(error);
        const fs::path folder = temporary / fmt::format("fieldframe-{:08x}{:08x}", random(), random());
        if (error) return;
        if (fs::create_directory(folder, error)) {
            path_ = folder;
            fs::permissions(path_, fs::perms::owner_all, error);
        } else if (!error) {
            error = std::make_error_code(std::errc::file_exists);
        }
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        if (std::error_code ignored; !path_.empty()) fs::remove_all(path_, ignored);
    }

    [[nodiscard]] const fs::path& path() const { return path_; }

  private:
    fs::path path_;
};

/// A reader takes "_x0041_" for "A", unless its first underscore is spelled so too.
std::string with_escapes_kept(std::string text) {
    constexpr std::size_t length = 7;
    for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
        const bool is_escape = text.find_first_not_of("0123456789abcdefABCDEF", at + 2) == at + length - 1 &&
                               text[at + length - 1] == '_';
        if (!is_escape) continue;
        text.insert(at + 1, "x005F_");
        at += length - 1;
    }
    return text;
}

double column_width(const Sheet& sheet, std::size_t column) {
    constexpr std::size_t filter_button = 3;
    const std::size_t widest = column + 1 == sheet.columns.size() ? 100 : 40;
    std::size_t width = sheet.columns[column].title.size() + filter_button;
    for (const auto& row : sheet.rows) width = std::max(width, character_count(row[column]));
    return static_cast<double>(std::min(width, widest) + 2);
}

class SheetWriter {
  public:
    explicit SheetWriter(lxw_workbook* book) : book_(book), heading_(workbook_add_format(book)) {
        format_set_bold(heading_);
        format_set_bg_color(heading_, 0xE3EEFA);
        format_set_bottom(heading_, LXW_BORDER_THIN);
    }

    void write(const Sheet& sheet) {
        lxw_worksheet* page = workbook_add_worksheet(book_, std::string(sheet.name).c_str());
        if (!page) return note(LXW_ERROR_MEMORY_MALLOC_FAILED);
        lay_out(page, sheet);
        for (lxw_row_t row = 0; row < sheet.rows.size(); ++row) {
            for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(sheet.columns.size()); ++column) {
                const std::string& cell = sheet.rows[row][column];
                const Column::Kind kind = sheet.columns[column].kind;
                lxw_format* style = style_for(kind, row < sheet.marked_rows);
                note(kind == Column::Kind::number && !cell.empty()
                         ? worksheet_write_number(page, row + 1, column, std::stod(cell), style)
                         : worksheet_write_string(page, row + 1, column, cell_text(cell).c_str(), style));
            }
        }
    }

    /// Closes the workbook, and gives the first error.
    lxw_error finish() {
        note(workbook_close(book_));
        return error_;
    }

  private:
    static std::string cell_text(const std::string& cell) {
        std::string text = with_escapes_kept(cell);
        // Escapes can double a text's length, and more.
        return character_count(text) > cell_capacity ? with_escapes_kept(shown(cell, cell_capacity / 3)) : text;
    }

    void lay_out(lxw_worksheet* page, const Sheet& sheet) {
        for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(sheet.columns.size()); ++column) {
            const std::string title(sheet.columns[column].title);
            note(worksheet_set_column(page, column, column, column_width(sheet, column), nullptr));
            note(worksheet_write_string(page, 0, column, title.c_str(), heading_));
        }
        worksheet_freeze_panes(page, 1, 1);
        note(worksheet_autofilter(page, 0, 0, static_cast<lxw_row_t>(sheet.rows.size()),
                                  static_cast<lxw_col_t>(sheet.columns.size() - 1)));
        // Or Excel would offer to make a number of each revision.
        note(worksheet_ignore_errors(page, LXW_IGNORE_NUMBER_STORED_AS_TEXT, "A1:XFD1048576"));
        worksheet_set_landscape(page);
        note(worksheet_repeat_columns(page, 0, 0));
        note(worksheet_repeat_rows(page, 0, 0));
    }

    lxw_format* style_for(Column::Kind kind, bool is_marked) {
        lxw_format*& style = styles_[{kind, is_marked}];
        if (style) return style;
        style = workbook_add_format(book_);
        format_set_align(style, LXW_ALIGN_VERTICAL_TOP);
        format_set_align(style, LXW_ALIGN_LEFT);  // or a code would run into the text beside it
        if (kind != Column::Kind::number) format_set_num_format(style, "@");  // text, also after an edit
        if (kind == Column::Kind::lines) format_set_text_wrap(style);
        if (is_marked) format_set_bg_color(style, 0xFDF3D9);
        return style;
    }

    void note(lxw_error error) {
        if (error_ == LXW_NO_ERROR) error_ = error;
    }

    lxw_workbook* book_;
    lxw_format* heading_;
    std::map<std::pair<Column::Kind, bool>, lxw_format*> styles_;
    lxw_error error_ = LXW_NO_ERROR;
};

tl::unexpected<Failure> no_workbook(std::string_view why) {
    return fail(dtm::Status::bad_input, "the workbook could not be made: {}", why);
}

}  // namespace

Outcome<std::string> write_workbook(const Plant& plant) {
    const std::array sheets{inventory_sheet(plant), firmware_sheet(plant), settings_sheet(plant),
                            problems_sheet(plant)};
    for (const Sheet& sheet : sheets) {
        if (sheet.rows.size() >= LXW_ROW_MAX)
            return no_workbook(
                fmt::format("its sheet {} is past the limit of {} rows", sheet.name, LXW_ROW_MAX));
    }
    std::error_code error;
    const ScratchFolder scratch(error);
    if (error) return no_workbook("the folder for temporary files cannot be used: " + error.message());
    std::string folder = scratch.path().string();
    const fs::path file = scratch.path() / "inventory.xlsx";
    lxw_workbook_options options{.tmpdir = folder.data()};
    lxw_workbook* book = workbook_new_opt(file.string().c_str(), &options);
    if (!book) return no_workbook(lxw_strerror(LXW_ERROR_MEMORY_MALLOC_FAILED));

    SheetWriter writer(book);
    for (const Sheet& sheet : sheets) {
        if (&sheet == sheets.data() || !sheet.rows.empty()) writer.write(sheet);
    }
    if (const lxw_error failed = writer.finish(); failed != LXW_NO_ERROR)
        return no_workbook(lxw_strerror(failed));
    auto bytes = read_file(file, std::size_t{1} << 30);
    if (!bytes) return no_workbook(bytes.error().message);
    return std::move(*bytes);
}

}  // namespace fieldframe::frame::exports
