#include "solve/ode/coverage.hpp"

namespace meptt {
namespace {

using Kind = Query::Kind;

/// A sentinel is not returned, so it needs fewer digits than a wanted mode.
constexpr double sentinel_tail = 1e-8;

} // namespace

Sentinels::Sentinels(Grids &grids, const Options &options)
    : grids_(grids), options_(options),
      parameter_(options.settings.parameter < 0 ? length(grids.points()) - 1
                                                : options.settings.parameter),
      zeros_(grids.points().size(), 1) {}

std::optional<Modes> Sentinels::mode(Index i, Index zeros) {
  if (zeros >= grids_.unknowns(i) || grids_.stopped())
    return std::nullopt;
  Options question;
  question.settings = options_.settings;
  question.settings.verbosity = 0;
  question.question = Kind::multi_index;
  question.multi_index.resize(zeros_.size());
  question.multi_index[i] = zeros;
  std::optional<Modes> modes = grids_.try_index(std::move(question));
  return modes && !modes->functions.empty() ? std::move(modes) : std::nullopt;
}

bool Sentinels::is_definite() {
  if (!ground_)
    if (const std::optional<Modes> modes = mode(0, 0))
      ground_ = modes->result.pairs[0].value[parameter_].real();
  return ground_.has_value();
}

Coverage Sentinels::check(const Vector<Eigenpair> &list) {
  if (options_.question == Kind::multi_index)
    return Coverage::proven;
  if (options_.question == Kind::tuple || !is_definite())
    return Coverage::unknown;
  double lower = options_.lower;
  double upper = options_.upper;
  if (options_.question == Kind::nearest) {
    const double target = options_.settings.target;
    const double radius = list.empty() ? 0 : std::abs(list.back().value[parameter_] - target);
    lower = target - radius;
    upper = target + radius;
  }
  for (const Eigenpair &pair : list)
    for (Index i = 0; i < length(pair.multi_index); ++i)
      zeros_[i] = std::max(zeros_[i], pair.multi_index[i] + 1);
  Coverage coverage = Coverage::proven;
  for (Index i = 0; i < length(zeros_); ++i) {
    const Coverage own = check_equation(i, lower, upper);
    if (own == Coverage::unknown)
      return own;
    if (own == Coverage::refined)
      coverage = own;
  }
  return coverage;
}

Coverage Sentinels::check_equation(Index i, double lower, double upper) {
  Coverage coverage = Coverage::proven;
  for (Index refusals = 0; !grids_.stopped() && refusals <= 3;) {
    const std::optional<Modes> sentinel = mode(i, zeros_[i]);
    bool coarse = false;
    bool grown = false;
    if (!sentinel) {
      ++refusals;
      coarse = true;
      grown = grids_.refine(i, 1.5);
    } else {
      refusals = 0;
      for (Index e = 0; e < length(zeros_); ++e)
        if (const double tail = sentinel->functions[0][e].tail();
            tail > std::max(sentinel_tail, sentinel->threshold)) {
          coarse = true;
          grown = grids_.refine(e, growth_for(tail)) || grown;
        }
    }
    if (coarse && !grown)
      break;
    if (coarse) {
      coverage = Coverage::refined;
      continue;
    }
    const double value = sentinel->result.pairs[0].value[parameter_].real();
    const double ground = ground_.value_or(value);
    const double edge = value > ground ? upper : lower;
    // A parameter that this index leaves alone bounds nothing.
    if (std::abs(value - ground) <= 1e-7 * std::max(std::abs(value), std::abs(ground)))
      break;
    const double shortfall = (edge - ground) / (value - ground);
    if (shortfall < 1)
      return coverage;
    // Eigenvalues grow like the square of the index at most, so this step does not overshoot.
    const double factor = std::min(std::sqrt(shortfall), 1.5);
    zeros_[i] =
        std::max(zeros_[i] + 1, static_cast<Index>(factor * static_cast<double>(zeros_[i])));
  }
  return Coverage::unknown;
}

} // namespace meptt
