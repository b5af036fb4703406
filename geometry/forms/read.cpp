#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "geometry/forms/designation.hpp"

namespace whirlmill {
namespace {

constexpr int most_starts = 24;

const ThreadForm& read_form(const Node& node) {
    Words names;
    for (const ThreadForm& form : thread_forms()) names.push_back(form.name);
    return thread_forms()[read_word(node, names)];
}

/// Refuses a thread that names no form. A misspelt key is the likeliest cause, so that is looked for first.
[[noreturn]] void refuse_formless(const Node& node) {
    Words keys;
    for (const ThreadForm& form : thread_forms()) {
        for (const std::string_view key : keys_of(form)) {
            if (std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
        }
    }
    const Fields fields(node, "a thread", keys);
    refuse(fields.node(), "a thread needs a 'designation' or a 'form'; add one, as in 'designation: Tr36x6'");
}

Designation read_designation(const Node& node) {
    const Node* form = node.find("form");
    const Node* text = node.find("designation");
    if (text == nullptr && form == nullptr) refuse_formless(node);
    if (text == nullptr) return {&read_form(*form)};
    Designation designation = blaming(text->location, [&] { return parse_designation(read_text(*text)); });
    if (form != nullptr && &read_form(*form) != designation.form) {
        refuse(*form,
               fmt::format("{} is of the form {}; remove 'form'", quoted_text(text->text), designation.form->name));
    }
    return designation;
}

void read_helix(const Fields& fields, const Designation& designation, Thread& thread) {
    thread.starts = fields.integer("starts", 1, most_starts, designation.starts.value_or(1));
    thread.hand = fields.word<Hand>("hand", {"right", "left"}, designation.hand.value_or(Hand::right));
    if (thread.starts > most_starts) {
        refuse(
            fields.nearest("designation"),
            fmt::format("{} starts are beyond the limit of {}; check the lead and pitch", thread.starts, most_starts));
    }
    if (thread.starts != designation.starts.value_or(thread.starts)) {
        refuse(fields.need("starts"),
               fmt::format("starts is {}, but the designation means {}; give lead and pitch there, as in Tr40x14(P7)",
                           thread.starts, designation.starts.value_or(1)));
    }
    if (thread.hand != designation.hand.value_or(thread.hand)) {
        refuse(fields.need("hand"), "hand contradicts the designation; remove one of them");
    }
}

/// Takes `allowance` off every diameter.
void undersize(Thread& thread, double allowance) {
    for (double* diameter : {&thread.major_diameter, &thread.pitch_diameter, &thread.root_diameter}) {
        *diameter -= allowance;
    }
    for (Segment& segment : thread.groove) {
        segment.from.y -= allowance / 2;
        segment.to.y -= allowance / 2;
    }
}

}  // namespace

Thread read_thread(const Node& node) {
    const Designation designation = read_designation(node);
    const ThreadForm& form = *designation.form;
    const Fields fields(node, fmt::format("a thread of the form {}", form.name), keys_of(form));
    Thread thread{
        .form = std::string(form.name), .major_diameter = designation.major_diameter, .pitch = designation.pitch};
    read_helix(fields, designation, thread);
    thread.start = fields.non_negative("start", Quantity::length, 0);
    thread.length = fields.positive("length", Quantity::length);
    blaming(node.location, [&] {
        form.draw(fields, thread);
        undersize(thread, fields.non_negative("allowance", Quantity::fine_length, 0));
        check_thread(thread);
    });
    if (thread.hand == Hand::left) thread.label += " LH";
    if (!designation.tolerance_class.empty() && fields.find("allowance") == nullptr) {
        thread.warnings.push_back(
            at(fields.need("designation").location,
               fmt::format("the tolerance class {} is not applied, and the thread is cut to its basic size; give "
                           "'allowance' to make its diameters smaller",
                           designation.tolerance_class)));
    }
    return thread;
}

}  // namespace whirlmill
