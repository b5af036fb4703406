#pragma once

#include <stdexcept>
#include <string>

namespace whirlmill {

/// A place in a user's file. Lines and columns count from 1; 0 means not known.
struct Location {
    std::string file;
    int line = 0;
    int column = 0;
};

/// "file:line:column: message", without the parts that are not known.
[[nodiscard]] std::string at(const Location& location, const std::string& message);

/// Input that can't be used. The message gives the cause and, after a semicolon, the remedy.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& message) : std::runtime_error(message) {}
    InputError(const Location& location, const std::string& message)
        : std::runtime_error(at(location, message)), located_(true) {}

    [[nodiscard]] bool located() const { return located_; }

private:
    bool located_ = false;
};

/// Runs `action`, and ties an InputError that names no place to `location`.
template <class Action>
decltype(auto) blaming(const Location& location, Action&& action) {
    try {
        return action();
    } catch (const InputError& error) {
        if (error.located()) throw;
        throw InputError(location, error.what());
    }
}

}  // namespace whirlmill
