// The tuples of the multi-indices visited so far.
#pragma once

#include "methods/index/finder.hpp"
#include "methods/index/newton.hpp"

#include <map>

namespace meptt::index {

/// The most multi-indices that a question may need, beside 20 for each wanted pair; and that a
/// range may. They bound the time of a refusal to some seconds.
inline constexpr double usual_visits = 3e5, visits_for_range = 2e6;

class Lattice {
public:
  /// The arguments outlive this. Each tuple is checked against the problem's proofs.
  Lattice(const definite::DefiniteProblem &problem, Context &context, Spectra &spectra);

  const Vector<Index> &sizes() const { return sizes_; }
  const std::deque<Node> &nodes() const { return nodes_; }
  const Node &at(const MultiIndex &indices) const { return *table_.at(indices); }
  /// Null if it was not visited.
  const Node *find(const MultiIndex &indices) const;
  /// A tuple in the middle of the lattice.
  const Point &typical() const { return typical_; }

  /// Computes the tuples that are not yet known, in parallel, and grows the bases as they need.
  void visit(const Vector<MultiIndex> &wanted);

  /// The distance of a tuple from the real part of the target.
  double distance(const Node &node) const;
  /// The distance up to which tuples are wanted, among those visited.
  double reach() const;
  /// A generous bound on what the models' errors do to a distance.
  double margin() const;
  /// The same for each parameter of one tuple.
  double tuple_margin(const Node &node) const;

private:
  double model_margin(double size) const;
  Node start_for(const MultiIndex &indices) const;
  void solve_accurately(Vector<Node> &batch);
  void check(const Node &node) const;
  void record(Node node);

  Context &context_;
  const Query &query_;
  Spectra &spectra_;
  Vector<Index> sizes_;
  Vector<int> trends_;
  Point typical_;
  double central_ = 0; ///< the determinant of the B forms there
  std::deque<Node> nodes_;
  std::map<MultiIndex, const Node *> table_;
  Vector<std::map<Index, Vector<const Node *>>> sharing_; ///< for each equation and index
  std::priority_queue<double> nearest_;
  double rounding_; ///< the most that it does to a tuple of a model
  double extent_ = 0, bytes_ = 0;
};

} // namespace meptt::index
