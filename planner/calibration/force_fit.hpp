#pragma once

#include "planner/calibration/calibration.hpp"

namespace whirlmill {

/// A number of a cutting law that is to be fitted.
struct Unknown {
    std::string name;
    Quantity quantity;
    double& (*in)(CuttingLaw&);
    std::size_t direction = 0;  ///< of a coefficient: tangential, radial or axial
    double start = 0;           ///< not zero for those on which the force doesn't depend linearly; they come last
    Interval possible;
};

/// Fits a law to forces with known signs, by Gauss and Newton's method. Beside the law's numbers, each trace has
/// unknowns of its own: its cutters' phase and, if it starts in air, the zero of each channel.
class ForceFit {
public:
    /// `folded` has a trace for each test, or is empty if the tests have mean forces.
    ForceFit(const Rig& rig, const std::vector<TestCut>& tests, const std::vector<FoldedTrace>& folded,
             ForceChannels channels, const std::vector<Unknown>& unknowns);

    [[nodiscard]] const ForceChannels& channels() const { return channels_; }

    /// Turns the signs of these channels, and so of the coefficients that they alone fix.
    void flip(const std::vector<std::size_t>& channels);

    /// `measured` with the fitted numbers.
    [[nodiscard]] CuttingLaw law(CuttingLaw measured = {}) const;

    /// The root mean square of what the fit leaves, N.
    [[nodiscard]] double misfit() const;

    /// The fit, made linear around its result, with each channel weighted by its own scatter.
    [[nodiscard]] Observations observations() const { return linearised(values_); }

    [[nodiscard]] std::vector<Comparison> comparisons() const;

private:
    struct Reading {
        std::size_t test;
        std::size_t channel;
        std::optional<double> place;  ///< none for a mean force, or for the zero in air
        bool in_air;
        double force;
        double count;
    };

    [[nodiscard]] std::size_t phase_index(std::size_t test) const { return unknowns_.size() + 4 * test; }
    [[nodiscard]] std::vector<Waveform> waveforms(const std::vector<double>& values) const;
    [[nodiscard]] double predicted(const Reading& reading, const Waveform& waveform, double phase) const;
    [[nodiscard]] std::vector<double> misses(const std::vector<double>& values) const;
    [[nodiscard]] double cost(const std::vector<double>& values) const;
    [[nodiscard]] Observations linearised(const std::vector<double>& values) const;
    void find_phases();
    void descend();
    void drop_jumps();

    const Rig& rig_;
    const std::vector<TestCut>& tests_;
    const std::vector<Unknown>& unknowns_;
    ForceChannels channels_;
    bool traces_;
    std::vector<Reading> readings_;
    Force weights_{1, 1, 1};
    std::vector<double> values_;  ///< the law's, then for each trace its phase and its three zeros
    std::vector<bool> zeroed_;    ///< whether a trace starts in air
};

}  // namespace whirlmill
