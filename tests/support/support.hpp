#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "core/yaml.hpp"

namespace whirlmill::test {

/// A path inside the source tree.
[[nodiscard]] std::filesystem::path source_path(std::string_view relative);

/// The one document of a YAML text, as if it were read from `test.yaml`.
[[nodiscard]] Node yaml(std::string_view text);

/// The message of the InputError that `action` throws, or "no error".
[[nodiscard]] std::string error_of(const std::function<void()>& action);

/// An empty folder that is removed with this object.
class TemporaryFolder {
public:
    TemporaryFolder();
    ~TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

    /// Writes a file into the folder, and returns its path.
    std::filesystem::path write(std::string_view name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

/// Seeded random numbers that are the same with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    double uniform(double low, double high);
    int integer(int low, int high);  ///< both ends included
    double normal(double deviation);

private:
    std::uint64_t state_;
};

}  // namespace whirlmill::test
