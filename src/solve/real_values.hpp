// Tuples that are real within their errors, and the option real_only.
#pragma once

#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt {

/// Whether parameter j is real within its error.
bool is_real_within_error(const Tuple &value, const Vector<double> &error, Index j);
/// Whether every parameter is.
bool has_real_value(const Eigenpair &pair);

/// Keeps the entries at these ascending positions. An empty list stays so.
template <class List>
void keep_positions(const Vector<Index> &positions, List &list) {
  List kept;
  for (Index k = 0; k < length(positions) && !list.empty(); ++k)
    kept.push_back(std::move(list[positions[k]]));
  list = std::move(kept);
}

/// Answers a question about the real tuples by questions about all. The nearest real ones are found
/// among ever more of the nearest. Solve with options() until is_answered_by() that result.
class RealSelection {
public:
  explicit RealSelection(const Options &asked);

  const Options &options() const { return options_; }
  /// If so, it drops the other pairs from the result, and kept() has the positions of the rest.
  bool is_answered_by(Result &result);
  const Vector<Index> &kept() const { return kept_; }

private:
  void reduce(Result &result) const;

  Options options_;
  Index wanted_; ///< 0 if the question has no count
  double time_limit_;
  Stopwatch watch_;
  Vector<Index> kept_;
};

} // namespace meptt
