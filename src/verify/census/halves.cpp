#include "verify/census/halves.hpp"

#include "linalg/invariant.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "verify/census/cluster.hpp"

#include <utility>

namespace meptt::verify {
namespace {

template <class T>
Matrix<T> block_of(const Matrix<T> &a, const Reflection &reflection, Index half) {
  const Vector<Index> &rows = reflection.rows[half], &columns = reflection.columns[half];
  Matrix<T> block(length(rows), length(columns));
  for (Index j = 0; j < block.cols(); ++j)
    for (Index i = 0; i < block.rows(); ++i)
      block(i, j) = a(rows[i], columns[j]);
  return block;
}

Matrix<Complex> spread(const Matrix<Complex> &x, const Vector<Index> &places, Index order) {
  Matrix<Complex> full(order, x.cols());
  for (Index j = 0; j < x.cols(); ++j)
    for (Index i = 0; i < x.rows(); ++i)
      full(places[i], j) = x(i, j);
  return full;
}

/// The distance from the mean within which the group's eigenvalues lie.
double reach_of(const Group &group) {
  double farthest_key = 0;
  for (const Complex key : group.keys)
    farthest_key = std::max(farthest_key, std::abs(key - group.mean));
  return 2 * farthest_key + clear_margin * group.error;
}

Matrix<Complex> real_basis(const Matrix<Complex> &x) {
  Matrix<double> parts(x.rows(), 2 * x.cols());
  for (Index j = 0; j < x.cols(); ++j)
    for (Index i = 0; i < x.rows(); ++i) {
      parts(i, 2 * j) = x(i, j).real();
      parts(i, 2 * j + 1) = x(i, j).imag();
    }
  return matrix_cast<Complex>(Matrix<double>(svd(std::move(parts)).u.columns(0, x.cols())));
}

template <class T>
class Halves {
public:
  Halves(const Pencil<T> &pencil, const Control &control) : pencil_(pencil), control_(control) {
    const Reflection &reflection = pencil.reflection.value();
    const Vector<double> even = reflection.even_part(pencil.numerator);
    const Matrix<T> k = pencil.combination(even), d = pencil.combination(pencil.denominator);
    Index first = 0;
    for (const Index half : {0, 1}) {
      first = length(even_);
      const DenseLu<T> lu(block_of(d, reflection, half));
      const Reduction reduction =
          reduce(block_of(k, reflection, half), lu, combined_noise(pencil.noise, even),
                 combined_noise(pencil.noise, pencil.denominator));
      for (Group &group : group_eigenvalues(reduction, control)) {
        group.right = spread(group.right, reflection.columns[half], pencil.order());
        group.left = spread(group.left, reflection.rows[half], pencil.order());
        group.mirror += group.mirror >= 0 ? first : 0;
        even_.push_back(std::move(group));
      }
    }
    link(first);
  }

  Vector<Group> run() {
    if (!are_halves_useful())
      return {};
    Vector<Group> wholes(sets_.size());
    Matrix<Complex> right(pencil_.order(), 0);
    right.reserve_columns(pencil_.order());
    for (Index s = 0; s < length(sets_); ++s)
      if (!sets_[s].empty() && upper_mirror(s) < 0)
        right.append((wholes[s] = join(s)).right);
    const Matrix<Complex> images = sparse_times(pencil_.combination(pencil_.numerator), right);
    Vector<Index> starts{0};
    for (Index s = 0, column = 0; s < length(sets_); ++s) {
      if (const Index k = wholes[s].right.cols(); k > 0) {
        split(wholes[s], multiply<Complex>(wholes[s].left, images.columns(column, k), Op::adjoint),
              is_own_conjugate(s));
        column += k;
      }
      starts.push_back(length(groups_));
    }
    for (Index s = 0; s < length(sets_); ++s)
      if (const Index upper = sets_[s].empty() ? -1 : upper_mirror(s); upper >= 0)
        for (Index g = starts[upper]; g < starts[upper + 1]; ++g)
          add_conjugate(g);
    return std::move(groups_);
  }

private:
  /// A set is reduced once more, in complex arithmetic. Beyond a quarter of the order, that costs
  /// more than the halves have saved.
  bool are_halves_useful() const {
    Vector<Index> sizes(sets_.size());
    for (Index g = 0; g < length(even_); ++g)
      if (sizes[owners_[g]] += length(even_[g].keys); !is_finite(even_[g].error))
        return false;
    return 4 * *std::max_element(sizes.begin(), sizes.end()) <= pencil_.order();
  }

  /// The groups of the second block begin at `first`.
  void link(Index first) {
    Vector<double> reaches;
    for (const Group &group : even_)
      reaches.push_back(reach_of(group));
    Links links;
    for (Index a = 0; a < first; ++a)
      for (Index b = first; b < length(even_); ++b)
        if (const double reach = reaches[a] + reaches[b];
            std::norm(even_[a].mean - even_[b].mean) <= reach * reach)
          links.emplace_back(a, b);
    owners_ = linked_roots(length(even_), links);
    sets_.resize(even_.size());
    for (Index g = 0; g < length(even_); ++g)
      sets_[owners_[g]].push_back(g);
  }

  /// The other set that has just the conjugates of this one's groups, or -1.
  Index upper_mirror(Index s) const {
    const auto owner = [&](Index g) { return even_[g].mirror < 0 ? -1 : owners_[even_[g].mirror]; };
    const Index upper = owner(sets_[s][0]);
    const bool is_whole =
        upper >= 0 && sets_[upper].size() == sets_[s].size() &&
        std::all_of(sets_[s].begin(), sets_[s].end(), [&](Index g) { return owner(g) == upper; });
    return is_whole ? upper : -1;
  }

  bool is_own_conjugate(Index s) const {
    Vector<Complex> keys;
    for (const Index g : sets_[s])
      keys.insert(keys.end(), even_[g].keys.begin(), even_[g].keys.end());
    return !is_complex<T> && has_own_conjugates(keys);
  }

  /// Its bases are real if they can be, so that real tuples get real keys.
  Group join(Index s) const {
    Group whole;
    Matrix<Complex> right(pencil_.order(), 0), left(pencil_.order(), 0);
    for (const Index g : sets_[s]) {
      right.append(even_[g].right);
      left.append(even_[g].left);
      whole.mean += even_[g].mean / static_cast<double>(sets_[s].size());
      whole.error = std::max(whole.error, even_[g].error);
    }
    whole.right = is_own_conjugate(s) ? real_basis(right) : qr(right).q;
    whole.left = multiply<Complex>(left, multiply<Complex>(right, whole.right, Op::adjoint));
    whole.left_norm = spectral_norm(whole.left);
    return whole;
  }

  void split(const Group &whole, Matrix<Complex> key, bool is_real) {
    const double size = norm<Complex>(key) / std::sqrt(static_cast<double>(key.rows()));
    const Index first = length(groups_);
    const Reduction reduction{.form = is_real ? triangular_schur(matrix_cast<double>(key))
                                              : triangular_schur(std::move(key)),
                              .is_real = is_real,
                              .solve_adjoint = [](Matrix<Complex> x) { return x; },
                              .form_noise = whole.left_norm *
                                                combined_noise(pencil_.noise, pencil_.numerator) +
                                            whole.error * (1 + size)};
    for (Group &group : group_eigenvalues(reduction, control_)) {
      group.right = multiply<Complex>(whole.right, group.right);
      group.left = multiply<Complex>(whole.left, group.left);
      group.left_norm *= whole.left_norm;
      group.even_mean = whole.mean;
      group.mirror += group.mirror >= 0 ? first : 0;
      groups_.push_back(std::move(group));
    }
  }

  void add_conjugate(Index g) {
    Group group = groups_[g];
    for (Complex &key : group.keys)
      key = std::conj(key);
    group.mean = std::conj(group.mean);
    group.even_mean = std::conj(group.even_mean);
    group.right = conjugate(std::move(group.right));
    group.left = conjugate(std::move(group.left));
    group.mirror = g;
    groups_.push_back(std::move(group));
  }

  const Pencil<T> &pencil_;
  const Control &control_;
  Vector<Group> even_;         ///< the groups of both blocks
  Vector<Index> owners_;       ///< the set of each
  Vector<Vector<Index>> sets_; ///< of groups that may share an eigenvalue; some are empty
  Vector<Group> groups_;
};

} // namespace

template <class T>
Vector<Group> group_by_halves(const Pencil<T> &pencil, const Control &control) {
  return Halves<T>(pencil, control).run();
}

template Vector<Group> group_by_halves(const Pencil<double> &, const Control &);
template Vector<Group> group_by_halves(const Pencil<Complex> &, const Control &);

} // namespace meptt::verify
