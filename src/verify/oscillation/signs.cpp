#include "verify/oscillation/signs.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "verify/oscillation/bernstein.hpp"

namespace meptt::oscillation {
namespace {

/// Definiteness without a trend takes 2^(m-1) certificates.
constexpr Index most_parameters = 12;
/// What the sums of a polynomial, or of a row times a vector, lose of the size of their terms.
constexpr double sum_rounding = 16 * epsilon;
/// Where a plane touches a curved cone, each cut halves the distance from the point of contact, and
/// 26 halvings reach rounding level. There are at most m such points; this allows twice as many
/// cuts.
constexpr Index cuts_a_parameter = 52;
/// The typical row is a mean of so many samples of each piece, if their directions have 3 digits.
constexpr int samples_a_piece = 13;
constexpr double least_significance = 1e3;

/// The rows w(x) of one piece, for `lower` <= x <= 1.
class Arc {
public:
  Arc(const Piece<double> &piece, double lower) : lower_(lower) {
    Index terms = 1;
    for (Index c = 1; c < length(piece.b); ++c) {
      scale<double>(-1, w_.emplace_back(piece.b[c]));
      sizes_.push_back(weight(piece.b[c]));
      errors_.push_back(clear_margin * piece.error[c] + sum_rounding * sizes_.back());
      terms = std::max(terms, length(piece.b[c]));
    }
    bernstein_ = Matrix<double>(terms, 0);
    for (const Polynomial<double> &w : w_)
      bernstein_.append(to_bernstein(w, lower, terms));
  }

  const Vector<double> &errors() const { return errors_; }
  bool is_constant() const { return bernstein_.rows() == 1; }

  /// At this share of the way along the piece.
  Vector<double> row(double share) const {
    Vector<double> result(w_.size());
    for (Index j = 0; j < length(w_); ++j)
      result[j] = horner(w_[j], lower_ + (1 - lower_) * share);
    return result;
  }

  /// Where sign w(x) v is negative beyond the errors of the fit and those of v.
  std::optional<double> negative_at(double sign, const Vector<double> &v,
                                    const Vector<double> &v_errors) const {
    Vector<double> product = multiply_vector<double>(bernstein_, v);
    scale<double>(sign, product);
    return point_below(product, pairing_size(errors_, v) + pairing(sizes_, v_errors));
  }

private:
  double lower_;
  Vector<Polynomial<double>> w_;
  Vector<double> sizes_, errors_;
  Matrix<double> bernstein_; ///< column j is w_j
};

/// The positive combinations of the rows of one equation.
struct Cone {
  Vector<Arc> arcs;
  Vector<double> typical;
};

Cone cone_of(const NormalForm<double> &form) {
  Cone cone{{}, Vector<double>(form.parameters())};
  for (const Piece<double> &piece : form.pieces)
    cone.arcs.emplace_back(piece, -1);
  for (const End<double> &end : form.ends)
    if (end.kind == EndKind::series)
      cone.arcs.emplace_back(end.zone, 0);
  double samples = 0;
  for (const Arc &arc : cone.arcs)
    for (int k = 0; k < (arc.is_constant() ? 1 : samples_a_piece); ++k) {
      const Vector<double> row = arc.row(k / (samples_a_piece - 1.0));
      if (std::equal(row.begin(), row.end(), arc.errors().begin(), [](double value, double error) {
            return clear_margin * std::abs(value) <= least_significance * error;
          }))
        continue;
      axpy<double>(1 / extent(row), row, cone.typical);
      ++samples;
    }
  scale<double>(1 / std::max(samples, 1.0), cone.typical);
  return cone;
}

/// The multiples of unit vector p.
Cone ray(Index m, Index p) {
  NormalForm<double> form;
  form.pieces.push_back(
      {.b{Vector<Polynomial<double>>(m + 1, {0.0})}, .error = Vector<double>(m + 1)});
  form.pieces[0].b[p + 1] = {-1};
  return cone_of(form);
}

Matrix<double> typical_rows(const Vector<const Cone *> &cones) {
  Matrix<double> columns(length(cones), 0);
  for (const Cone *cone : cones)
    columns.append(cone->typical);
  return adjoint<double>(columns);
}

/// Proves that no rows of m cones have a vanishing combination with given signs.
///
/// A certificate is a vector v with sign_i w v >= 0 for every row w of each cone i. A cone in which
/// that is somewhere positive can have no part in the combination, and the others need a further
/// certificate. The search works with u = C v, where C holds the typical rows, so it does not
/// depend on the units. It takes the u that is nearest to the signs among those that suit a few
/// rows, by Lawson and Hanson's nonnegative least squares, and adds the row that this u suits
/// least.
class Separation {
public:
  explicit Separation(Vector<const Cone *> cones)
      : cones_(std::move(cones)), m_(length(cones_)),
        inverse_(balanced_inverse(typical_rows(cones_))) {}

  bool excludes(Vector<double> signs) {
    if (!all_finite<double>(inverse_))
      return false;
    while (extent(signs) > 0) {
      if (!find_certificate(signs))
        return false;
      const Vector<double> before = signs;
      for (Index i = 0; i < m_; ++i)
        if (signs[i] * u_[i] > 0 &&
            std::any_of(cones_[i]->arcs.begin(), cones_[i]->arcs.end(),
                        [&](const Arc &arc) { return arc.negative_at(-signs[i], v_, v_errors_); }))
          signs[i] = 0;
      if (signs == before)
        return false;
    }
    return true;
  }

private:
  /// A row that v must suit, and its multiplier.
  struct Cut {
    const Arc *arc;
    double share, sign, multiplier = 0;
  };

  /// Cones with the sign 0 are left out.
  bool find_certificate(const Vector<double> &signs) {
    Vector<Cut> cuts;
    set_candidate(signs);
    for (Index step = 0; step < cuts_a_parameter * m_; ++step) {
      const std::optional<Cut> cut = deepest_cut(signs);
      if (!cut)
        return true;
      cuts.push_back(*cut);
      set_candidate(project(signs, cuts));
      if (length(cuts) == m_ || !(extent(u_) > half_precision)) // Only u = 0 suits them.
        return false;
    }
    return false;
  }

  void set_candidate(Vector<double> u) {
    u_ = std::move(u);
    v_ = multiply_vector<double>(inverse_, u_);
    v_errors_.assign(m_, 0);
    for (Index k = 0; k < m_; ++k)
      for (Index j = 0; j < m_; ++j)
        v_errors_[j] += sum_rounding * std::abs(inverse_(j, k)) * extent(u_);
  }

  /// As a unit normal for u. The row gives way by half of its error, so that two equations whose
  /// intervals share an end point do not contradict each other there.
  Vector<double> normal(const Cut &cut) const {
    Vector<double> row = cut.arc->row(cut.share);
    for (Index j = 0; j < m_; ++j)
      row[j] = cut.sign * row[j] + std::copysign(cut.arc->errors()[j] / 2, v_[j]);
    row = multiply_vector<double>(inverse_, row, Op::adjoint);
    normalize<double>(row);
    return row;
  }

  std::optional<Cut> deepest_cut(const Vector<double> &signs) const {
    std::optional<Cut> deepest;
    double least = infinity;
    for (Index i = 0; i < m_; ++i)
      for (Index k = 0; k < length(cones_[i]->arcs) && signs[i] != 0; ++k) {
        const Arc &arc = cones_[i]->arcs[k];
        if (const std::optional<double> share = arc.negative_at(signs[i], v_, v_errors_)) {
          const Cut cut{&arc, *share, signs[i]};
          if (const double depth = pairing(normal(cut), u_); !(depth >= least)) {
            least = depth;
            deepest = cut;
          }
        }
      }
    return deepest;
  }

  /// The shortest sum of the signs and nonnegative multiples of the normals. Drops the cuts that it
  /// does not need.
  Vector<double> project(const Vector<double> &signs, Vector<Cut> &cuts) const {
    while (!cuts.empty()) {
      Matrix<double> normals(m_, 0);
      for (const Cut &cut : cuts)
        normals.append(normal(cut));
      Qr<double> factors = qr(std::move(normals));
      Vector<double> u = signs;
      Matrix<double> parts = orthogonalize<double>(factors.q, u);
      DenseLu<double>(std::move(factors.r)).solve(parts);
      // Toward the unconstrained multipliers, as far as all stay nonnegative.
      double step = 1;
      Index blocking = -1;
      for (Index k = 0; k < length(cuts); ++k)
        if (const double own = cuts[k].multiplier / (cuts[k].multiplier + parts(k, 0));
            parts(k, 0) > 0 && own < step) {
          step = own;
          blocking = k;
        }
      for (Index k = 0; k < length(cuts); ++k)
        cuts[k].multiplier -= step * (cuts[k].multiplier + parts(k, 0));
      if (blocking < 0)
        return u;
      cuts.erase(cuts.begin() + blocking);
    }
    return signs;
  }

  Vector<const Cone *> cones_;
  Index m_;
  Matrix<double> inverse_;
  Vector<double> u_, v_, v_errors_;
};

/// Whether trend e_p is a positive combination of any rows, one from each cone. It is one of the
/// typical rows, and it stays one for as long as no m of those m + 1 vectors lose their rank.
bool has_trend(const Vector<const Cone *> &cones, Index p, double trend) {
  const Index m = length(cones);
  const Cone axis = ray(m, p);
  for (Index i = 0; i < m; ++i) {
    Vector<const Cone *> others = cones;
    Vector<double> signs(m, 1);
    others[i] = &axis;
    signs[i] = -trend;
    if (!Separation(std::move(others)).excludes(std::move(signs)))
      return false;
  }
  return Separation(cones).excludes(Vector<double>(m, 1));
}

bool excludes_all_signs(const Vector<const Cone *> &cones) {
  const Index m = length(cones);
  Separation separation(cones);
  for (Index pattern = 0; pattern < Index{1} << (m - 1); ++pattern) {
    Vector<double> signs(m);
    for (Index i = 0; i < m; ++i)
      signs[i] = (pattern >> i & 1) == 0 ? 1 : -1;
    if (!separation.excludes(std::move(signs)))
      return false;
  }
  return true;
}

} // namespace

Signs find_signs(const Equations &equations, Index p) {
  const Index m = length(equations);
  Vector<Cone> own(m);
  Vector<const Cone *> cones(m);
  for (Index i = 0; i < m; ++i)
    cones[i] = &(own[i] = cone_of(*equations[i]));
  Signs signs{.typical = typical_rows(cones)};
  const Matrix<double> inverse = balanced_inverse(signs.typical);
  int trend = inverse(p, 0) > 0 ? 1 : -1;
  for (Index i = 0; i < m; ++i)
    trend = trend * inverse(p, i) > 0 ? trend : 0;
  signs.trend = trend != 0 && has_trend(cones, p, trend) ? trend : 0;
  signs.definite = signs.trend != 0 || (m <= most_parameters && excludes_all_signs(cones));
  return signs;
}

} // namespace meptt::oscillation
