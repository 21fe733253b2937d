// The mode of a multi-index, for a definite system.
//
// Each equation has its k_i-th eigenvalue on a surface of points. Newton's method intersects their
// tangent planes. An equation in which only one parameter is still unknown is solved on its own.
#pragma once

#include "ode/shooting/crossing.hpp"
#include "verify/oscillation/oscillation.hpp"

namespace meptt::oscillation {

using Media = Vector<std::shared_ptr<const Medium<double>>>;

Equations forms_of(const Media &media);

struct Solution : Witness {
  Vector<std::shared_ptr<const Crossing>> crossings; ///< of each equation

  /// The estimated error of lambda_j.
  double error(Index j) const;
};

class TupleSolver {
public:
  TupleSolver(const Media &media, const Signs &signs, const Control &control);

  /// Remembers its answers, which stay in place. An entry may be `beyond`. May throw Stop.
  const Solution &solve(const MultiIndex &index);
  /// The shot of equation i, made to differ from those of the same eigenvalue in `copies`.
  Profile<double> separate(const Solution &solution, Index i, Index k,
                           const Vector<const Profile<double> *> &copies);
  Index solved() const { return length(solutions_); }

private:
  struct Prediction {
    Point<double> point;
    const Solution *neighbour = nullptr;
  };
  /// An equation, the parameter that it determines, and its crossings by the indices so far.
  struct Stage {
    Index equation, parameter;
    std::map<MultiIndex, std::pair<double, std::shared_ptr<const Crossing>>> known{};
  };

  const Solution *find(MultiIndex index, Index i, Index offset) const;
  Prediction predict(const MultiIndex &index) const;
  void solve_stages(const MultiIndex &index, Solution &solution);
  void solve_coupled(const MultiIndex &index, const Prediction &guess, Solution &solution);
  Vector<Point<double>> coupled_turns(const std::function<double(Index, Index)> &slope) const;
  void finish(Solution &solution) const;

  const Signs &signs_;
  const Control &control_;
  double tolerance_, memory_limit_;
  Vector<Shooter<double>> shooters_;
  Vector<Stage> stages_;
  Vector<Index> equations_, parameters_; ///< those that no stage has
  std::map<MultiIndex, Solution> solutions_;
  const Solution *latest_ = nullptr;
};

} // namespace meptt::oscillation
