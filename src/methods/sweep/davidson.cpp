#include "methods/sweep/davidson.hpp"

#include "linalg/products.hpp"

namespace meptt {
namespace {

/// Appends to the orthonormal `basis` what is new in the block. It works on whole blocks, because
/// one vector at a time is several times as slow.
template <class T>
void extend_by_block(Matrix<T> &basis, Matrix<T> block) {
  for (Index c = 0; c < block.cols(); ++c)
    normalize<T>(block.column(c));
  orthogonalize<T>(basis, block);
  Matrix<T> fresh(block.rows(), 0);
  for (Index c = 0; c < block.cols(); ++c)
    if (normalize<T>(block.column(c)) > 1e-10)
      fresh.append(block.column(c));
  for (int pass = 0; pass < 2 && fresh.cols() > 0; ++pass) {
    if (pass > 0)
      orthogonalize<T>(basis, fresh);
    const auto gram = hermitian_eigen(multiply<T>(fresh, fresh, Op::adjoint), 0, fresh.cols());
    Matrix<T> mixture(fresh.cols(), 0);
    for (Index c = 0; c < fresh.cols(); ++c)
      if (gram.values[c] > (pass > 0 ? 0.1 : 1e-11)) {
        mixture.append(gram.vectors.column(c));
        scale<T>(1 / std::sqrt(gram.values[c]), mixture.column(mixture.cols() - 1));
      }
    fresh = multiply<T>(fresh, mixture);
  }
  basis.append(fresh);
}

/// An orthonormal basis, and H times it.
template <class T>
struct Subspace {
  Matrix<T> basis, image;

  void extend(const LocalHermitian<T> &h, Matrix<T> block) {
    extend_by_block(basis, std::move(block));
    image.append(h.apply(basis.columns(image.cols(), basis.cols() - image.cols())));
  }
  HermitianEigensystem<T> ritz(Index count) const {
    return hermitian_eigen(multiply<T>(basis, image, Op::adjoint), 0,
                           std::min(count, basis.cols()));
  }
  Subspace rotated(const Matrix<T> &coordinates) const {
    return {multiply<T>(basis, coordinates), multiply<T>(image, coordinates)};
  }
  Vector<T> residual(Index c, double value) const {
    Vector<T> result = image.column_vector(c);
    axpy<T>(-value, basis.column(c), result);
    return result;
  }
  /// The Rayleigh quotients of the columns.
  Vector<double> quotients() const {
    Vector<double> values(basis.cols());
    for (Index c = 0; c < basis.cols(); ++c)
      values[c] = std::real(dot<T>(basis.column(c), image.column(c)));
    return values;
  }
  /// Whether each column is an eigenvector.
  bool has_converged(double tolerance) const {
    const Vector<double> values = quotients();
    for (Index c = 0; c < basis.cols(); ++c)
      if (!(norm<T>(residual(c, values[c])) <= tolerance))
        return false;
    return true;
  }
};

/// The frame changes at the next visit, and so it is enough that a residual falls by this factor.
/// The iteration goes on beyond that only while a step gains the second one.
constexpr double sufficient_gain = 10, quick_gain = 3;

/// The Ritz vectors, and what those of the step before add to them.
template <class T>
Matrix<T> restart_coordinates(Matrix<T> ritz, const Matrix<T> &previous) {
  Matrix<T> padded(ritz.rows(), previous.cols());
  copy<T>(previous, padded.view().block(0, 0, previous.rows(), previous.cols()));
  extend_by_block(ritz, std::move(padded));
  return ritz;
}

/// Davidson's method with Stathopoulos's locally optimal restart. The columns after the wanted ones
/// get a few steps at least, in case one drops below.
template <class T>
HermitianEigensystem<T> iterate(const LocalHermitian<T> &h, Subspace<T> space, Index count,
                                Index wanted, double tolerance, const Control &control) {
  constexpr Index least_steps = 3, idle_steps = 10, most_steps = 100, spare_columns = 8;
  double first = 0, latest = infinity, best = infinity;
  Matrix<T> previous;
  for (Index step = 0, last_step = 0;; ++step) {
    control.check_time();
    HermitianEigensystem<T> small = space.ritz(count);
    Subspace<T> ritz = space.rotated(small.vectors);
    Vector<Vector<T>> residuals;
    double worst = 0;
    for (Index c = 0; c < length(small.values); ++c) {
      Vector<T> residual = ritz.residual(c, small.values[c]);
      const double size = norm<T>(residual);
      worst = std::max(worst, c < wanted ? size : 0);
      if (size > tolerance)
        residuals.push_back(std::move(residual));
    }
    first = std::max(first, worst);
    if (worst < best / 2) {
      best = worst;
      last_step = std::min(step + idle_steps, most_steps);
    }
    const bool suffices =
        worst <= tolerance || (sufficient_gain * worst <= first && quick_gain * worst > latest);
    if (residuals.empty() || step >= last_step || (suffices && step >= least_steps))
      return {std::move(small.values), std::move(ritz.basis)};
    latest = worst;
    Matrix<T> directions(h.size(), 0);
    for (Vector<T> &residual : residuals)
      directions.append(h.precondition(std::move(residual), count));
    if (space.basis.cols() >= 3 * count + spare_columns) {
      space = space.rotated(restart_coordinates(small.vectors, previous));
      small.vectors = Matrix<T>::identity(small.vectors.cols());
    }
    previous = std::move(small.vectors);
    space.extend(h, std::move(directions));
  }
}

/// Whether any of the first `count` values lies clearly below its counterpart in `others`.
bool any_lower(const Vector<double> &values, const Vector<double> &others, Index count,
               double tolerance) {
  for (Index c = 0; c < std::min({count, length(values), length(others)}); ++c)
    if (values[c] < others[c] - tolerance)
      return true;
  return false;
}

} // namespace

template <class T>
HermitianEigensystem<T> lowest_pairs(const LocalHermitian<T> &h, const Matrix<T> &start,
                                     Index count, Index wanted, double tolerance,
                                     const Control &control) {
  const Index n = h.size();
  Subspace<T> old{Matrix<T>(n, 0), Matrix<T>(n, 0)};
  old.extend(h, Matrix<T>(start.columns(0, std::min(wanted, start.cols()))));
  const HermitianEigensystem<T> old_ritz = old.ritz(wanted);
  old = old.rotated(old_ritz.vectors);

  // The start may span an invariant space that misses a lower value. The guesses bring that in. If
  // they are exact, they are better than any mixture of them, because they have rank one.
  Subspace<T> space{h.lowest_guesses(count), {}};
  space.image = h.apply(space.basis);
  HermitianEigensystem<T> lowest{space.quotients(), space.basis};
  if (!h.is_kronecker_sum(tolerance)) {
    if (n <= std::max<Index>(128, 6 * count)) {
      lowest = hermitian_eigen(h.apply(Matrix<T>::identity(n)), 0, std::min(count, n));
    } else {
      space.extend(h, start);
      Random random(n); // Symmetry may hide a lower value from both.
      space.extend(h, Matrix<T>(n, 1, h.precondition(random.vector<T>(n), count)));
      lowest = iterate(h, std::move(space), count, wanted, tolerance / 3, control);
    }
  }

  // Within a multiple value the new vectors are arbitrary, and may mix in copies that the frame
  // holds only roughly. So converged vectors stay, unless something lower has turned up.
  if (old.basis.cols() < wanted || !old.has_converged(tolerance) ||
      any_lower(lowest.values, old_ritz.values, wanted, tolerance))
    return lowest;
  Matrix<T> others = std::move(lowest.vectors);
  orthogonalize<T>(old.basis, others);
  const Index guards = others.cols() - wanted;
  const auto gram = hermitian_eigen(multiply<T>(others, others, Op::adjoint), wanted, guards);
  old.basis.append(multiply<T>(others, gram.vectors));
  return {std::move(lowest.values), std::move(old.basis)};
}

template HermitianEigensystem<double> lowest_pairs(const LocalHermitian<double> &,
                                                   const Matrix<double> &, Index, Index, double,
                                                   const Control &);
template HermitianEigensystem<Complex> lowest_pairs(const LocalHermitian<Complex> &,
                                                    const Matrix<Complex> &, Index, Index, double,
                                                    const Control &);

} // namespace meptt
