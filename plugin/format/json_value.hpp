#pragma once

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/numbers.hpp"
#include "core/units.hpp"
#include "geometry/point.hpp"

// For the few source files that build JSON. The library's header is heavy, so no other header includes this one.
namespace whirlmill {

using Json = nlohmann::ordered_json;

inline constexpr int result_format = 1;

/// A value in its usual unit, to six digits.
[[nodiscard]] inline Json json_number(double value, Quantity quantity = Quantity::number) {
    const double rounded = round_significant(value / usual_unit(quantity).size, 6);
    if (rounded == std::floor(rounded) && std::abs(rounded) < 1e15) return static_cast<long long>(rounded);
    return rounded;
}

/// To nine decimals, since six digits would move a point that lies far from zero.
[[nodiscard]] inline Json json_coordinate(double value) {
    return std::round(value * 1e9) / 1e9 + 0.0;  // the sum has no negative zero
}

[[nodiscard]] inline Json json_point(Point2 point) {
    return {json_coordinate(point.x), json_coordinate(point.y)};
}

[[nodiscard]] inline Json json_point(Point3 point) {
    return {json_coordinate(point.x), json_coordinate(point.y), json_coordinate(point.z)};
}

/// Sets the key that is `name` with the quantity's unit.
inline void put(Json& object, std::string_view name, double value, Quantity quantity) {
    object[std::string(name).append(usual_unit(quantity).suffix)] = json_number(value, quantity);
}

/// Bytes that are not UTF-8, as a file's name may have, become replacement characters.
[[nodiscard]] inline std::string json_text(const Json& value) {
    return value.dump(2, ' ', false, Json::error_handler_t::replace);
}

}  // namespace whirlmill
