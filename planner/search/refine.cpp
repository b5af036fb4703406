#include "planner/search/refine.hpp"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace whirlmill {
namespace {

/// One run of NLopt's sequential quadratic programming, over the logarithms of the free variables.
///
/// To find a way into the caps, it gets one more unknown, a slack that lifts them all, and makes that least.
class Descent {
public:
    Descent(Landscape& landscape, const Aim& aim, const std::vector<std::size_t>& free, const Trial& start)
        : landscape_(landscape), aim_(aim), free_(free), entering_(!aim.met_by(start)), best_(start), last_(start) {
        for (const std::size_t variable : free_) place_.push_back(std::log(start.setting.at(variable)));
        for (std::size_t row = 0; row < aim.caps.size(); ++row) {
            if (aim.caps[row] < infinity) capped_.push_back(row);
        }
    }

    void run() {
        std::vector<double> x = place_;
        std::vector<double> low;
        std::vector<double> high;
        for (std::size_t i = 0; i < free_.size(); ++i) {
            low.push_back(std::log(range(i).min));
            high.push_back(std::log(range(i).max));
            x[i] = std::clamp(x[i], low[i], high[i]);
        }
        if (entering_) {
            x.push_back(aim_.excess(best_));
            low.push_back(-0.01);
            high.push_back(x.back() + 1);
        }
        optimiser_.reset(nlopt_create(NLOPT_LD_SLSQP, static_cast<unsigned>(x.size())));
        nlopt_set_lower_bounds(optimiser_.get(), low.data());
        nlopt_set_upper_bounds(optimiser_.get(), high.data());
        nlopt_set_min_objective(optimiser_.get(), objective, this);
        const std::vector<double> tolerances(capped_.size(), 1e-8);
        nlopt_add_inequality_mconstraint(optimiser_.get(), static_cast<unsigned>(capped_.size()), constraints, this,
                                         tolerances.data());
        nlopt_set_xtol_abs1(optimiser_.get(), 1e-7);
        nlopt_set_ftol_abs(optimiser_.get(), 1e-7);
        nlopt_set_maxeval(optimiser_.get(), 60);
        double reached = 0;
        // However it ends, every point that it tried has been seen here.
        nlopt_optimize(optimiser_.get(), x.data(), &reached);
    }

    [[nodiscard]] const Trial& best() const { return best_; }
    [[nodiscard]] const Trial& last() const { return last_; }

private:
    /// The first step is as long as the gradient, and energy changes slowly: this lets it reach the limits.
    static constexpr double gain = 30;

    [[nodiscard]] Interval range(std::size_t i) const { return landscape_.problem().variables[free_[i]].range; }

    void visit(const double* x, bool with_slopes) {
        const bool finite = std::all_of(x, x + free_.size(), [](double value) { return std::isfinite(value); });
        if (!finite) {
            nlopt_force_stop(optimiser_.get());
        } else if (!std::equal(place_.begin(), place_.end(), x)) {
            Setting setting = last_.setting;
            for (std::size_t i = 0; i < free_.size(); ++i) setting.at(free_[i]) = range(i).clamp(std::exp(x[i]));
            place_.assign(x, x + free_.size());
            last_ = landscape_.at(setting);
            slopes_.clear();
            if (aim_.prefers(last_, best_)) best_ = last_;
            if (entering_ && aim_.met_by(best_)) nlopt_force_stop(optimiser_.get());
        }
        for (std::size_t i = slopes_.size(); with_slopes && i < free_.size(); ++i) slopes_.push_back(slopes_along(i));
    }

    std::vector<double> slopes_along(std::size_t i) {
        Setting moved = last_.setting;
        double& value = moved.at(free_[i]);
        const double step = value * (1 + 2e-6) <= range(i).max ? 1e-6 : -1e-6;
        value *= std::exp(step);
        std::vector<double> slopes = landscape_.at(moved).rows;
        for (std::size_t row = 0; row < slopes.size(); ++row) slopes[row] = (slopes[row] - last_.rows[row]) / step;
        return slopes;
    }

    static double objective(unsigned count, const double* x, double* gradient, void* data) {
        Descent& self = *static_cast<Descent*>(data);
        self.visit(x, gradient != nullptr);
        for (std::size_t i = 0; gradient != nullptr && i < count; ++i) {
            const double slack_slope = i + 1 == count ? 1 : 0;
            gradient[i] = gain * (self.entering_ ? slack_slope : self.slopes_[i][self.aim_.target]);
        }
        return gain * (self.entering_ ? x[count - 1] : self.last_.rows[self.aim_.target]);
    }

    static void constraints(unsigned /*rows*/, double* values, unsigned count, const double* x, double* gradient,
                            void* data) {
        Descent& self = *static_cast<Descent*>(data);
        self.visit(x, gradient != nullptr);
        for (const std::size_t row : self.capped_) {
            *values++ = self.last_.rows[row] - self.aim_.caps[row] - (self.entering_ ? x[count - 1] : 0);
            for (std::size_t i = 0; gradient != nullptr && i < count; ++i) {
                *gradient++ = i < self.free_.size() ? self.slopes_[i][row] : -1;
            }
        }
    }

    Landscape& landscape_;
    const Aim& aim_;
    const std::vector<std::size_t>& free_;
    bool entering_;
    Trial best_;
    Trial last_;
    std::vector<double> place_;                ///< of `last_`
    std::vector<std::vector<double>> slopes_;  ///< of its rows, along each free variable
    std::vector<std::size_t> capped_;
    std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_{nullptr, nlopt_destroy};
};

Trial enter(Landscape& landscape, const Aim& aim, const std::vector<std::size_t>& free, const Trial& start) {
    if (aim.met_by(start)) return start;
    Descent descent(landscape, aim, free, start);
    descent.run();
    return descent.best();
}

}  // namespace

Aim::Aim(const Landscape& landscape, std::size_t target_row) : target(target_row), caps(first_bound_row, infinity) {
    caps.resize(landscape.row_count(), 0);
}

double Aim::excess(const Trial& trial) const {
    double worst = -infinity;
    for (std::size_t row = 0; row < caps.size(); ++row) worst = std::max(worst, trial.rows[row] - caps[row]);
    return worst;
}

bool Aim::prefers(const Trial& a, const Trial& b) const {
    if (met_by(a) && met_by(b)) return a.rows[target] < b.rows[target];
    return excess(a) < excess(b);
}

Trial refine(Landscape& landscape, const Aim& aim, const std::vector<std::size_t>& free, const Trial& start) {
    if (free.empty()) return start;
    Trial best = enter(landscape, aim, free, start);
    // At a kink in a row, a run can stall, or end just outside the caps. A fresh one goes on from there.
    for (int round = 0; round < 4 && aim.met_by(best); ++round) {
        const double before = best.rows[aim.target];
        Descent descent(landscape, aim, free, best);
        descent.run();
        best = descent.best();
        if (descent.last().rows[aim.target] < best.rows[aim.target] - 1e-6) {
            Trial restored = enter(landscape, aim, free, descent.last());
            if (aim.prefers(restored, best)) best = std::move(restored);
        }
        if (best.rows[aim.target] > before - 1e-5) break;
    }
    return best;
}

}  // namespace whirlmill
