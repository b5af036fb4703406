#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/numbers.hpp"
#include "core/text.hpp"
#include "postproc/read/expression.hpp"
#include "postproc/read/switches.hpp"

namespace whirlmill {
namespace {

/// Klartext has a point or a comma as its decimal mark.
double number_in(std::string_view word) {
    const std::string plain = replace_all(word, ",", ".");
    std::string_view rest = plain;
    const double value = take_number(rest);
    if (!rest.empty()) raise_alarm(fmt::format("{} is not a number; correct it", quoted_text(word)));
    return value;
}

[[noreturn]] void refuse_word(std::string_view word) {
    raise_alarm(fmt::format("{} can't be followed; if it moves nothing, list it in the machine's passive_codes",
                            quoted_text(word)));
}

/// What the words of a positioning block say.
struct Path {
    Position to;
    bool across = false;  ///< it names X or Y
    std::optional<double> z;
    bool rapid = false;
    bool machine = false;
    std::optional<Motion> sense;
    std::optional<double> radius;
    std::optional<double> angle;
    std::vector<Code> switches;
};

class KlartextInterpreter {
public:
    explicit KlartextInterpreter(Controller& controller) : controller_(controller), switches_(controller.machine) {}

    void run() {
        while (next_block()) {
            std::string_view rest = text_;
            if (rest.empty() || rest.starts_with('*') || controller_.is_passive(rest)) continue;
            if (!controller_.units()) {
                begin(rest);
            } else if (rest.starts_with("END PGM ")) {
                if (rest.substr(3) != title_)
                    raise_alarm("END PGM differs from BEGIN PGM; give both the same name and unit");
                return;
            } else if (!ended_) {
                follow(rest);
            }
        }
        raise_alarm("the program stops without its end, and may have been cut short; end it with END PGM");
    }

private:
    /// Reads a block, with the lines that a `~` joins to it, in upper case and without its number and comments.
    bool next_block() {
        text_.clear();
        for (bool goes_on = true; goes_on;) {
            if (!controller_.next_line()) return false;
            std::string_view line = trim(controller_.tape.text());
            goes_on = line.ends_with('~');
            line = line.substr(0, std::min(line.find(';'), line.size() - (goes_on ? 1 : 0)));
            for (const std::string_view word : split(line, ' ')) {
                if (!word.empty()) text_.append(upper(word)).append(" ");
            }
        }
        if (text_.empty()) return true;
        const std::size_t digits = text_.find_first_not_of("0123456789");
        if (digits == 0 || text_[digits] != ' ') raise_alarm("this block has no number; number the blocks from 0");
        text_ = std::string(trim(std::string_view(text_).substr(digits)));
        return true;
    }

    void begin(std::string_view rest) {
        if (!rest.starts_with("BEGIN PGM ") || !(rest.ends_with(" MM") || rest.ends_with(" INCH"))) {
            raise_alarm("this is not how a program starts; begin with 'BEGIN PGM name MM'");
        }
        title_ = rest.substr(5);
        controller_.set_units(rest.ends_with(" MM") ? Units::mm : Units::inch);
    }

    void follow(std::string_view rest) {
        if (rest.starts_with("BLK FORM ") || rest.starts_with("TOOL DEF ") || rest.starts_with("CYCL DEF 9.0")) return;
        const std::string_view last = rest.substr(rest.rfind(' ') + 1);
        if (rest.starts_with("CYCL DEF 9.1 ")) return controller_.dwell(number_in(last));
        if (rest.starts_with("CYCL DEF 247 ") && last.starts_with("Q339=")) {
            return controller_.event(Event::Kind::work_offset,
                                     whole_number(number_in(last.substr(5)), "Q339", 0, 9999));
        }
        if (take_text(rest, "TOOL CALL ")) return call_tool(rest);
        if (take_text(rest, "CALL LBL ")) return call_label(rest);
        if (take_text(rest, "LBL ") && rest != "0") {
            labels_[std::string(rest)] = controller_.tape.line();
            return;
        }
        if (rest == "STOP") return controller_.stop(false);
        position(text_);
    }

    void call_tool(std::string_view rest) {
        for (std::string_view word : split(rest, ' ')) {
            if (is_digit(word[0])) {
                controller_.change_tool(whole_number(number_in(word), "the tool", 0, 99'999));
                feed_ = 0;
            } else if (take_text(word, "S")) {
                controller_.set_speed(number_in(word));
            } else if (word != "Z") {
                refuse_word(word);
            }
        }
    }

    void call_label(std::string_view rest) {
        const std::size_t rep = rest.find(" REP");
        const auto label = labels_.find(rest.substr(0, rep));
        if (rep == std::string_view::npos || label == labels_.end()) {
            raise_alarm("only a repeat of the blocks since an earlier LBL can be followed; write the subprogram out");
        }
        controller_.tape.repeat_from(label->second,
                                     whole_number(number_in(trim(rest.substr(rep + 4))), "REP", 1, 65'534));
    }

    bool read_axis(std::string_view word, Path& path) const {
        const bool incremental = take_text(word, "I");
        if (word.empty() || word[0] < 'X' || word[0] > 'Z') return false;
        double& coordinate = word[0] == 'X' ? path.to.x : word[0] == 'Y' ? path.to.y : path.to.z;
        if (incremental && !known(coordinate)) controller_.need_place("this move");
        coordinate = (incremental ? coordinate : 0) + controller_.millimetres(number_in(word.substr(1)));
        if (word[0] == 'Z') path.z = coordinate;
        path.across = path.across || word[0] != 'Z';
        return true;
    }

    void read_switch(double number, Path& path) {
        const std::optional<Code> code = switches_.meaning({number});
        if (number == 91) {
            path.machine = true;
        } else if (number == 13 || number == 14) {
            path.switches.push_back(number == 13 ? Code::spindle_forward : Code::spindle_reverse);
            path.switches.push_back(Code::coolant_flood);
        } else if (code) {
            path.switches.push_back(*code);
        } else if (number == 89 || number == 92 || number == 99 || number == 140) {
            refuse_word(fmt::format("M{}", number));
        } else {
            controller_.pass_over("M" + decimal(number, 0));
        }
    }

    void read_word(std::string_view word, bool by_radius, Path& path) {
        if (word == "R0" || read_axis(word, path)) return;
        const bool numbered = word.size() > 1 && (is_digit(word[1]) || word[1] == '+' || word[1] == '-');
        if (word == "FMAX") {
            path.rapid = true;
        } else if (word == "DR+" || word == "DR-") {
            path.sense = word == "DR+" ? Motion::counter_clockwise : Motion::clockwise;
        } else if (take_text(word, "IPA")) {
            path.angle = number_in(word) * unit::degree;
        } else if (numbered && take_text(word, "F")) {
            // An inch program gives tenths of an inch.
            feed_ =
                controller_.millimetres(number_in(word)) / unit::minute / (controller_.units() == Units::inch ? 10 : 1);
        } else if (numbered && take_text(word, "M")) {
            read_switch(number_in(word), path);
        } else if (numbered && by_radius && take_text(word, "R")) {
            path.radius = controller_.millimetres(number_in(word));
        } else {
            refuse_word(word);
        }
    }

    void position(std::string_view block) {
        const std::vector<std::string_view> words = split(block, ' ');
        const bool switches_only = block.starts_with('M');
        const std::string_view kind = switches_only ? "L" : words[0];
        if (kind != "L" && kind != "CC" && kind != "C" && kind != "CR" && kind != "CP") refuse_word(block);
        Path path{controller_.at()};
        for (std::size_t i = switches_only ? 0 : 1; i < words.size(); ++i) read_word(words[i], kind == "CR", path);
        // What starts acts before the move, and what stops acts after it.
        const auto stops = [](Code code) { return code == Code::spindle_stop || code == Code::coolant_off; };
        for (const Code code : path.switches) {
            if (!stops(code)) throw_switch(controller_, code);
        }
        travel(kind, path);
        for (const Code code : path.switches) {
            if (stops(code)) throw_switch(controller_, code);
            if (code == Code::stop || code == Code::optional_stop) controller_.stop(code == Code::optional_stop);
            ended_ = ended_ || code == Code::end;
        }
    }

    void travel(std::string_view kind, const Path& path) {
        if (kind == "CC") {
            if (path.z) raise_alarm("only circles in X and Y can be followed; write this one as lines", FaultKind::arc);
            pole_ = {path.to.x, path.to.y};
        } else if (kind != "L") {
            circle(kind, path);
        } else if (path.sense || path.angle) {
            raise_alarm("a line takes no DR or IPA; remove it");
        } else if (path.machine) {
            if (path.across) controller_.event(Event::Kind::machine_xy);
            if (path.z) controller_.machine_z(*path.z);
        } else if (path.across || path.z) {
            controller_.move({path.rapid ? Motion::rapid : Motion::line, path.to, path.rapid ? 0 : feed_});
        }
    }

    void circle(std::string_view kind, const Path& path) {
        if (!path.sense || path.rapid || path.machine)
            raise_alarm("an arc needs DR+ or DR-, and takes no FMAX or M91; correct it", FaultKind::arc);
        Move arc{*path.sense, path.to, feed_, pole_};
        if (kind == "CR") arc.centre = controller_.centre_by_radius(arc, path.radius.value_or(0));
        if (!known(arc.centre.x + arc.centre.y))
            raise_alarm("this arc has no centre; put a CC before it", FaultKind::arc);
        if (kind != "CP") {
            if (path.z || path.angle)
                raise_alarm("this arc must stay in X and Y; write a helix with CP", FaultKind::arc);
            return controller_.move(arc);
        }
        const double angle = path.angle.value_or(0);
        if (path.across || angle == 0 || (angle > 0) != (arc.motion == Motion::counter_clockwise)) {
            raise_alarm("CP needs an IPA with the sign of its DR, and no X or Y; correct it", FaultKind::arc);
        }
        controller_.need_place("this arc");
        const Position from = controller_.at();
        const Point2 spoke = Point2{from.x, from.y} - pole_;
        const int pieces = whole_number(std::ceil(std::abs(angle) / (1.5 * pi)), "the number of turns", 1, 9999);
        for (int i = 1; i <= pieces; ++i) {
            controller_.tape.spend();
            const Point2 turned = direction(angle * i / pieces);
            const Point2 end = pole_ + turned.x * spoke + turned.y * left_of(spoke);
            arc.to = {end.x, end.y, from.z + (path.to.z - from.z) * i / pieces, from.c};
            controller_.move(arc);
        }
    }

    Controller& controller_;
    Switches switches_;
    std::string text_;
    std::string title_;
    std::map<std::string, int, std::less<>> labels_;
    Point2 pole_{unknown, unknown};
    double feed_ = 0;
    bool ended_ = false;
};

}  // namespace

void interpret_klartext(Controller& controller) {
    KlartextInterpreter(controller).run();
}

}  // namespace whirlmill
