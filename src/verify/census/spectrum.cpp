#include "verify/census/spectrum.hpp"

#include "linalg/invariant.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "linearize/linearisation.hpp"
#include "linearize/staircase.hpp"
#include "mep/query.hpp"
#include "mep/rank_one.hpp"
#include "mep/rounding.hpp"
#include "verify/census/halves.hpp"

#include <numeric>

namespace meptt::verify {
namespace {

/// About the norm of (s - shift)^-1, for the upper triangle of s.
double resolvent_norm(const Matrix<Complex> &s, Complex shift) {
  Vector<Complex> x(s.rows(), 1.0);
  for (Index j = s.rows() - 1; j >= 0; --j) {
    x[j] /= s(j, j) - shift;
    for (Index i = 0; i < j; ++i)
      x[i] -= s(i, j) * x[j];
  }
  const double size = norm<Complex>(x);
  return std::isnan(size) ? infinity : size;
}

template <class T>
class Decomposition {
public:
  /// The system may be empty.
  Decomposition(const System &system, Pencil<T> pencil, const Control &control)
      : system_(system), pencil_(std::move(pencil)) {
    if (pencil_.order() == 0)
      return;
    control.check_time();
    if (pencil_.reflection)
      groups_ = group_by_halves(pencil_, control);
    is_halved_ = !groups_.empty();
    if (is_halved_)
      return;
    const Reduction reduction = reduce(pencil_.combination(pencil_.numerator), pencil_.lu.value(),
                                       combined_noise(pencil_.noise, pencil_.numerator),
                                       combined_noise(pencil_.noise, pencil_.denominator));
    pencil_noise_ = reduction.pencil_noise;
    groups_ = group_eigenvalues(reduction, control);
  }

  void fill(DeltaSpectrum &spectrum) {
    spectrum.denominator = pencil_.denominator;
    spectrum.numerator = pencil_.numerator;
    spectrum.corank = pencil_.corank;
    spectrum.is_halved = is_halved_;
    spectrum.is_singular = spectrum.is_singular || spectrum.corank > 0;
    if (groups_.empty())
      return;
    spectrum.clusters = project();
    add_mixing(spectrum.clusters);
    if (pencil_.corank > 0)
      add_coupling(spectrum.clusters);
    for (Cluster &cluster : spectrum.clusters) {
      cluster.measure();
      cluster.key_radius += combined_noise(cluster.radius, pencil_.numerator);
    }
    if (pencil_.corank > 0)
      find_origins(spectrum.clusters);
    for (Index c = 0; c < length(groups_); ++c)
      spectrum.guesses.push_back(guesses(spectrum.clusters[c], groups_[c]));
  }

private:
  Vector<Cluster> project() const {
    Vector<Cluster> clusters(groups_.size());
    Matrix<Complex> right(pencil_.order(), 0);
    right.reserve_columns(pencil_.order());
    Vector<Index> firsts;
    for (Index c = 0; c < length(groups_); ++c) {
      firsts.push_back(right.cols());
      clusters[c].mirror = groups_[c].mirror;
      if (groups_[c].mirror < 0)
        right.append(groups_[c].right);
    }
    for (Index l = 0; l < length(pencil_.deltas); ++l) {
      const Matrix<Complex> images = sparse_times(pencil_.deltas[l], right);
      for (Index c = 0; c < length(groups_); ++c) {
        const Group &group = groups_[c];
        const Index own = group.mirror < 0 ? c : group.mirror;
        Matrix<Complex> &block = clusters[c].blocks.emplace_back(multiply<Complex>(
            groups_[own].left, images.columns(firsts[own], length(group.keys)), Op::adjoint));
        if (own != c)
          block = conjugate(std::move(block));
        const double size = norm<Complex>(block) / std::sqrt(static_cast<double>(block.rows()));
        // The bases are biorthogonal under D only up to the errors, and that scales the block.
        clusters[c].noise.push_back(group.left_norm * pencil_.noise[l] + group.error * (1 + size));
        clusters[c].keys = group.keys;
      }
    }
    return clusters;
  }

  /// The errors mix the bases of two clusters by their ratio to the gap of the keys. Both sides
  /// must be mixed before a block changes, by the difference of the two clusters' values.
  void add_mixing(Vector<Cluster> &clusters) const {
    for (Index a = 0; a < length(clusters); ++a)
      for (Index b = 0; b < a; ++b) {
        const double mixing =
            groups_[a].error * groups_[b].error / std::norm(sorting_gap(groups_[a], groups_[b]));
        if (!(mixing > epsilon))
          continue;
        for (Index l = 0; l < length(clusters[a].blocks); ++l) {
          const double change = std::min(mixing, 1.0) *
                                std::abs(clusters[a].blocks[l](0, 0) - clusters[b].blocks[l](0, 0));
          if (!is_finite(change))
            continue;
          clusters[a].noise[l] += change;
          clusters[b].noise[l] += change;
        }
      }
  }

  /// Restricted Deltas share no eigenvectors, so there the mixing of one side changes a block.
  void add_coupling(Vector<Cluster> &clusters) const {
    Matrix<Complex> right(pencil_.order(), 0), left(pencil_.order(), 0);
    Vector<Index> owners;
    for (Index c = 0; c < length(groups_); ++c) {
      right.append(groups_[c].right);
      left.append(groups_[c].left);
      owners.resize(right.cols(), c);
    }
    for (Index l = 0; l < length(pencil_.deltas); ++l) {
      const Matrix<Complex> coupling =
          multiply<Complex>(left, sparse_times(pencil_.deltas[l], right), Op::adjoint);
      Vector<double> squares(groups_.size());
      for (Index j = 0; j < length(owners); ++j)
        for (Index i = 0; i < length(owners); ++i) {
          const Group &a = groups_[owners[i]], &b = groups_[owners[j]];
          if (const double change =
                  std::norm(coupling(i, j)) * b.error * b.error / std::norm(a.mean - b.mean);
              owners[i] != owners[j] && is_finite(change)) {
            squares[owners[i]] += change;
            squares[owners[j]] += change;
          }
        }
      for (Index c = 0; c < length(clusters); ++c)
        clusters[c].noise[l] += std::sqrt(squares[c] / static_cast<double>(groups_[c].keys.size()));
    }
  }

  static Matrix<Complex> key_block(const Cluster &cluster, const Vector<double> &weights) {
    Matrix<Complex> sum(cluster.size(), cluster.size());
    for (Index l = 0; l < length(weights); ++l)
      axpy<Complex>(weights[l], cluster.blocks[l], sum);
    return sum;
  }

  /// An eigenvalue of the problem solves the rows and columns that were cut off too. It may miss
  /// them by what the errors mix in from the vectors of those that do not.
  void find_origins(Vector<Cluster> &clusters) const {
    const Index count = length(clusters);
    Vector<double> right(count);
    Vector<double> left(count);
    Vector<Matrix<Complex>> blocks;
    for (Index c = 0; c < count; ++c) {
      right[c] = norm<Complex>(sparse_times(pencil_.right_excess, groups_[c].right));
      left[c] =
          norm<Complex>(sparse_times(pencil_.left_excess, groups_[c].left)) / groups_[c].left_norm;
      blocks.push_back(key_block(clusters[c], pencil_.numerator));
    }
    const double large = half_precision * pencil_noise_ / epsilon;
    for (Index a = 0; a < count; ++a) {
      double right_error = pencil_noise_ * (1 + std::abs(groups_[a].mean));
      double left_error = right_error;
      for (Index b = 0; b < count; ++b) {
        if (b == a || !is_clear(std::max(right[b], left[b]), pencil_noise_))
          continue;
        const double mixing = groups_[b].error * resolvent_norm(blocks[a], groups_[b].mean);
        right_error += right[b] * mixing;
        left_error += left[b] * mixing;
      }
      const double excess = std::max(right[a] / right_error, left[a] / left_error);
      const bool is_large = std::max(right[a], left[a]) > large;
      Cluster &cluster = clusters[a];
      if (!is_clear(excess, 1) && !is_large)
        continue;
      const bool is_added = is_clear(excess, clear_margin) &&
                            (cluster.size() == 1 || Remainder(cluster, {}).is_one_point());
      cluster.origin = is_added ? Cluster::Origin::restriction : Cluster::Origin::unknown;
    }
  }

  Factors fibres(In<Complex> x, Op side) const {
    Vector<Index> sizes;
    for (const Equation &equation : system_)
      sizes.push_back(equation.size());
    return largest_fibres(pencil_.tensor(x, side), sizes);
  }

  /// The eigenvectors of a restricted pencil are not of rank one, so they give no factors.
  Vector<Guess> guesses(const Cluster &cluster, const Group &group) const {
    const Matrix<Complex> block = key_block(cluster, pencil_.numerator);
    if (!all_finite<Complex>(block))
      return {};
    const Matrix<Complex> vectors =
        cluster.size() == 1 ? Matrix<Complex>::identity(1) : eigen(block).right;
    const Matrix<Complex> lifted = multiply<Complex>(group.right, vectors);
    Matrix<Complex> gammas(length(cluster.blocks), cluster.size());
    for (Index l = 0; l < gammas.rows(); ++l) {
      const Matrix<Complex> images = multiply<Complex>(cluster.blocks[l], vectors);
      for (Index k = 0; k < cluster.size(); ++k)
        gammas(l, k) = dot<Complex>(vectors.column(k), images.column(k));
    }
    Vector<Guess> list;
    for (Index k = 0; k < cluster.size(); ++k) {
      Guess guess;
      for (Index l = 1; l < gammas.rows(); ++l)
        guess.value.push_back(gammas(l, k) /
                              (gammas(0, k) == 0.0 ? cluster.noise[0] : gammas(0, k)));
      if (!(extent(guess.value) < farthest) || !all_finite<Complex>(guess.value))
        continue;
      if (pencil_.corank == 0 && !system_.empty())
        guess.right = fibres(lifted.column(k), Op::none);
      if (!guess.right.empty() && cluster.size() == 1)
        guess.left = fibres(group.left, Op::adjoint);
      list.push_back(std::move(guess));
    }
    return list;
  }

  const System &system_;
  Pencil<T> pencil_;
  double pencil_noise_ = 0;
  bool is_halved_ = false;
  Vector<Group> groups_;
};

/// The errors of what the staircase method keeps, over those that it saw in what it cut off.
constexpr double staircase_growth = 10;

template <class T>
Pencil<T> deflated_pencil(DeltaSpectrum &spectrum, const Setup &setup, Random &random,
                          const Control &control) {
  linearize::Deltas<T> deltas = setup.formulation->deltas<T>(spectrum.problem.system, control);
  spectrum.order = std::max(deltas.rows(), deltas.columns());
  spectrum.is_singular = !is_all_finite(deltas) && deflate(deltas, setup.growth, control);
  const Index order = std::max(deltas.rows(), deltas.columns());
  spectrum.removed = spectrum.order - order;
  spectrum.ranks_are_clear = deltas.ranks_are_clear;
  for (Matrix<T> &delta : deltas.matrices) {
    Matrix<T> square(order, order);
    copy<T>(delta, square);
    delta = std::move(square);
  }
  return {std::move(deltas.matrices), deltas.noise * (spectrum.removed > 0 ? staircase_growth : 1),
          random};
}

template <class T>
void decompose(DeltaSpectrum &spectrum, const Setup &setup, Random &random, const Control &control,
               bool wants_finite) {
  const System &given = spectrum.problem.system;
  const linearize::Formulation &formulation = *setup.formulation;
  const bool has_factors = formulation.kind == linearize::Formulation::Kind::determinants;
  std::optional<Rescaled> linear;
  if (has_factors && !is_linear(given))
    linear.emplace(formulation.linear_form(given),
                   Vector<double>(formulation.plan.variables.size() - 1, 1.0));
  const System none;
  const System &factored = linear ? linear->system : has_factors ? given : none;
  if (has_factors)
    spectrum.order = static_cast<Index>(tensor_size(factored));
  Pencil<T> pencil = has_factors ? Pencil<T>(factored, setup.may_halve, random)
                                 : deflated_pencil<T>(spectrum, setup, random, control);
  if (!wants_finite && pencil.corank == 0 && pencil.denominator[0] == 1)
    return;
  Decomposition<T>(factored, std::move(pencil), control).fill(spectrum);
  for (Vector<Guess> &guesses : spectrum.guesses)
    for (Guess &guess : guesses) {
      guess.value.resize(setup.units.size());
      if (!linear)
        continue;
      linear->scaling.unscale_vectors(guess.right, guess.left);
      linearize::restrict_vectors(given, guess.right);
      linearize::restrict_vectors(given, guess.left);
    }
}

} // namespace

DeltaSpectrum::DeltaSpectrum(const System &system, const Setup &setup, Random &random,
                             const Control &control, bool wants_finite)
    : problem(system, setup.units) {
  (is_real(system) ? decompose<double> : decompose<Complex>)(*this, setup, random, control,
                                                             wants_finite);
}

} // namespace meptt::verify
