#include "frame/catalog/archive.hpp"

#define ZLIB_CONST
#include <zip.h>
#include <zlib.h>

#include <array>

#include "frame/base/files.hpp"
#include "topology/bytes.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::string_view gzip_mark = "\x1F\x8B";
constexpr std::size_t most_gzip_members = 1024;

using Piece = std::array<char, 1 << 16>;

tl::unexpected<Error> over_budget() {
    return fail(Errc::bad_input, "it unpacks to more than the limit of 1 GiB");
}

/// Sizes that an archive states may be wrong, so the limits are kept while unpacking.
Result<> append_piece(std::string& content, const Piece& piece, std::size_t size, std::size_t& budget) {
    if (size > budget) return over_budget();
    budget -= size;
    content.append(piece.data(), size);
    if (content.size() > file_size_limit) return fail(Errc::bad_input, "it is larger than the limit of 64 MiB");
    return {};
}

Result<std::string> read_zip_member(zip_t* archive, zip_uint64_t index, std::size_t& budget) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive, index, 0),
                                                                 zip_fclose);
    if (!file) return fail(Errc::bad_input, "it cannot be unpacked: {}", zip_strerror(archive));
    std::string content;
    Piece piece{};
    while (const zip_int64_t size = zip_fread(file.get(), piece.data(), piece.size())) {
        if (size < 0) return fail(Errc::bad_input, "it cannot be unpacked: {}", zip_file_strerror(file.get()));
        if (const auto added = append_piece(content, piece, static_cast<std::size_t>(size), budget); !added)
            return failure_of(added);
    }
    return content;
}

Result<std::vector<Member>> open_zip(std::string content, std::size_t& budget) {
    const auto bytes = std::make_shared<const std::string>(std::move(content));
    zip_error_t error;
    zip_error_init(&error);
    const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> error_owner(&error, zip_error_fini);
    zip_source_t* const source = zip_source_buffer_create(bytes->data(), bytes->size(), 0, &error);
    zip_t* const opened = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
    if (!opened) {
        zip_source_free(source);
        return fail(Errc::bad_input, "it is a damaged zip archive: {}", zip_error_strerror(&error));
    }
    const std::shared_ptr<zip_t> archive(opened, [bytes](zip_t* each) { zip_discard(each); });

    std::vector<Member> members;
    std::size_t stated_size = 0;
    for (zip_uint64_t index = 0; index < static_cast<zip_uint64_t>(zip_get_num_entries(opened, 0)); ++index) {
        zip_stat_t entry;
        if (zip_stat_index(opened, index, 0, &entry) != 0 || std::string_view(entry.name).ends_with('/'))
            continue;
        if (entry.size > budget - stated_size) return over_budget();
        stated_size += entry.size;
        members.push_back(
            {entry.name, [archive, index, &budget] { return read_zip_member(archive.get(), index, budget); }});
    }
    return members;
}

/// Takes one member off the front of `rest`. Only the inflater can tell where it ends.
Result<Member> take_gzip_member(std::string_view& rest, std::size_t& budget) {
    constexpr int gzip_only = 16 + MAX_WBITS;
    z_stream stream{};
    if (inflateInit2(&stream, gzip_only) != Z_OK)
        return fail(Errc::bad_input, "there is no memory to unpack it");
    const std::unique_ptr<z_stream, int (*)(z_stream*)> stream_owner(&stream, inflateEnd);
    std::array<char, 256> name{};
    gz_header header{};
    header.name = reinterpret_cast<Bytef*>(name.data());
    header.name_max = name.size() - 1;
    inflateGetHeader(&stream, &header);
    stream.next_in = as_bytes(rest).data();
    stream.avail_in = static_cast<uInt>(rest.size());

    std::string content;
    Piece piece{};
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = piece.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            return fail(Errc::bad_input, "it is damaged gzip data: {}",
                        stream.msg ? stream.msg : "it is cut short");
        if (const auto added = append_piece(content, piece, piece.size() - stream.avail_out, budget); !added)
            return failure_of(added);
    }
    rest.remove_prefix(rest.size() - stream.avail_in);
    return Member{latin1_to_utf8(name.data()),
                  [content = std::move(content)] { return Result<std::string>(content); }};
}

}  // namespace

Result<std::string> pack_zip(const std::vector<NamedFile>& files) {
    // libzip writes nothing at all for no files.
    if (files.empty()) return std::string("PK\x05\x06") + std::string(18, '\0');
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> target(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    zip_t* const archive = target ? zip_open_from_source(target.get(), ZIP_TRUNCATE, nullptr) : nullptr;
    if (!archive) return fail(Errc::bad_input, "there is no memory for the archive");
    zip_source_keep(target.get());
    bool is_whole = true;
    for (const NamedFile& file : files) {
        zip_source_t* const source = zip_source_buffer(archive, file.content.data(), file.content.size(), 0);
        if (source && zip_file_add(archive, file.name.c_str(), source, ZIP_FL_ENC_UTF_8) >= 0) continue;
        zip_source_free(source);
        is_whole = false;
    }
    if (!is_whole || zip_close(archive) != 0) {
        const auto failure = fail(Errc::bad_input, "the archive cannot be made: {}", zip_strerror(archive));
        zip_discard(archive);
        return failure;
    }
    std::string bytes;
    Piece piece{};
    zip_source_open(target.get());
    for (zip_int64_t size = 0; (size = zip_source_read(target.get(), piece.data(), piece.size())) > 0;)
        bytes.append(piece.data(), static_cast<std::size_t>(size));
    zip_source_close(target.get());
    return bytes;
}

bool is_archive(std::string_view content) {
    return content.starts_with("PK\x03\x04") || content.starts_with("PK\x05\x06") ||
           content.starts_with(gzip_mark);
}

Result<std::vector<Member>> open_archive(std::string content, std::size_t& budget) {
    if (!content.starts_with(gzip_mark)) return open_zip(std::move(content), budget);
    std::vector<Member> members;
    for (std::string_view rest = content; rest.starts_with(gzip_mark) && members.size() < most_gzip_members;) {
        auto member = take_gzip_member(rest, budget);
        // A damaged icon must not cost the EDS before it.
        if (!member && members.empty()) return failure_of(member);
        if (!member) break;
        members.push_back(std::move(*member));
    }
    return members;
}

}  // namespace fieldframe::frame
