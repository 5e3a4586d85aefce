#include "frame/base/files.hpp"

#include <array>
#include <fstream>
#include <random>

#include "frame/base/platform.hpp"

namespace fieldframe::frame {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view unfinished_extension = ".fieldframe-unfinished";

std::error_code replace_file(const fs::path& file, std::string_view content) {
    std::error_code error;
    const fs::path target = fs::weakly_canonical(fs::absolute(file), error);  // a link stays a link
    if (error) return error;
    const fs::path draft =
        target.parent_path() / fmt::format(".{:08x}{}", std::random_device()(), unfinished_extension);
    error = write_and_sync(draft, content);
    std::error_code ignored;
    if (const fs::file_status old = fs::status(target, ignored); fs::exists(old))
        fs::permissions(draft, old.permissions(), ignored);
    if (!error) fs::rename(draft, target, error);
    if (!error) sync_folder(target.parent_path());
    fs::remove(draft, ignored);
    return error;
}

}  // namespace

Result<std::string> read_file(const fs::path& file, std::size_t limit) {
    std::error_code no_size;
    if (fs::is_directory(file, no_size)) return fail(Errc::bad_input, "it is a folder");
    std::ifstream stream(file, std::ios::binary);
    if (!stream)
        return fail(Errc::bad_input, "it cannot be opened: {}", std::generic_category().message(errno));
    const auto too_large = fail(Errc::bad_input, "it is larger than the limit of {} MiB", limit >> 20);
    const std::uintmax_t size = fs::file_size(file, no_size);
    if (!no_size && size > limit) return too_large;

    // Read in pieces, since a pipe has no size to ask for.
    std::string saved;
    saved.reserve(no_size ? 0 : size);
    std::array<char, 1 << 16> piece{};
    while (stream.read(piece.data(), piece.size()) || stream.gcount() > 0) {
        saved.append(piece.data(), static_cast<std::size_t>(stream.gcount()));
        if (saved.size() > limit) return too_large;
    }
    if (stream.bad()) return fail(Errc::bad_input, "it cannot be read to its end");
    return saved;
}

Outcome<> save_file(const fs::path& file, std::string_view content) {
    std::error_code error;
    const bool is_special = fs::exists(file, error) && !fs::is_regular_file(file, error);
    error = is_special ? write_and_sync(file, content) : replace_file(file, content);
    if (!error) return {};
    return fail(dtm::Status::bad_input, "{} could not be saved, and is as it was: {}", file.string(),
                error.message());
}

void remove_unfinished_files(const fs::path& folder) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
        if (entry.path().extension() == unfinished_extension) fs::remove(entry.path(), ignored);
    }
}

}  // namespace fieldframe::frame
