#include "tests/support/support.hpp"

#include <cmath>
#include <cstdlib>

#include "core/files.hpp"
#include "core/units.hpp"

namespace whirlmill::test {

std::filesystem::path source_path(std::string_view relative) {
    return std::filesystem::path(WHIRLMILL_SOURCE_DIR) / relative;
}

Node yaml(std::string_view text) {
    return parse_yaml(text, "test.yaml").at(0);
}

std::string error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

TemporaryFolder::TemporaryFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "whirlmill-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
    path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path TemporaryFolder::write(std::string_view name, std::string_view bytes) const {
    std::filesystem::path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    write_file(file, bytes);
    return file;
}

double Random::uniform(double low, double high) {
    // Knuth's 64-bit linear congruence, with the high bits folded in so that near seeds part at once.
    state_ = (state_ ^ (state_ >> 29U)) * 6364136223846793005ULL + 1442695040888963407ULL;
    return low + (high - low) * std::ldexp(static_cast<double>(state_ >> 11U), -53);
}

int Random::integer(int low, int high) {
    return static_cast<int>(std::floor(uniform(low, high + 1)));
}

double Random::normal(double deviation) {
    const double radius = std::sqrt(-2 * std::log(1 - uniform(0, 1)));
    return deviation * radius * std::cos(uniform(0, turn));
}

}  // namespace whirlmill::test
