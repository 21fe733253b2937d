#include "linalg/positive.hpp"

#include "linalg/large_step.hpp"
#include "linalg/products.hpp"
#include "support/random.hpp"

namespace meptt {

template <class T>
bool is_clearly_positive(const std::function<void(const Vector<T> &, Vector<T> &)> &apply,
                         const Vector<double> &diagonal, Index most_steps) {
  constexpr double clear_residual = 1e-9; // beside entries of about 1
  const Index n = length(diagonal);
  Vector<double> scales(n);
  for (Index k = 0; k < n; ++k) {
    scales[k] = 1 / std::sqrt(diagonal[k]);
    if (!is_finite(scales[k]))
      return false;
  }
  Vector<T> scaled(n), image(n);
  const auto multiply_scaled = [&](const Vector<T> &x) {
    for (Index k = 0; k < n; ++k)
      scaled[k] = scales[k] * x[k];
    apply(scaled, image);
    for (Index k = 0; k < n; ++k)
      image[k] *= scales[k];
  };
  const Vector<T> b = Random(21).vector<T>(n);
  Vector<T> x(n), residual = b, direction = b;
  double square = std::real(dot<T>(b, b));
  for (Index step = 0; !(square < clear_residual * clear_residual / 4); ++step) {
    check_current_time();
    multiply_scaled(direction);
    const double curvature = std::real(dot<T>(direction, image));
    if (step == most_steps || !(curvature > 0))
      return false;
    axpy<T>(square / curvature, direction, x);
    axpy<T>(-square / curvature, image, residual);
    const double next = std::real(dot<T>(residual, residual));
    scale<T>(next / square, direction);
    axpy<T>(1, residual, direction);
    square = next;
  }
  multiply_scaled(x);
  axpy<T>(-1, b, image);
  return norm<T>(image) < clear_residual;
}

template bool
is_clearly_positive(const std::function<void(const Vector<double> &, Vector<double> &)> &,
                    const Vector<double> &, Index);
template bool
is_clearly_positive(const std::function<void(const Vector<Complex> &, Vector<Complex> &)> &,
                    const Vector<double> &, Index);

} // namespace meptt
