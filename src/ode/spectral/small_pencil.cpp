#include "ode/spectral/small_pencil.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "ode/copies.hpp"
#include "ode/question.hpp"
#include "verify/oscillation/pencil.hpp"

#include <numeric>
#include <utility>

namespace meptt::spectral {
namespace {

using oscillation::DefinitePencil;
using oscillation::Pole;

/// Beyond this order, the banded factorisations of `index` are quicker.
constexpr Index most_pencil_order = 160;
/// The pole moves out by this factor until it has left the spectrum.
constexpr double pole_growth = 4;
constexpr int most_poles = 16;
/// Inertia is taken in a gap of at least this share of its distance from the pole.
constexpr double least_gap_share = 1e-6;
/// A residual above this share of that distance would leave noise in the Legendre coefficients.
constexpr double most_residual_share = 1e-11;

/// Nothing if b is not definite. Otherwise it is made positive.
template <class T>
std::optional<DefinitePencil<T>> pencil_of(const Coefficient &a, const Coefficient &b) {
  std::array matrices{a.dense<T>(), b.dense<T>()};
  if (std::real(matrices[1](0, 0)) < 0)
    for (Matrix<T> &matrix : matrices)
      scale<T>(-1, matrix);
  return DefinitePencil<T>::of(std::move(matrices[0]), std::move(matrices[1]));
}

/// It makes trend (a - pole b) the identity, and is empty unless the pole is beyond the spectrum.
template <class T>
Matrix<T> root_at(const DefinitePencil<T> &pencil, Pole pole) {
  Matrix<T> w = pencil.at(pole.value);
  scale<T>(pole.trend, w);
  return inverse_cholesky(std::move(w));
}

/// For the eigenvalues first..last-1. The diagonals are a rough model of the spectrum, which thins
/// out toward its rough end.
template <class T>
std::optional<Pole> find_pole(const DefinitePencil<T> &pencil, Index first, Index last) {
  const Index n = pencil.a().rows();
  Vector<double> model(n);
  for (Index k = 0; k < n; ++k)
    model[k] = std::real(pencil.a()(k, k)) / std::real(pencil.b()(k, k));
  if (!(extent(model) < farthest))
    return std::nullopt;
  std::sort(model.begin(), model.end());
  const double mean = std::accumulate(model.begin(), model.end(), 0.0) / static_cast<double>(n);
  if ((mean >= model[n / 2]) != (mean >= 0)) // A huge potential hides which end is the rough one.
    return std::nullopt;
  const double trend = mean >= 0 ? 1 : -1;
  if (trend < 0)
    std::reverse(model.begin(), model.end());
  const Index highest = std::clamp<Index>(trend > 0 ? last : n - first, n / 4, n - 1);
  // The mean gap shares the errors between the lowest of the wanted modes and the highest.
  double distance = std::abs(model[highest] - model[0]) / static_cast<double>(highest + 1);
  for (int poles = 0; poles <= most_poles; ++poles, distance *= pole_growth)
    if (root_at(pencil, {model[0] - trend * distance, trend}).rows() > 0)
      return Pole{model[0] - 2 * trend * distance, trend}; // That one may be next to an eigenvalue.
  return std::nullopt;
}

/// It takes the eigenvalues 1 / (lambda - pole), for a pole just beyond the smooth end of the
/// spectrum. Their errors are relative to the lowest mode, where those of lambda would be to the
/// highest. The values are then the Rayleigh quotients of the matrices themselves.
template <class T>
class SmallPencil {
public:
  /// The matrices of the `pencil` are those of the problem, up to a sign.
  SmallPencil(const Problem &problem, const DefinitePencil<T> &pencil)
      : problem_(problem), pencil_(pencil), n_(pencil.a().rows()) {}

  std::optional<Result> solve(const Options &question) {
    const Query query = query_of(question, 1);
    const bool is_range = query.count == 0;
    const auto from = pencil_.below(is_range ? query.box.re_min : query.target.real());
    const auto to = is_range ? pencil_.below(query.box.re_max) : from;
    if (!from || !to || !reduce(*from - query.count, *to + query.count))
      return std::nullopt;
    // A list that ends in a cluster has no gap at which to count, and goes on.
    for (Index spare = is_range ? 2 : 1;; spare *= 4) {
      const Index first = std::max<Index>(*from - query.count - spare, 0);
      const Index last = std::min(*to + query.count + spare, n_);
      Result result;
      if (!find(first, last, result.pairs))
        return std::nullopt;
      result.claim = pencil_.count(query, result.pairs, window_);
      if (result.claim)
        return wanted(std::move(result), question);
      if (last - first == n_)
        return std::nullopt;
    }
  }

private:
  bool reduce(Index first, Index last) {
    const std::optional<Pole> pole = find_pole(pencil_, first, last);
    if (!pole)
      return false;
    pole_ = *pole;
    root_ = root_at(pencil_, pole_);
    if (root_.rows() == 0)
      return false;
    reduced_ = multiply<T>(root_, multiply<T>(pencil_.b(), root_), Op::adjoint);
    scale<T>(-pole_.trend, reduced_);
    return all_finite<T>(reduced_);
  }

  /// Those of the pairs first..last-1 that lie between the outermost gaps, which become the window.
  bool find(Index first, Index last, Vector<Eigenpair> &pairs) {
    const Index count = last - first;
    Matrix<T> x = multiply<T>(root_, hermitian_eigen(reduced_, first, count).vectors);
    Matrix<T> images = multiply<T>(pencil_.b(), x), residuals = multiply<T>(pencil_.a(), x);
    Vector<double> values(count);
    for (Index k = 0; k < count; ++k) {
      const double mass = std::real(dot<T>(x.column(k), images.column(k)));
      if (!(mass > 0))
        return false;
      values[k] = std::real(dot<T>(x.column(k), residuals.column(k))) / mass;
      axpy<T>(-values[k], images.column(k), residuals.column(k));
      for (Matrix<T> *own : {&x, &residuals})
        scale<T>(1 / std::sqrt(mass), own->column(k));
    }
    const auto distance = [&](Index k) { return std::abs(values[k] - pole_.value); };
    const auto has_gap_below = [&](Index k) {
      return values[k] - values[k - 1] > least_gap_share * distance(k);
    };
    Index begin = first == 0 ? 0 : 1, end = last == n_ ? count : count - 1;
    while (begin > 0 && begin < end && !has_gap_below(begin))
      ++begin;
    while (end < count && begin < end && !has_gap_below(end))
      --end;
    window_ = {};
    if (begin >= end)
      return true;
    window_ = {begin == 0 ? -infinity : std::midpoint(values[begin - 1], values[begin]),
               end == count ? infinity : std::midpoint(values[end - 1], values[end])};

    const Matrix<T> couplings = multiply<T>(x, residuals, Op::adjoint);
    const Matrix<T> weighed = multiply<T>(root_, residuals, Op::adjoint);
    for (Index k = begin; k < end; ++k) {
      const double residual = norm<T>(weighed.column(k)) / std::sqrt(distance(k));
      if (!(residual <= most_residual_share))
        return false;
      // Each other mode moves a Rayleigh quotient by their coupling, or by its square over the gap.
      // Those outside the window are at least the least gap away.
      double error = distance(k) * residual * residual / least_gap_share;
      for (Index j = begin; j < end; ++j)
        if (const double own = magnitude(couplings(j, k)); j != k && own > 0)
          error += own * std::min(own / std::abs(values[j] - values[k]), 1.0);
      pairs.push_back(pair_of(values[k], x.column_vector(k), error));
      pairs.back().multi_index = {pole_.trend > 0 ? first + k : n_ - 1 - first - k};
    }
    return true;
  }

  /// For an x with x^H b x = 1. The rounding of the entries is added to the error.
  Eigenpair pair_of(double value, const Vector<T> &x, double error) const {
    Vector<Complex> vector = vector_cast<Complex>(x), residual(n_), image(n_);
    const Vector<double> sizes = magnitudes(vector);
    Vector<double> envelope(n_);
    for (const Index l : {0, 1})
      problem_.matrix(0, l).add_envelope(l == 0 ? 1 : std::abs(value), Op::none, sizes, envelope);
    normalize<Complex>(vector);
    problem_.matrix(0, 0).apply<Complex>(Op::none, vector, residual);
    problem_.matrix(0, 1).apply<Complex>(Op::none, vector, image);
    axpy<Complex>(-value, image, residual);
    Eigenpair pair;
    pair.value = {value};
    pair.error = {error + epsilon * dot<double>(sizes, envelope)};
    pair.backward_error =
        norm<Complex>(residual) / (norms_[0] + std::abs(value) * norms_[1] + least_normal);
    pair.real = !is_complex<T>;
    pair.left = pair.right = {std::move(vector)};
    return pair;
  }

  static Result wanted(Result result, const Options &question) {
    Vector<Eigenpair> all = std::exchange(result.pairs, {});
    Vector<Eigenpair *> places(all.size());
    std::transform(all.begin(), all.end(), places.begin(), [](Eigenpair &pair) { return &pair; });
    unite_copies(places, 0);
    for (const Index k : wanted_positions(question, all, true))
      result.pairs.push_back(std::move(all[k]));
    result.method = "index";
    result.has_multi_indices = true;
    return result;
  }

  const Problem &problem_;
  const DefinitePencil<T> &pencil_;
  Index n_;
  std::array<double, 2> norms_{problem_.matrix(0, 0).norm_bound(),
                               problem_.matrix(0, 1).norm_bound()};
  Pole pole_;
  Matrix<T> root_;
  Matrix<T> reduced_; ///< has the eigenvalues -1 / (lambda - pole), which rise with lambda
  oscillation::Window window_;
};

template <class T>
std::optional<Result> solve_pencil_as(const Problem &problem, const Options &question) {
  const auto pencil = pencil_of<T>(problem.matrix(0, 0), problem.matrix(0, 1));
  return pencil ? SmallPencil<T>(problem, *pencil).solve(question) : std::nullopt;
}

} // namespace

std::optional<Pole> pole_of(const Vector<Coefficient> &matrices) {
  const auto pencil = pencil_of<Complex>(matrices[0], matrices[1]);
  return pencil ? find_pole(*pencil, matrices[0].size(), 0) : std::nullopt;
}

std::optional<Result> solve_small_pencil(const Problem &problem, const Options &question) {
  if (problem.parameters() > 1 || problem.sizes()[0] > most_pencil_order ||
      question.question == Query::Kind::multi_index)
    return std::nullopt;
  const bool is_real = problem.matrix(0, 0).is_real() && problem.matrix(0, 1).is_real();
  return (is_real ? solve_pencil_as<double> : solve_pencil_as<Complex>)(problem, question);
}

} // namespace meptt::spectral
