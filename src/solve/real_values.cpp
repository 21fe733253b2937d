#include "solve/real_values.hpp"

#include "mep/rounding.hpp"
#include "support/error.hpp"

namespace meptt {
namespace {

/// Each list is this many times as long as the last, so that all earlier ones cost a third of it.
constexpr Index list_growth = 4;
/// A spectrum may be huge or infinite, and have no real value. The lists end at this length, or at
/// so many times the count.
constexpr Index longest_list = 1024, longest_multiple = 16;

} // namespace

bool is_real_within_error(const Tuple &value, const Vector<double> &error, Index j) {
  return !is_clear(std::abs(value[j].imag()), error[j]);
}

bool has_real_value(const Eigenpair &pair) {
  for (Index j = 0; j < length(pair.value); ++j)
    if (!is_real_within_error(pair.value, pair.error, j))
      return false;
  return true;
}

RealSelection::RealSelection(const Options &asked)
    : options_(asked),
      wanted_(asked.question == Query::Kind::nearest || asked.question == Query::Kind::tuple
                  ? asked.settings.count
                  : 0),
      time_limit_(asked.settings.time_limit) {
  options_.settings.real_only = 0;
}

bool RealSelection::is_answered_by(Result &result) {
  kept_.clear();
  for (Index k = 0; k < length(result.pairs) && (wanted_ == 0 || length(kept_) < wanted_); ++k)
    if (has_real_value(result.pairs[k]))
      kept_.push_back(k);
  const bool is_short = length(kept_) < wanted_;
  if (is_short && result.ending == Ending::complete) {
    // After a census, a longer list costs little more.
    const bool is_finite_list = result.claim == Completeness::exhaustive;
    Index &count = options_.settings.count;
    if (is_finite_list || count < std::max(longest_list, longest_multiple * wanted_)) {
      count *= list_growth;
      options_.settings.time_limit = std::max(0.0, time_limit_ - watch_.seconds());
      return false;
    }
    result.claim = {};
    result.ending = Ending::fewer_found;
    result.explain(text("only ", length(kept_), " of the ", count,
                        " nearest tuples are real; ask for an interval, or for all"));
  } else if (wanted_ > 0 && !is_short && result.ending == Ending::fewer_found &&
             length(result.pairs) < options_.settings.count) {
    result.ending = Ending::complete;
  } else if (options_.question == Query::Kind::multi_index && kept_.empty()) {
    result.ending = std::max(result.ending, Ending::fewer_found);
  }
  reduce(result);
  return true;
}

void RealSelection::reduce(Result &result) const {
  result.statistics.seconds = watch_.seconds();
  if (length(kept_) == length(result.pairs))
    return;
  result.explain(text("kept the ", length(kept_), " real tuples of ", length(result.pairs)));
  Vector<Index> places(result.pairs.size(), -1);
  for (Index k = 0; k < length(kept_); ++k)
    places[kept_[k]] = k;
  Vector<Eigenpair> others;
  for (Index k = 0; k < length(places) && options_.keeps_spare; ++k)
    if (places[k] < 0)
      others.push_back(std::move(result.pairs[k]));
  result.spare.insert(result.spare.begin(), std::move_iterator(others.begin()),
                      std::move_iterator(others.end()));
  keep_positions(kept_, result.pairs);
  keep_positions(kept_, result.certified);
  if (!result.sensitivities)
    return;
  keep_positions(kept_, result.sensitivities->jacobians);
  Vector<Sensitivities::Eigenspace> &spaces = result.sensitivities->eigenspaces;
  for (Sensitivities::Eigenspace &space : spaces) {
    for (Index &position : space.pairs)
      position = places[position];
    std::erase(space.pairs, -1);
  }
  std::erase_if(spaces, [](const auto &space) { return space.pairs.empty(); });
}

} // namespace meptt
