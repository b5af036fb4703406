#include "postproc/read/axes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/numbers.hpp"

namespace whirlmill {
namespace {

/// The letter of a Fanuc lathe's incremental word for an axis.
constexpr char incremental_letter(char letter) {
    return letter == 'C' ? 'H' : static_cast<char>(letter - 'X' + 'U');
}

}  // namespace

double AxisReader::value_of(char letter, const Word& word, bool angle) {
    if (!known(word.value)) raise_alarm("only the machine knows where C stands; put a number here");
    if (word.point || word.value == 0 || !is_fanuc(controller_.rules)) return word.value;
    const double value = word.value * (!angle && controller_.units() == Units::inch ? 1e-4 : 1e-3);
    controller_.fault(FaultKind::number, fmt::format("{0}{1} has no point, so the control reads {0}{2}; write {0}{1}.",
                                                     letter, decimal(word.value, 0), decimal(value, 4)));
    return value;
}

std::optional<double> AxisReader::take_length(Block& block, char letter) {
    const std::optional<Word> word = block.take(letter);
    return word ? std::optional(controller_.millimetres(value_of(letter, *word))) : std::nullopt;
}

bool AxisReader::take_axis(Block& block, char letter, double scale, double& coordinate) {
    const bool angle = letter == 'C';
    std::optional<Word> word = block.take(letter);
    if (!word && controller_.rules == Rules::fanuc_lathe && block.has(incremental_letter(letter))) {
        letter = incremental_letter(letter);
        word = block.take(letter);
        if (word) word->distance = Word::Distance::incremental;
    }
    if (!word) return false;
    const double stated = value_of(letter, *word, angle);
    const double value = scale * (angle ? stated * unit::degree : controller_.millimetres(stated));
    const bool modal = word->distance == Word::Distance::modal;
    if (modal ? !modes_.incremental : word->distance == Word::Distance::absolute) {
        // A C axis that rolls over takes the shorter way to the angle, however many turns the word has.
        const bool rolls_over = angle && controller_.rules != Rules::linuxcnc && known(coordinate);
        coordinate = rolls_over ? coordinate + std::remainder(value - coordinate, turn) : value;
        return true;
    }
    if (angle && !known(coordinate)) controller_.event(Event::Kind::work_angle, coordinate = 0);
    if (!known(coordinate) && value != 0) {
        raise_alarm(fmt::format("{} moves on from a place that is not known; state the axis absolutely first", letter),
                    FaultKind::position);
    }
    coordinate += value;
    return true;
}

bool AxisReader::take_ring_axes(Block& block, Position& to) {
    const AxisWords& words = controller_.machine.control.axes;
    const bool diameter = modes_.diameter && (words.offset_letter == 'X' || controller_.rules == Rules::fanuc_lathe);
    bool any = take_axis(block, words.offset_letter, words.offset_sign / (diameter ? 2 : 1), to.x);
    any |= take_axis(block, words.offset_letter == 'X' ? 'Y' : 'X', 1, to.y);
    if (to.y != 0)
        raise_alarm("this takes the ring off the line of its offset; keep that axis at 0", FaultKind::ring_collision);
    any |= take_axis(block, 'Z', words.z_sign, to.z);
    if (!take_axis(block, 'C', words.c_sign, to.c)) return any;
    if (!modes_.c_engaged)
        controller_.fault(FaultKind::work_speed, "C moves while its axis is off; switch it on first");
    return true;
}

std::optional<Position> AxisReader::take_target(Block& block) {
    Position to = controller_.at();
    if (controller_.machine.head) return take_ring_axes(block, to) ? std::optional(to) : std::nullopt;
    bool any = take_axis(block, 'X', 1, to.x);
    any |= take_axis(block, 'Y', 1, to.y);
    any |= take_axis(block, 'Z', 1, to.z);
    return any ? std::optional(to) : std::nullopt;
}

double AxisReader::feed_of(const Move& move) {
    const Position from = controller_.at();
    const double per_second = modes_.feed / unit::minute;
    const double size = modes_.feed_units ? length_unit(*modes_.feed_units) : controller_.millimetres(1);
    const double angle = known(from.c) ? std::abs(move.to.c - from.c) : 0;
    if (modes_.feed_mode == FeedMode::per_turn) {
        // With its C axis engaged, a lathe has no turning spindle to count.
        return controller_.machine.head ? 0 : modes_.feed * size * std::abs(controller_.state().spindle) / turn;
    }
    if (modes_.feed_mode == FeedMode::per_minute && angle == 0) return per_second * size;
    controller_.need_place("this move");
    const double length = path_length(from, move);
    if (modes_.feed_mode == FeedMode::inverse_time)
        return per_second * (length + angle > 0 ? (length > 0 ? length : angle) : 1);
    if (length == 0) return per_second * unit::degree;
    if (!modes_.rotary_feed) raise_alarm("what F means here depends on FGROUP; state it first", FaultKind::feed);
    if (modes_.rotary_feed == RotaryFeed::linear) return per_second * size;
    // Siemens counts a degree as a mm whatever the unit, and Fanuc as one unit.
    const double degree_length = controller_.rules == Rules::siemens ? 1 : size;
    return per_second * size * length / std::hypot(length, angle / unit::degree * degree_length);
}

void AxisReader::arc(Block& block, Move move) {
    constexpr std::array<std::string_view, 3> centre_letters = {"IJK", "KIJ", "JKI"};
    const std::string_view letters = centre_letters.at(static_cast<std::size_t>(modes_.plane));
    if (block.has(letters[2])) {
        raise_alarm(fmt::format("{} is outside the plane of this arc; remove it, or choose another plane", letters[2]),
                    FaultKind::arc);
    }
    controller_.need_place("this arc");
    const Point3 start = in_plane(controller_.at(), modes_.plane);
    move.plane = modes_.plane;
    if (const std::optional<double> radius = take_length(block, 'R')) {
        move.centre = controller_.centre_by_radius(move, *radius);
    } else {
        const Point2 offset{take_length(block, letters[0]).value_or(0), take_length(block, letters[1]).value_or(0)};
        move.centre = modes_.absolute_centres ? offset : Point2{start.x, start.y} + offset;
    }
    const bool counts_turns = controller_.rules == Rules::linuxcnc || controller_.rules == Rules::siemens;
    const std::optional<Word> p = counts_turns ? block.take('P') : std::nullopt;
    const int whole_turns = p ? whole_number(p->value, "the number of turns", 1, 9999) - 1 : 0;
    if (whole_turns > 0 && modes_.feed_mode == FeedMode::inverse_time)
        raise_alarm("turns can't be timed under G93; write each one");
    move.feed = feed_of(move);
    const Arc last = whole_turns > 0 ? arc_of(controller_.at(), move) : Arc{};
    for (int i = 1; i <= whole_turns; ++i) {
        controller_.tape.spend();
        Move circle = move;
        const double share = i * turn / (whole_turns * turn + std::abs(last.sweep));
        circle.to = from_plane({start.x, start.y, start.z + share * last.rise}, move.plane, move.to.c);
        controller_.move(circle);
    }
    controller_.move(move);
}

void AxisReader::move(Block& block) {
    const std::optional<WhirlingHead>& head = controller_.machine.head;
    if (const std::optional<Word> tilt = head && head->tilt_axis ? block.take('A') : std::nullopt) {
        controller_.event(Event::Kind::tilt, value_of('A', *tilt, true) * unit::degree);
    }
    const std::optional<Position> to = take_target(block);
    Move next{modes_.motion.value_or(Motion::rapid), to.value_or(controller_.at())};
    if (next.is_arc() && (to || block.has('I') || block.has('J') || block.has('K'))) return arc(block, next);
    if (!to) return;
    if (!modes_.motion) raise_alarm("this block has axes but no kind of move; add G0 or G1");
    if (next.motion == Motion::line) next.feed = feed_of(next);
    controller_.move(next);
}

double AxisReader::take_seconds(Block& block) {
    const Rules rules = controller_.rules;
    if (const std::optional<Word> time = block.take(rules == Rules::siemens ? 'F' : 'P')) {
        if (!is_fanuc(controller_.rules) || (time->point && rules == Rules::haas)) return time->value;
        if (time->point)
            raise_alarm("P counts milliseconds, and takes no point; write P500 for 0.5 s", FaultKind::number);
        return time->value * unit::ms;
    }
    for (const char letter : {'X', 'U'}) {
        if (const std::optional<Word> time = is_fanuc(controller_.rules) ? block.take(letter) : std::nullopt)
            return value_of(letter, *time, true);
    }
    raise_alarm(fmt::format("this dwell has no time; give it with {}", rules == Rules::siemens ? 'F' : 'P'));
}

void AxisReader::drill_holes(Block& block) {
    if (!block.has('X') && !block.has('Y') && !block.has('Z')) return;
    if (modes_.plane != Plane::xy || controller_.machine.head || modes_.feed_mode == FeedMode::inverse_time) {
        raise_alarm("cycles are followed only on a mill, under G17 and without G93; write the moves out");
    }
    Position place = controller_.at();
    if (!known(place.z)) controller_.need_place("this cycle");
    if (!known(cycle_level_)) {
        cycle_level_ = place.z;
        hole_ = {.bottom = unknown, .start = unknown};
    }
    hole_.bottom = take_length(block, 'Z').value_or(hole_.bottom);
    hole_.start = take_length(block, 'R').value_or(hole_.start);
    if (modes_.cycle == 73 || modes_.cycle == 83) hole_.peck = take_length(block, 'Q').value_or(hole_.peck);
    if ((modes_.cycle == 82 || modes_.cycle == 89) && block.has('P')) hole_.dwell = take_seconds(block);
    const std::optional<Word> count = block.take(controller_.rules == Rules::fanuc && block.has('K') ? 'K' : 'L');

    Hole hole = hole_;
    hole.cycle = modes_.cycle;
    if (modes_.incremental) {
        hole.start += cycle_level_;
        hole.bottom += hole.start;
    }
    hole.clear = modes_.cycles_end_at_r ? hole.start : std::max(cycle_level_, hole.start);
    hole.feed = feed_of({Motion::line, place});
    if (cycle_level_ < hole.start) controller_.rapid({place.x, place.y, hole.start, place.c});
    const Position to = take_target(block).value_or(place);
    if (!known(to)) controller_.need_place("this cycle");
    const Point2 step = modes_.incremental ? Point2{to.x - place.x, to.y - place.y} : Point2{};
    for (int i = 0, holes = count ? whole_number(count->value, "the number of holes", 1, 9999) : 1; i < holes; ++i) {
        hole.place = Point2{to.x, to.y} + i * step;
        drill(controller_, hole);
    }
}

void AxisReader::home(Block& block) {
    const bool lathe = controller_.rules == Rules::fanuc_lathe;
    const auto names = [&](char letter) {
        return block.has(letter) || (lathe && block.has(incremental_letter(letter)));
    };
    const bool c = names('C');
    const bool all = !names('X') && !names('Y') && !names('Z') && !c;
    const bool z = all || names('Z');
    const bool across = all || names('X') || names('Y');
    if (const std::optional<Position> by_way_of = take_target(block)) controller_.rapid(*by_way_of);
    if (c) controller_.event(Event::Kind::work_angle, controller_.at().c - std::remainder(controller_.at().c, turn));
    // Axes that go home together start across from where the tool is.
    if (across) controller_.event(Event::Kind::machine_xy);
    if (z) controller_.event(Event::Kind::retract);
}

void AxisReader::machine_move(Block& block) {
    if (modes_.incremental || modes_.cycle != 0 || Move{modes_.motion.value_or(Motion::rapid)}.is_arc()) {
        raise_alarm("a move in the machine's coordinates must be straight and absolute; add G90 G0");
    }
    const bool x = take_length(block, 'X').has_value();
    if (take_length(block, 'Y') || x) controller_.event(Event::Kind::machine_xy);
    if (const std::optional<double> z = take_length(block, 'Z')) controller_.machine_z(*z);
}

void AxisReader::set_position(Block& block) {
    const std::optional<Word> kind = block.take('L');
    const std::optional<Word> c = block.take('C');
    block.take('P');
    if (!controller_.machine.head || !c || (kind && kind->value != 20) || block.left_over() ||
        known(controller_.at().c)) {
        raise_alarm(
            "this changes the machine's offsets or tool table, which can't be followed; set them at the machine");
    }
    controller_.event(Event::Kind::work_angle, c->value * unit::degree * controller_.machine.control.axes.c_sign);
}

void AxisReader::take_work_angle(Block& block) {
    Position place = controller_.at();
    if (take_axis(block, 'C', controller_.machine.control.axes.c_sign, place.c))
        controller_.event(Event::Kind::work_angle, place.c);
}

void AxisReader::follow(Block& block, Action action) {
    if (modes_.cycle == 0) cycle_level_ = unknown;
    switch (action) {
        case Action::dwell:
            controller_.dwell(take_seconds(block));
            // LinuxCNC dwells first, and then makes the block's move.
            if (controller_.rules == Rules::linuxcnc && modes_.cycle == 0) move(block);
            return;
        case Action::home:
            return home(block);
        case Action::machine_move:
            return machine_move(block);
        case Action::set_position:
            return set_position(block);
        case Action::none:
            return modes_.cycle != 0 ? drill_holes(block) : move(block);
    }
}

}  // namespace whirlmill
