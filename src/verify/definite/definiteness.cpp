#include "verify/definite/definiteness.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "support/random.hpp"
#include "verify/definite/refusal.hpp"

namespace meptt::definite {
namespace {

/// The ranges shrink by so many rounding errors of a certificate, within these limits.
constexpr double shrinking_errors = 5e4, least_shrinkage = 1e-9, most_shrinkage = 1e-5;
/// All patterns of signs take 2^(m-1) certificates.
constexpr Index most_sign_bits = 12;
/// The zeros of a computed row have errors too: this share of a normwise one.
constexpr double normwise_share = 1e-4;
/// Steps of a corner's iteration that change all rows at once; and the most, beside 4 for each row.
constexpr Index simultaneous_steps = 12, corner_steps = 40;
/// An entry of M^-1 below this share of its row is taken for 0, which a certificate then tests.
constexpr double vanishing_cofactor = 1e-11;
/// Weights beyond this show a dominance that is within the shrinkage of none.
constexpr double largest_dominant_weight = 10 / least_shrinkage;

Vector<double> multiple(double factor, Vector<double> x) {
  scale<double>(factor, x);
  return x;
}

/// A generous bound on the rounding error of row.a.
double rounding_level(In<double> row, const Vector<double> &a) {
  double sum = normwise_share * norm<double>(row) * norm<double>(a);
  for (Index j = 0; j < length(a); ++j)
    sum += std::abs(row(0, j) * a[j]);
  return 32 * epsilon * sum;
}

/// A certificate grows like the condition of the centre over the shrinkage, and must stay well
/// above its own rounding errors. Narrow intervals make that condition large.
double choose_shrinkage(const Matrix<double> &centre, const Matrix<double> &inverse) {
  double condition = 0;
  for (Index i = 0; i < centre.rows(); ++i) {
    double sum = 0;
    for (Index j = 0; j < centre.rows(); ++j)
      for (Index k = 0; k < centre.rows(); ++k)
        sum += std::abs(centre(i, j) * inverse(j, k));
    condition = std::max(condition, sum);
  }
  return std::clamp(shrinking_errors * epsilon * condition, least_shrinkage, most_shrinkage);
}

/// Whether it couples its unknowns as a differential operator does: with diagonal B matrices, or
/// with an A that is largely zero. Where its forms are extreme it then has no eigenvector.
bool is_differential(const StandardForm &form) {
  if (form.structure == Structure::diagonal || form.has_diagonal_b)
    return form.structure != Structure::diagonal;
  Index nonzeros = 0;
  form.equation.matrix(0).for_each(
      [&](Index, Index, Complex value) { nonzeros += value != 0.0 ? 1 : 0; });
  return 3 * nonzeros <= 2 * form.size() * form.size();
}

void set_row(Matrix<double> &matrix, Index i, const Vector<double> &row) {
  for (Index j = 0; j < length(row); ++j)
    matrix(i, j) = row[j];
}

} // namespace

Definiteness::Definiteness(const StandardForms &equations, Control &control)
    : control_(control), m_(length(equations)), centre_(central_rows(equations).columns(1, m_)),
      centre_inverse_(balanced_inverse(centre_)),
      shrinkage_(choose_shrinkage(centre_, centre_inverse_)), ranges_(m_), is_shrunk_(m_) {
  const Matrix<double> rows = adjoint<double>(centre_);
  control.pool.for_each(m_, [&](Index i) {
    is_shrunk_[i] = is_differential(*equations[i]) ? 1 : 0;
    ranges_[i] = std::make_unique<FormRange>(*equations[i], rows.column_vector(i), i);
  });
}

/// The row of K_i with the largest product with `direction`.
Vector<double> Definiteness::extreme_row(Index i, const Vector<double> &direction) const {
  control_.check_time();
  Vector<double> row = ranges_[i]->extreme_row(direction);
  for (Index j = 0; j < m_ && is_shrunk_[i] != 0; ++j)
    row[j] += shrinkage_ * (centre_(i, j) - row[j]);
  return row;
}

Matrix<double> Definiteness::largest_forms() const {
  Matrix<double> largest(m_, m_);
  for (Index j = 0; j < m_; ++j) {
    Vector<double> axis(m_);
    axis[j] = 1;
    for (Index i = 0; i < m_; ++i)
      largest(i, j) = std::max(extreme_row(i, axis)[j], -extreme_row(i, multiple(-1, axis))[j]);
  }
  return largest;
}

/// Policy iteration for the a with max over K_i of signs[i] row.a = signs[i] right_side[i]. A sign
/// of 0 holds that row at its centre. accept(a, worst) judges each iterate by the largest of those
/// maxima, relative to its rounding level.
template <class Accept>
bool Definiteness::solve_corner(const Vector<int> &signs, const Vector<double> &right_side,
                                Accept accept) const {
  Matrix<double> rows = centre_;
  for (Index step = 0; step < corner_steps + 4 * m_; ++step) {
    const DenseLu<double> lu(rows);
    Vector<double> a(m_);
    for (int pass = 0; pass < 3; ++pass) { // Refinement makes every row accurate on its own scale.
      Vector<double> correction = right_side;
      gemm<double>(-1, rows, Op::none, a, Op::none, 1, correction);
      lu.solve(correction);
      axpy<double>(1, correction, a);
    }
    if (!all_finite<double>(a))
      return false;
    double worst = -infinity;
    Index changed = 0;
    for (Index i = 0; i < m_; ++i) {
      if (signs[i] == 0)
        continue;
      const Vector<double> row = extreme_row(i, multiple(signs[i], a));
      const double level = rounding_level(View<const double>(row.data(), 1, m_), a);
      const double value = signs[i] * dot<double>(row, a);
      worst = std::max(worst, value / level);
      // Changing all rows at once is faster, but only one at a time is sure to end.
      if (value > signs[i] * right_side[i] + level / 2 &&
          (step < simultaneous_steps || changed == 0)) {
        set_row(rows, i, row);
        ++changed;
      }
    }
    if (accept(a, worst))
      return true;
    if (changed == 0)
      return false;
  }
  return false;
}

/// An a that makes every signs[i] sum_j a_j B_ij positive definite, or nothing. No combination of
/// rows with these signs is then zero.
Point Definiteness::separation(const Vector<int> &signs) const {
  Vector<int> opposite(m_);
  std::transform(signs.begin(), signs.end(), opposite.begin(), std::negate());
  Point found;
  solve_corner(opposite, Vector<double>(signs.begin(), signs.end()),
               [&](const Vector<double> &a, double worst) {
                 if (worst < -1)
                   found = a;
                 return worst < -1;
               });
  return found;
}

/// Whether some a with a_p > 0 has signs[j] row.a <= 0 on every K_j but K_i. Then z M = e_p has no
/// solution with these signs and z_i = 0, since it would give a_p <= 0.
bool Definiteness::keeps_cofactor(const Vector<int> &signs, Index i, Index parameter) const {
  Vector<int> others = signs;
  others[i] = 0;
  Vector<double> right_side(m_);
  right_side[i] = signs[i];
  return solve_corner(others, right_side, [&](const Vector<double> &a, double worst) {
    double level = 0;
    for (Index j = 0; j < m_; ++j)
      level += std::abs(centre_inverse_(parameter, j)) *
               rounding_level(centre_.view().block(j, 0, 1, m_), a);
    return worst <= 1 && a[parameter] > 4 * level;
  });
}

/// Empty if there is no proof. Where no trend is 0, it proves definiteness as well: z = e_p M^-1
/// can neither leave its orthant nor grow without bound, and on the way to a singular M it would
/// have to.
Trends Definiteness::prove_trends(Index parameter) const {
  Random random(8);
  Matrix<double> elsewhere(m_, m_);
  for (Index i = 0; i < m_; ++i)
    set_row(elsewhere, i, extreme_row(i, random.vector<double>(m_)));
  axpy<double>(1.618, centre_, elsewhere);
  const auto signs_of = [&](const Matrix<double> &inverse) {
    const double small =
        vanishing_cofactor * norm<double>(inverse.view().block(parameter, 0, 1, m_));
    Vector<int> signs(m_);
    for (Index i = 0; i < m_; ++i)
      signs[i] = (inverse(parameter, i) > small ? 1 : 0) - (inverse(parameter, i) < -small ? 1 : 0);
    return signs;
  };
  Vector<int> signs = signs_of(centre_inverse_);
  if (signs != signs_of(balanced_inverse(std::move(elsewhere))))
    return {};
  std::atomic<bool> proved = true;
  Point ascent;
  control_.pool.for_each(m_ + 1, [&](Index i) {
    if (proved && i == m_)
      ascent = separation(signs);
    else if (proved && signs[i] != 0 && !keeps_cofactor(signs, i, parameter))
      proved = false;
  });
  if (!proved || ascent.empty() || !(ascent[parameter] > 0))
    return {};
  return {signs, multiple(1 / ascent[parameter], ascent)};
}

/// Whether M centre^-1 stays so near the identity that it is an H-matrix.
bool Definiteness::is_dominant() const {
  Matrix<double> comparison(m_, m_);
  control_.pool.for_each(m_, [&](Index i) {
    for (Index j = 0; j < m_; ++j) {
      const Vector<double> a = centre_inverse_.column_vector(j);
      const double lowest = dot<double>(extreme_row(i, multiple(-1, a)), a);
      comparison(i, j) = i == j ? lowest : std::min(lowest, -dot<double>(extreme_row(i, a), a));
    }
  });
  Vector<double> weights(m_, 1.0);
  DenseLu<double>(std::move(comparison)).solve(weights);
  return std::all_of(weights.begin(), weights.end(),
                     [](double w) { return w > 0 && w < largest_dominant_weight; });
}

bool Definiteness::separates_all_signs() const {
  std::atomic<bool> proved = true;
  control_.pool.for_each(Index{1} << (m_ - 1), [&](Index bits) {
    Vector<int> signs(m_);
    for (Index i = 0; i < m_; ++i)
      signs[i] = (bits >> i) % 2 == 0 ? 1 : -1;
    if (proved && separation(signs).empty())
      proved = false;
  });
  return proved;
}

void Definiteness::require_definite() const {
  if (m_ > 4) {
    const Vector<int> signs = prove_trends(m_ - 1).signs;
    if ((!signs.empty() && std::count(signs.begin(), signs.end(), 0) == 0) || is_dominant())
      return;
  }
  if (m_ - 1 > most_sign_bits)
    refuse("no proof was found that it is definite");
  if (!separates_all_signs())
    refuse(shrinkage_ < most_shrinkage
               ? "it is not definite: the determinant of the B forms does not keep its sign"
               : "it is not definite, or the columns of B are too nearly dependent to show it");
}

Trends Definiteness::trends(Index parameter) const {
  Trends trends = prove_trends(parameter);
  const Vector<int> &signs = trends.signs;
  if (signs.empty() || std::count(signs.begin(), signs.end(), 0) > 0)
    require_definite();
  if (signs.empty())
    refuse("it is definite, but parameter ", parameter, " is not monotone in every index");
  return trends;
}

} // namespace meptt::definite
