// A family of problems H_i(z, s) x_i = 0 in the homogeneous coordinates z = (1, lambda) z_0.
#pragma once

#include "mep/equation.hpp"
#include "mep/paths/lanes.hpp"
#include "support/random.hpp"

#include <map>

namespace meptt::paths {

/// z and then the vectors x_i. A multiple of any of these parts is the same point.
using Point = Vector<Complex>;

/// The scalar functions of one equation, each a sum or a product of earlier ones. The first are
/// z_0..z_m, s and 1.
class Functions {
public:
  struct Summand {
    Complex factor;
    Index function;
  };
  struct Node {
    Vector<Summand> sum{};
    Index left = -1, right = -1; ///< of a product
  };

  explicit Functions(Index m) : m_(m), nodes_(m + 3) {}

  Index s() const { return m_ + 1; }
  Index one() const { return m_ + 2; }
  const Vector<Node> &nodes() const { return nodes_; }

  Index sum(Vector<Summand> summands);
  Index product(Index left, Index right);
  Index power(Index base, Index exponent);
  /// sum_j factors[j] z_j
  Index form(const Tuple &factors);

private:
  Index m_;
  Vector<Node> nodes_;
  std::map<std::pair<Index, Index>, Index> products_;
};

/// H_i = sum_l f_l(z, s) M_l + diag(d_r(z, s)) [I; R], where R fills the extra rows.
struct Part {
  Functions functions;
  Index rows = 0, columns = 0;
  Vector<Index> weights{};  ///< the functions f_l
  Vector<Index> diagonal{}; ///< the functions d_r; empty if there are none
  Matrix<Complex> extra{};  ///< R
  Matrix<Complex> border{}; ///< random columns, one for each condition
  SharedMatrix stacked{};   ///< the M_l, one above another
  SharedMatrix flat{};      ///< column l is M_l, as part of a matrix of order rows + 1

  Index conditions() const { return rows - columns + 1; }
};

/// The largest degree of a term whose matrix is not zero, and at least 1.
Index total_degree(const Equation &equation);

/// Bezout's bound on the isolated solutions of one equation's conditions. A regular problem has the
/// product of these as the number of its eigenvalues, infinite ones included.
double path_count(const Equation &equation);
double path_count(const System &system);

/// The equations must have monomials for terms.
class Homotopy {
public:
  /// (1 - s) W_i + s D_i. Row r of D_i has the factor a_r(z)^d - b_r(z)^d, for random linear forms,
  /// so its solutions at s = 1 are known. With probability 1, no paths meet for s in (0, 1].
  Homotopy(const Vector<const Equation *> &equations, Random random);
  /// The equations as they are, and one more, u^T z = s v^T z.
  Homotopy(const Vector<const Equation *> &equations, const Tuple &u, const Tuple &v);

  Index parameters() const { return m_; }
  const Vector<Part> &parts() const { return parts_; }
  /// Of one step of one path.
  double seconds() const { return seconds_; }
  Index point_size() const;

  /// Of the first kind: the start of a path. Its vectors are left to the first Newton step.
  Point start(Index path) const;
  /// The same for any path, even if there are too many to number.
  Point random_start(Random &random) const;
  /// Empty at infinity.
  Guess guess(const Point &point) const;

private:
  struct Start {
    Matrix<Complex> a, b; ///< the forms of each row, as columns
    Index degree;
    double paths;
  };

  /// From the number of each equation's own path.
  Point start_of(const Vector<Index> &choices) const;
  void add_part(const Equation &equation, bool moves, Random &random);

  Index m_;
  double seconds_;
  Vector<Part> parts_;
  Vector<Start> starts_;
};

/// The predicted seconds of one step of one path, on one core of today.
double step_seconds(const Vector<const Equation *> &equations);
/// The same for a whole path.
double path_seconds(const Vector<const Equation *> &equations);
/// What one thread's tracker and the homotopy hold.
double tracker_bytes(const Vector<const Equation *> &equations);

Vector<const Equation *> all_equations(const System &system);

} // namespace meptt::paths
