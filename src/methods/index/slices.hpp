// The real line, cut at shifts of known inertia.
#pragma once

#include "verify/definite/definite_problem.hpp"

#include <map>

namespace meptt::index {

/// The eigenvalues of one pencil, as *heights* that rise with their rank. It knows how many lie
/// below each cut, and those that were found.
class Slices {
public:
  struct Slice {
    double lower, upper; ///< two neighbouring cuts; the outermost are infinite
    Index first, end;    ///< the ranks of the values between them
    Index missing;
  };
  struct Value {
    double error;
    Index position; ///< in the found set
  };

  explicit Slices(Index order) : cuts_{{-infinity, 0}, {infinity, order}} {}

  /// Ignores a cut within the error of a found value.
  void add_cut(double height, Index below);
  /// Removes the cuts within its error.
  void add_value(double height, Value value);

  Vector<Slice> all() const;
  const std::multimap<double, Value> &values() const { return values_; }
  /// The first height from `height` on, in the direction of `step`, that is clear of all found
  /// values by their errors and by that step.
  double clear_of_values(double height, double step) const;
  /// The nearest cuts that enclose the range.
  definite::Interval enclosing(definite::Interval range) const;

private:
  std::map<double, Index> cuts_;
  std::multimap<double, Value> values_;
};

} // namespace meptt::index
