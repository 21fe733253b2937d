#include "solve/ode/coverage.hpp"

namespace meptt {
namespace {

using Kind = Query::Kind;

/// A sentinel is not returned, so it needs fewer digits than a wanted mode. Grids are refined for
/// the first tail; one that cannot grow is trusted up to the second.
constexpr double wanted_tail = 1e-8, tolerated_tail = 1e-5;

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
  const Vector<Index> before = grids_.points();
  for (equation_ = 0; equation_ < length(zeros_); ++equation_)
    if (const Coverage own = check_equation(equation_, lower, upper); own != Coverage::proven)
      return own;
  return grids_.points() == before ? Coverage::proven : Coverage::refined;
}

bool Sentinels::refine_for(const Modes &sentinel) {
  bool grown = false;
  for (Index i = 0; i < length(zeros_); ++i)
    if (const double tail = sentinel.functions[0][i].tail();
        tail > std::max(wanted_tail, sentinel.threshold))
      grown = grids_.refine(i, growth_for(tail)) || grown;
  return grown;
}

/// Raises the sentinel's zeros, and the grids with them, until it lies past the range.
Coverage Sentinels::check_equation(Index i, double lower, double upper) {
  for (Index refusals = 0; !grids_.stopped() && refusals <= 3;) {
    const std::optional<Modes> sentinel = mode(i, zeros_[i]);
    refusals = sentinel ? 0 : refusals + 1;
    if (sentinel ? refine_for(*sentinel) : grids_.refine(i, 1.5))
      continue;
    if (!sentinel)
      return Coverage::too_coarse;
    for (const Eigenfunction &factor : sentinel->functions[0])
      if (factor.tail() > std::max(tolerated_tail, sentinel->threshold))
        return Coverage::too_coarse;

    const double value = sentinel->result.pairs[0].value[parameter_].real();
    const double ground = ground_.value_or(value);
    const bool rises = value > ground;
    if (std::abs(value - ground) <= 1e-7 * std::max(std::abs(value), std::abs(ground)) ||
        rises != rising_.value_or(rises))
      break; // The parameter ignores this index, or other indices can make up for it.
    rising_ = rises;
    const double shortfall = ((rises ? upper : lower) - ground) / (value - ground);
    if (shortfall < 1)
      return Coverage::proven;
    // Eigenvalues grow like the square of the index at most, so this step overshoots little.
    const double raised = std::min(std::sqrt(shortfall), 1.5) * static_cast<double>(zeros_[i]);
    zeros_[i] = std::max(zeros_[i] + 1, static_cast<Index>(raised));
  }
  return Coverage::unknown;
}

} // namespace meptt
