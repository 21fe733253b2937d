#include "mep/uncertainty.hpp"

#include "linalg/orthogonal.hpp"
#include "mep/null_vectors.hpp"
#include "mep/query.hpp"
#include "mep/rounding.hpp"

namespace meptt {
namespace {

/// Each stride is this many times the distance so far, which is also the accuracy of the radius.
constexpr double stride_growth = 3;
/// In a scaled problem the finite eigenvalues, and the tuples that rounding confuses with them, lie
/// mostly within 1. Solutions that go on for this many times their size are a curve.
constexpr double curve_length = 8;
/// A stride that gains less has slid back to where it began.
constexpr double least_gain = 1.25;
/// Enough for Gauss-Newton from a stride away, also where it converges linearly.
constexpr int most_steps = 12;

/// An iteration ends as soon as its residual passes for rounding, and so at the very rim of the
/// solutions. A walk allows this many times the residual of its start, lest noise end it there.
constexpr double rim_slack = 2;

/// The rounding error of an entry. A huge parameter beside it adds nothing to that, since an
/// equation may lack that parameter.
double grain(const Tuple &value, Index j) {
  return epsilon * std::max(std::abs(value[j]), std::min(extent(value), 1.0));
}

/// An equation without A may hold only where a parameter is exactly 0, which no step reaches.
/// Returns whether the tuple changed.
bool drop_negligible(Tuple &value) {
  const Tuple before = value;
  for (Index j = 0; j < length(value); ++j)
    if (std::abs(before[j]) < grain(before, j))
      value[j] = 0;
  return value != before;
}

struct Footing {
  Tuple direction; ///< the weakest one of the equations; empty if they were not solved
  double residual = 0;
};

/// Gauss-Newton on the m equations, across their weakest direction only, until the residuals are
/// rounding errors or at most `allowed`.
Footing settle(const System &system, Tuple &value, double allowed) {
  const Index m = length(system);
  for (int step = 0; step < most_steps && extent(value) < farthest; ++step) {
    Matrix<Complex> jacobian(m, m);
    Tuple defect(m);
    double residual = 0;
    for (Index i = 0; i < m; ++i) {
      const Tuple weights = system[i].weights(value);
      const NullVectors<Complex> null(system[i], weights);
      const Matrix<Complex> products = system[i].products(null.right);
      residual = std::max(residual, null.residual(system[i], weights));
      defect[i] = dot<Complex>(null.left, multiply_vector<Complex>(products, weights));
      Tuple forms;
      for (Index l = 0; l < products.cols(); ++l)
        forms.push_back(dot<Complex>(null.left, products.column(l)));
      const Tuple gradient = system[i].gradient(value, forms);
      for (Index j = 0; j < m; ++j)
        jacobian(i, j) = -gradient[j];
    }
    if (!all_finite<Complex>(jacobian))
      break;
    const Svd<Complex> parts = svd(jacobian);
    if (residual <= allowed || !is_clear(residual, epsilon))
      return {adjoint<Complex>(parts.vh).column_vector(m - 1), residual};
    Tuple move(m);
    for (Index k = 0; k + 1 < m && is_clear(parts.s[k], epsilon * parts.s[0]); ++k)
      for (Index j = 0; j < m; ++j)
        move[j] += std::conj(parts.vh(k, j)) * dot<Complex>(parts.u.column(k), defect) / parts.s[k];
    bool is_felt = false;
    for (Index j = 0; j < m; ++j)
      is_felt = is_felt || std::abs(move[j]) > grain(value, j);
    if (is_felt)
      axpy<Complex>(1, move, value);
    else if (!drop_negligible(value))
      break;
  }
  return {};
}

/// Walks from `start` for as long as there are solutions, and widens `spans` to reach them.
double walk(const System &system, const Tuple &start, Tuple direction, double allowed,
            Vector<double> &spans) {
  const double size = std::max(extent(start), 1.0);
  Tuple here = start;
  for (double distance = 0; distance < curve_length * size;) {
    const double stride = std::max(stride_growth * distance, half_precision * size);
    Tuple next = here;
    axpy<Complex>(stride, direction, next);
    Tuple onward = settle(system, next, allowed).direction;
    const double reached = separation(next, start);
    if (onward.empty() || !(reached > least_gain * distance))
      return distance + stride;
    for (Index j = 0; j < length(spans); ++j)
      spans[j] = std::max(spans[j], std::abs(next[j] - start[j]));
    // The sign of a singular vector is arbitrary.
    if (const Complex turn = dot<Complex>(onward, direction); std::abs(turn) > 0)
      scale<Complex>(turn / std::abs(turn), onward);
    direction = std::move(onward);
    here = std::move(next);
    distance = reached;
  }
  return infinity;
}

} // namespace

Uncertainty uncertainty(const System &system, const Tuple &value) {
  Vector<double> spans(value.size());
  Tuple start = value;
  auto [direction, residual] = settle(system, start, 0);
  if (direction.empty())
    return {0, spans};
  // A way off the real axis passes no real branch point. The two sides differ if the start is at
  // the rim.
  scale<Complex>(std::polar(1.0, 1.0), direction);
  const double forward = walk(system, start, direction, rim_slack * residual, spans);
  scale<Complex>(-1, direction);
  const double radius =
      std::max(forward, walk(system, start, direction, rim_slack * residual, spans));
  // Far out, a singular Delta_0 makes every residual small, with no curve.
  const bool is_far = radius == infinity && extent(start) > far_out;
  return {is_far ? extent(start) : radius + separation(start, value), spans};
}

} // namespace meptt
