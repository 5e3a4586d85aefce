#pragma once

// What differs between operating systems. Each has its own source file for it.

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace fieldframe::frame {

[[nodiscard]] bool is_terminal(std::FILE* stream);
/// Nothing if the stream is no terminal, or one that cannot move its cursor.
[[nodiscard]] std::optional<std::size_t> terminal_width(std::FILE* stream);
[[nodiscard]] std::size_t terminal_height(std::FILE* stream);
/// From now on, writing to a pipe that has no reader is an error like any other.
void survive_broken_pipes();
/// For a short command that goes through large buffers in turn: reusing memory is quicker than getting it anew.
void keep_freed_memory();

[[nodiscard]] std::string user_name();
/// Bytes fit for a secret. Nothing if the system has none.
[[nodiscard]] std::optional<std::string> random_bytes(std::size_t count);
/// FIELDFRAME_HOME, or else Fieldframe's folder among the user's data.
[[nodiscard]] std::filesystem::path home_folder();

/// Returns once the content is on the disk.
[[nodiscard]] std::error_code write_and_sync(const std::filesystem::path& file, std::string_view content);
/// Makes the folder's latest renames outlast a power cut, where the file system can.
void sync_folder(const std::filesystem::path& folder);

/// The lock ends with the returned object, or with the process. If another has it, `error` is
/// operation_would_block.
[[nodiscard]] std::shared_ptr<void> lock_folder(const std::filesystem::path& folder, std::error_code& error);

}  // namespace fieldframe::frame
