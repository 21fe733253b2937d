#include "ode/collocation/grids.hpp"

#include "ode/collocation/chebyshev.hpp"
#include "ode/collocation/first_grid.hpp"
#include "ode/collocation/grid_function.hpp"
#include "ode/question.hpp"
#include "solve/solve.hpp"
#include "support/error.hpp"
#include "verify/oscillation/same_list.hpp"

#include <cstdio>
#include <utility>

namespace meptt {
namespace {

/// Where refinement gives up, unless the question needs more from the start.
constexpr Index usual_limit = 1024;
/// The coefficients of a computed eigenfunction level off below this.
constexpr double smallest_threshold = 1e-12;
/// A grid grows by a half while a tail is above `far_tail`, and then by a quarter. A list is
/// confirmed on grids that are 40% finer.
constexpr double far_tail = 1e-4, large_growth = 1.5, small_growth = 1.25, confirming_growth = 1.4;

class Grids {
public:
  Grids(const Ode &ode, const Options &options, const Vector<Index> &least, Control &control)
      : ode_(ode), options_(options), control_(control),
        threshold_(std::max(options.settings.tolerance, smallest_threshold)),
        points_(first_grids(ode, options, least)), limits_(points_) {
    for (Index i = 0; i < ode.parameters(); ++i)
      if (ode[i].points == 0)
        limits_[i] = std::clamp(2 * points_[i], usual_limit, max_points);
  }

  Modes run(const Vector<Eigenpair> *expected) {
    std::string doubt;
    try {
      refine_until_settled(expected);
    } catch (const Error &error) {
      // Grids that do not fit leave the pairs of coarser ones, with their flags.
      if (error.fault() != Fault::memory || !best_)
        throw;
      doubt = text("finer grids do not fit: ", error.what());
    }
    auto &[modes, tails] = best_.value();
    if (modes.unresolved() > 0) {
      const Index i = std::max_element(tails.begin(), tails.end()) - tails.begin();
      modes.why_unresolved = text("n = ", modes.points[i], " is too small for equation ", i,
                                  ", whose Chebyshev coefficients decay only to ", tails[i]);
    }
    modes.result.explain(doubt);
    if (stopped_ || !doubt.empty())
      modes.result.ending = stopped_ ? Ending::stopped : Ending::fewer_found;
    return std::move(modes);
  }

private:
  struct Attempt {
    Modes modes;
    Vector<double> tails; ///< the largest of each equation
  };

  void refine_until_settled(const Vector<Eigenpair> *expected) {
    const auto resolved = [](const Modes &of) { return length(of.resolved) - of.unresolved(); };
    const auto agree = [&](const Modes &modes, const Vector<Eigenpair> &pairs) {
      return oscillation::same_answer(query_of(options_, ode_.parameters()), modes.result.pairs,
                                      pairs, std::max(settled_tolerance, tail_errors * threshold_));
    };
    for (bool confirming = false;;) {
      Attempt attempt = solve_once();
      if (best_ && (stopped_ ? resolved(attempt.modes) <= resolved(best_->modes)
                             : confirming && agree(attempt.modes, best_->modes.result.pairs)))
        return;
      const auto &[modes, tails] = best_.emplace(std::move(attempt));
      confirming = modes.unresolved() == 0;
      if (stopped_ || (confirming && expected && agree(modes, *expected)))
        return;
      bool grown = false;
      for (Index i = 0; i < length(points_); ++i)
        if (confirming || tails[i] > threshold_)
          grown |= refine(i, confirming ? confirming_growth
                                        : (tails[i] > far_tail ? large_growth : small_growth));
      if (!grown)
        return;
    }
  }

  /// False if the points are the user's, or at their limit.
  bool refine(Index i, double factor) {
    const auto wanted = static_cast<Index>(std::ceil(factor * static_cast<double>(points_[i])));
    return std::exchange(points_[i], std::min(wanted, limits_[i])) < limits_[i];
  }

  Attempt solve_once() {
    const Problem problem = collocate(ode_, points_, control_.memory_limit());
    if (options_.settings.verbosity > 0) {
      std::string line = "meptt: grids of";
      for (const Index n : points_)
        line += text(" ", n);
      std::fputs((line + " points\n").c_str(), stderr);
    }
    Options question = continuing(options_, control_);
    Vector<Guess> guesses;
    for (Index k = 0; best_ && k < length(best_->modes.resolved); ++k)
      if (best_->modes.is_resolved(k))
        guesses.push_back({best_->modes.result.pairs[k].value, {}});
    if (!guesses.empty())
      question.warm_start = std::make_shared<const Vector<Guess>>(std::move(guesses));
    Result result = solve(problem, question);
    result.claim = {}; // It is about the matrices.
    stopped_ = result.ending == Ending::stopped;
    add_counters(result.statistics, control_.statistics);
    return with_functions(std::move(result));
  }

  Attempt with_functions(Result result) const {
    const std::size_t count = result.pairs.size();
    Attempt attempt{{points_, std::move(result), {}, Vector<bool>(count, true), {}},
                    Vector<double>(points_.size())};
    Modes &modes = attempt.modes;
    modes.functions.resize(count);
    for (Index i = 0; i < length(points_) && count > 0; ++i) {
      const Grid grid(ode_, i, points_[i]);
      const Matrix<double> transform = chebyshev_transform(points_[i]);
      for (std::size_t k = 0; k < count; ++k) {
        const auto y =
            std::make_shared<GridFunction>(grid, transform, modes.result.pairs[k].right[i]);
        attempt.tails[i] = std::max(attempt.tails[i], y->tail());
        modes.resolved[k] = modes.resolved[k] && y->tail() <= threshold_;
        modes.functions[k].push_back(y);
      }
    }
    return attempt;
  }

  const Ode &ode_;
  const Options &options_;
  Control &control_;
  double threshold_; ///< the largest tail of a resolved factor
  Vector<Index> points_, limits_;
  std::optional<Attempt> best_;
  bool stopped_ = false;
};

} // namespace

Modes solve_on_grids(const Ode &ode, const Options &options, const Vector<Index> &least,
                     const Vector<Eigenpair> *expected, Control &control) {
  return Grids(ode, options, least, control).run(expected);
}

} // namespace meptt
