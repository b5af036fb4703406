#pragma once

#include <functional>
#include <string>

// What a host program, or the system around it, may do to the code under test.
namespace whirlmill::test {

/// While it lives, the C and C++ locales of the whole process write 1234.5 as 1.234,5.
class GermanLocale {
public:
    GermanLocale();
    ~GermanLocale();
    GermanLocale(const GermanLocale&) = delete;
    GermanLocale& operator=(const GermanLocale&) = delete;

    /// Whether both still do.
    [[nodiscard]] static bool in_force();
};

/// What `action` writes to standard output and standard error.
[[nodiscard]] std::string printed_by(const std::function<void()>& action);

/// What a shell command prints. Throws if it fails.
std::string output_of(const std::string& command);

}  // namespace whirlmill::test
