#pragma once

#include <array>

#include "geometry/features/body.hpp"

namespace whirlmill {

/// The space between two flat walls that face each other, as rays find it. It may or may not be a slot.
struct Channel {
    enum class Floor { flat, blended, none };  // blended: radii or chamfers lead from the walls to it
    struct End {
        enum class Kind {
            round,     ///< half a circle
            square,    ///< closed in any other way
            open,      ///< nothing lies ahead
            widens,    ///< into a pocket, or toward something far ahead
            junction,  ///< into another channel, close to its far wall
            bend,
        };

        Kind kind = Kind::open;
        double x = 0;           ///< of a round end's centre, or else of where the channel stops on its middle line
        double both_walls = 0;  ///< the x up to which both walls reach
        double last_wall = 0;   ///< the x up to which the longer one does
    };

    Placement frame;  ///< x runs along the middle of the floor, and z out of the opening
    double width = 0;
    double depth = 0;
    Floor floor = Floor::flat;
    std::array<End, 2> ends;         ///< toward -x and +x
    bool branches = false;           ///< a wall has a gap
    std::vector<std::size_t> walls;  ///< their faces

    [[nodiscard]] double straight_length() const { return ends[1].both_walls - ends[0].both_walls; }
    [[nodiscard]] int count(End::Kind kind) const {
        return (ends[0].kind == kind ? 1 : 0) + (ends[1].kind == kind ? 1 : 0);
    }
};

/// The channel, if there is one open toward `up`, whose wall with the outward `normal` has `foot` on its lower edge.
[[nodiscard]] std::optional<Channel> probe_channel(const Body& body, Point3 foot, Point3 normal, Point3 up);

}  // namespace whirlmill
