#include <cstdint>
#include <cstdlib>

#include "machines/catalogue.hpp"
#include "postproc/post.hpp"

// The first byte chooses the machine and what is done, and the rest is the program.
namespace {

using namespace whirlmill;

std::vector<Machine> shipped_machines() {
    const Catalogue catalogue;
    std::vector<Machine> machines;
    for (const Entry& entry : catalogue.entries(EntryKind::machine))
        machines.push_back(read_machine(reference_to(entry.name), catalogue));
    return machines;
}

/// A small part, so that the stock is quick to simulate.
Toolpath plan_for(const Machine& machine) {
    Section section{.cutter = {1, "tool", 1, 2, 3, 4}, .spindle_speed = 300};
    if (!machine.head) return {"slot", {}, Part{Box{{0, 0, -5}, {4, 3, 0}}, {Slot{{0, 1}, {3, 2}, 1, 2}}}, {section}};
    section.ring = Ring{6, 6, 0.1, 0.5};
    Thread thread{
        .major_diameter = 4, .root_diameter = 3, .pitch = 1, .starts = 2, .length = 9, .groove = {{{0, 2}, {0.5, 2}}}};
    return {"screw", {}, Part{Bar{4, 40}, {thread}}, {section}};
}

void post(std::string_view text, const Machine& machine) {
    try {
        // Whatever is written must read back as what was meant.
        for (const Fault& fault : post_program(text, "fuzz.ngc", machine).report.faults) {
            if (fault.kind == FaultKind::mismatch || fault.kind == FaultKind::syntax || fault.kind == FaultKind::arc)
                std::abort();
        }
    } catch (const InputError&) {
        // A refusal is a fair answer.
    }
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<Machine> machines = shipped_machines();
    if (size == 0) return 0;
    const Machine& machine = machines[data[0] % 16U % machines.size()];
    const unsigned task = data[0] / 16U % 3U;
    const std::string_view text(reinterpret_cast<const char*>(data) + 1, size - 1);
    const Toolpath plan = plan_for(machine);
    if (task == 2) post(text, machine);
    if (task != 2) (void)check_program(text, "fuzz", machine, task == 1 ? &plan : nullptr);
    return 0;
}
