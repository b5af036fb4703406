#include "core/error.hpp"

namespace whirlmill {

std::string at(const Location& location, const std::string& message) {
    std::string place = location.file;
    if (location.line > 0) place += ":" + std::to_string(location.line);
    if (location.line > 0 && location.column > 0) place += ":" + std::to_string(location.column);
    return place.empty() ? message : place + ": " + message;
}

}  // namespace whirlmill
