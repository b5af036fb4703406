#include "tests/support/host.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <locale>
#include <sstream>

#include "tests/support/support.hpp"

// NOLINTBEGIN(concurrency-mt-unsafe): tests change the process's state from their main thread only.
namespace whirlmill::test {
namespace {

/// Sends a file descriptor to a file for as long as it lives.
class Redirection {
public:
    Redirection(int descriptor, const std::filesystem::path& file) : descriptor_(descriptor), before_(dup(descriptor)) {
        std::fflush(nullptr);
        const int target = open(file.c_str(), O_WRONLY | O_APPEND);
        dup2(target, descriptor);
        close(target);
    }
    ~Redirection() {
        std::fflush(nullptr);
        dup2(before_, descriptor_);
        close(before_);
    }
    Redirection(const Redirection&) = delete;
    Redirection& operator=(const Redirection&) = delete;

private:
    int descriptor_;
    int before_;
};

}  // namespace

GermanLocale::GermanLocale() {
    // Few systems have this locale installed, so it is compiled from the sources of the package `locales`.
    static const TemporaryFolder folder;
    const std::filesystem::path compiled = folder.path() / "de_DE";
    if (!exists(compiled)) output_of("localedef -i de_DE -f ISO-8859-1 '" + compiled.string() + "'");
    setenv("LOCPATH", folder.path().c_str(), 1);
    std::locale::global(std::locale("de_DE"));
}

GermanLocale::~GermanLocale() {
    std::locale::global(std::locale::classic());
    unsetenv("LOCPATH");
}

bool GermanLocale::in_force() {
    std::ostringstream stream;
    stream << 1234.5;
    return stream.str() == "1.234,5" && std::to_string(0.5) == "0,500000";
}

std::string printed_by(const std::function<void()>& action) {
    const TemporaryFolder folder;
    const std::filesystem::path file = folder.write("printed", "");
    {
        const Redirection output(STDOUT_FILENO, file);
        const Redirection errors(STDERR_FILENO, file);
        action();
    }
    return read_file(file, megabyte);
}

std::string output_of(const std::string& command) {
    std::FILE* pipe = popen((command + " 2>&1").c_str(), "re");
    if (pipe == nullptr) throw std::runtime_error("cannot run " + command);
    std::string output;
    std::array<char, 4096> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), pipe))
        output.append(block.data(), count);
    if (pclose(pipe) != 0) throw std::runtime_error(command + " failed: " + output);
    return output;
}

}  // namespace whirlmill::test
// NOLINTEND(concurrency-mt-unsafe)
