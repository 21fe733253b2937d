#include "verify/census/grouping.hpp"

#include "linalg/invariant.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "verify/census/pencil.hpp"

#include <map>
#include <numeric>
#include <utility>

namespace meptt::verify {
namespace {

/// D^-H x
template <class T>
Matrix<Complex> solve_adjoint(const DenseLu<T> &lu, Matrix<Complex> x) {
  if constexpr (is_complex<T>) {
    lu.solve(x, Op::adjoint);
  } else {
    Matrix<double> parts(x.rows(), 2 * x.cols());
    const Index half = length(x.entries());
    for (Index k = 0; k < half; ++k) {
      parts.data()[k] = x.data()[k].real();
      parts.data()[half + k] = x.data()[k].imag();
    }
    lu.solve(parts, Op::adjoint);
    for (Index k = 0; k < half; ++k)
      x.data()[k] = {parts.data()[k], parts.data()[half + k]};
  }
  return x;
}

/// For each group of a real pencil that lies below the axis, the one that mirrors it; else -1.
/// Conjugates are adjacent in the Schur form, the upper one first.
Vector<Index> upper_mirrors(const Vector<Group> &groups) {
  std::map<Index, Index> starting_at;
  for (Index g = 0; g < length(groups); ++g)
    starting_at[groups[g].positions[0]] = g;
  Vector<Index> mirrors(groups.size(), -1);
  for (Index g = 0; g < length(groups); ++g) {
    const Group &group = groups[g];
    const auto upper = starting_at.find(group.positions[0] - 1);
    if (upper == starting_at.end() || std::any_of(group.keys.begin(), group.keys.end(),
                                                  [](Complex key) { return key.imag() >= 0; }))
      continue;
    const Vector<Index> &above = groups[upper->second].positions;
    if (std::equal(above.begin(), above.end(), group.positions.begin(), group.positions.end(),
                   [](Index a, Index b) { return a + 1 == b; }))
      mirrors[g] = upper->second;
  }
  return mirrors;
}

class Grouping {
public:
  explicit Grouping(const Reduction &reduction)
      : reduction_(reduction), form_(reduction.form), form_noise_(reduction.form_noise),
        groups_(form_.t.rows()) {
    for (Index k = 0; k < length(groups_); ++k) {
      groups_[k].positions = {k};
      groups_[k].keys = {form_.t(k, k)};
    }
  }

  Vector<Group> run(const Control &control) {
    join(equal_keys());
    do {
      control.check_time();
      measure_new_groups();
    } while (join(nearest_overlaps()) || join(equal_means()));
    const Vector<Index> mirrors = upper_mirrors(groups_); // Joining has changed the numbers.
    for (Index g = 0; g < length(groups_); ++g)
      groups_[g].mirror = groups_[g].mirror >= 0 ? mirrors[g] : -1;
    return std::move(groups_);
  }

private:
  /// No error is smaller than that of the form, and the bases of such values might overflow.
  Links equal_keys() const {
    Links links;
    for (Index a = 0; a < length(groups_); ++a)
      for (Index b = 0; b < a; ++b)
        if (magnitude(groups_[a].keys[0] - groups_[b].keys[0]) <= form_noise_)
          links.emplace_back(a, b);
    return links;
  }

  /// The smaller error decides, since a well-conditioned value may lie inside the ring of another.
  /// Two rings round one value may be far apart but for their means.
  Links nearest_overlaps() const {
    Links links;
    for (Index a = 0; a < length(groups_); ++a) {
      Index partner = -1;
      double nearest = infinity;
      for (Index b = 0; b < length(groups_); ++b) {
        if (b == a)
          continue;
        double gap = std::norm(groups_[a].mean - groups_[b].mean);
        for (const Complex x : groups_[a].keys)
          for (const Complex y : groups_[b].keys)
            gap = std::min(gap, std::norm(x - y));
        gap = std::sqrt(gap);
        if (gap < nearest && !is_clear(gap, std::min(groups_[a].error, groups_[b].error))) {
          nearest = gap;
          partner = b;
        }
      }
      if (partner >= 0)
        links.emplace_back(a, partner);
    }
    return links;
  }

  /// Jordan blocks of different orders at one value give rings of different radii.
  Links equal_means() const {
    const double accurate = form_noise_ / half_precision;
    Links links;
    for (Index a = 0; a < length(groups_); ++a)
      for (Index b = 0; b < a; ++b)
        if (const double error = groups_[a].error + groups_[b].error;
            error < accurate && !is_clear(magnitude(groups_[a].mean - groups_[b].mean), error))
          links.emplace_back(a, b);
    return links;
  }

  /// A joined group has no bases.
  bool join(const Links &links) {
    const Vector<Index> roots = linked_roots(length(groups_), links);
    for (Index k = 0; k < length(groups_); ++k)
      if (Group &whole = groups_[roots[k]]; roots[k] != k) {
        whole.positions.insert(whole.positions.end(), groups_[k].positions.begin(),
                               groups_[k].positions.end());
        whole.right = {};
        groups_[k].positions.clear();
      }
    std::erase_if(groups_, [](const Group &group) { return group.positions.empty(); });
    return !links.empty();
  }

  void measure_new_groups() {
    Vector<Index> fresh;
    for (Index g = 0; g < length(groups_); ++g)
      if (Group &group = groups_[g]; group.right.rows() == 0) {
        std::sort(group.positions.begin(), group.positions.end());
        group.keys.clear();
        for (const Index position : group.positions)
          group.keys.push_back(form_.t(position, position));
        group.mean = std::accumulate(group.keys.begin(), group.keys.end(), Complex()) /
                     static_cast<double>(group.keys.size());
        fresh.push_back(g);
      }
    const Vector<Index> mirrors =
        reduction_.is_real ? upper_mirrors(groups_) : Vector<Index>(groups_.size(), -1);
    Vector<Group *> own;
    for (const Index g : fresh)
      if (mirrors[g] < 0)
        own.push_back(&groups_[g]);
    measure(own);
    for (const Index g : fresh) {
      Group &group = groups_[g];
      group.mirror = mirrors[g];
      if (group.mirror < 0)
        continue;
      const Group &upper = groups_[mirrors[g]];
      group.right = conjugate(upper.right);
      group.left = conjugate(upper.left);
      group.left_norm = upper.left_norm;
      group.error = upper.error;
    }
  }

  void measure(const Vector<Group *> &groups) const {
    const Index n = form_.t.rows();
    Vector<Vector<Index>> positions;
    positions.reserve(groups.size());
    Index columns = 0;
    for (const Group *group : groups)
      columns += length(positions.emplace_back(group->positions));
    Vector<Matrix<Complex>> rights = invariant_bases(form_.t, positions, Op::none);
    Vector<Matrix<Complex>> lefts = invariant_bases(form_.t, positions, Op::adjoint);
    Matrix<Complex> right(n, 0);
    Matrix<Complex> left(n, 0);
    right.reserve_columns(columns);
    left.reserve_columns(columns);
    for (Index g = 0; g < length(groups); ++g) {
      groups[g]->error = form_noise_ * make_dual(rights[g], lefts[g]);
      right.append(std::exchange(rights[g], {}));
      left.append(std::exchange(lefts[g], {}));
    }
    right = multiply_staircase(form_.q, right);
    left = reduction_.solve_adjoint(multiply_staircase(form_.q, left));
    Index first = 0;
    for (Group *group : groups) {
      const Index k = length(group->positions);
      group->right = Matrix<Complex>(right.columns(first, k));
      group->left = Matrix<Complex>(left.columns(first, k));
      group->left_norm = spectral_norm(group->left);
      group->error += reduction_.pencil_noise * group->left_norm * (1 + std::abs(group->mean));
      if (std::isnan(group->error))
        group->error = infinity;
      first += k;
    }
  }

  /// Makes x orthonormal and y^H x = I. Returns the norm of the projector x y^H.
  static double make_dual(Matrix<Complex> &x, Matrix<Complex> &y) {
    if (!all_finite<Complex>(x) || !all_finite<Complex>(y)) {
      x = y = Matrix<Complex>(x.rows(), x.cols());
      return infinity;
    }
    if (x.cols() == 1) {
      scale<Complex>(normalize<Complex>(x), y); // They overlap in one entry, which is 1.
    } else {
      x = qr(std::move(x)).q;
      y = qr(std::move(y)).q;
      y = multiply<Complex>(y, DenseLu<Complex>(multiply<Complex>(x, y, Op::adjoint)).inverse());
    }
    return spectral_norm(y);
  }

  const Reduction &reduction_;
  const Schur<Complex> &form_;
  double form_noise_;
  Vector<Group> groups_;
};

} // namespace

/// A few steps of the power method, which come within a small factor.
double spectral_norm(const Matrix<Complex> &a) {
  const double frobenius = norm<Complex>(a);
  if (a.cols() <= 2 || !is_finite(frobenius))
    return frobenius;
  Vector<Complex> x(a.cols(), 1.0);
  double size = 0;
  for (int step = 0; step < 3; ++step) {
    normalize<Complex>(x);
    Vector<Complex> image = multiply_vector<Complex>(a, x);
    size = normalize<Complex>(image);
    x = multiply_vector<Complex>(a, image, Op::adjoint);
  }
  return std::max(size, frobenius / std::sqrt(static_cast<double>(a.cols())));
}

Vector<Index> linked_roots(Index count, const Links &links) {
  Vector<Index> parent(count);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](Index k) {
    while (parent[k] != k)
      k = parent[k] = parent[parent[k]];
    return k;
  };
  for (const auto &[a, b] : links)
    parent[root(a)] = root(b);
  for (Index k = 0; k < count; ++k)
    parent[k] = root(k);
  return parent;
}

template <class T>
Reduction reduce(Matrix<T> k, const DenseLu<T> &d, double k_noise, double d_noise) {
  const Index order = k.rows();
  d.solve(k);
  const double size = norm<T>(k);
  // Each column of the quotient is exact for a D with errors of its own.
  const double typical = size / std::sqrt(static_cast<double>(order));
  return {.form = triangular_schur(std::move(k)),
          .is_real = !is_complex<T>,
          .solve_adjoint = [&d](Matrix<Complex> x) { return solve_adjoint(d, std::move(x)); },
          .form_noise = rounding_noise(size, order),
          .pencil_noise = k_noise + d_noise * typical};
}

template Reduction reduce(Matrix<double>, const DenseLu<double> &, double, double);
template Reduction reduce(Matrix<Complex>, const DenseLu<Complex> &, double, double);

Vector<Group> group_eigenvalues(const Reduction &reduction, const Control &control) {
  return Grouping(reduction).run(control);
}

} // namespace meptt::verify
