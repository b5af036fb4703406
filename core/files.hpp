#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace whirlmill {

inline constexpr std::size_t megabyte = 1'000'000;

/// The bytes of a file. Throws an InputError if it can't be read, or is longer than `size_limit`.
[[nodiscard]] std::string read_file(const std::filesystem::path& path, std::size_t size_limit);

/// Writes a file whole or not at all: if it fails, with an InputError, an older file of that name is untouched.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// A name beside `path` for work in progress: hidden, and used by no other thread or process.
[[nodiscard]] std::filesystem::path scratch_name(const std::filesystem::path& path);

}  // namespace whirlmill
