#include "frame/base/text_file.hpp"

#include <array>
#include <fstream>

#include "topology/encoding.hpp"

namespace fieldframe::frame {

Result<std::string> read_text_file(const std::filesystem::path& file) {
    constexpr std::size_t size_limit = 64 << 20;
    std::error_code ignored;
    if (std::filesystem::is_directory(file, ignored)) return fail(Errc::bad_input, "it is a folder");
    std::ifstream stream(file, std::ios::binary);
    if (!stream)
        return fail(Errc::bad_input, "it cannot be opened: {}", std::generic_category().message(errno));

    // Read in pieces, since a pipe has no size to ask for.
    std::string saved;
    std::array<char, 1 << 16> piece{};
    while (stream.read(piece.data(), piece.size()) || stream.gcount() > 0) {
        saved.append(piece.data(), static_cast<std::size_t>(stream.gcount()));
        if (saved.size() > size_limit) return fail(Errc::bad_input, "it is larger than the limit of 64 MiB");
    }
    if (stream.bad()) return fail(Errc::bad_input, "it cannot be read to its end");
    return decode_text(saved);
}

}  // namespace fieldframe::frame
