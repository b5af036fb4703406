#pragma once

#include <map>

#include "planner/milling/revolution.hpp"
#include "planner/milling/strategy.hpp"
#include "planner/plan.hpp"

namespace whirlmill {

/// One strategy with one tool in one material. It remembers the cuts that it has worked out, so it serves one thread.
class MillingModel {
public:
    MillingModel(const Job& job, const Strategy& strategy, const CuttingLaw& law)
        : job_(job), strategy_(strategy), edges_(strategy.tool(), law) {}

    /// Energy counts the law's transient. Forces, torque, power and deflection don't, so that no limit relies on it.
    [[nodiscard]] Prediction predict(const MillingSetting& wanted, Precision precision);

    /// The setting with the feed that the program prints.
    [[nodiscard]] MillingSetting printed(MillingSetting setting) const;

    [[nodiscard]] std::vector<Move> moves(const MillingSetting& setting) const;

    /// The heaviest cut, over a revolution, with the transient.
    [[nodiscard]] ForceTrace forces(const MillingSetting& setting);

private:
    const Peaks& peaks(const Cut& cut);
    [[nodiscard]] double transient_speed(const MillingSetting& setting) const {
        return edges_.law().time_constant > 0 ? setting.spindle_speed : 0;
    }
    [[nodiscard]] double centre_feed(const MillingSetting& setting) const;

    const Job& job_;
    const Strategy& strategy_;
    Edges edges_;
    std::map<Cut, Peaks> known_;
};

}  // namespace whirlmill
