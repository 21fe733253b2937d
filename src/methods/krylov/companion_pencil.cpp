#include "methods/krylov/companion_pencil.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/work.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

/// Entry (k, l) is the coefficient of t^(k + 1) in the weight of matrix l at sigma + t.
template <class T>
Matrix<T> taylor_coefficients(const Equation &equation, T sigma) {
  Matrix<T> c(pencil_degree(equation), equation.terms());
  for (Index l = 1; l < equation.terms(); ++l) {
    const Index exponent = equation.term(l).exponents(1)[0];
    T coefficient = -1;
    for (Index k = exponent; k > 0; --k) {
      c(k - 1, l) = coefficient;
      coefficient *= sigma * static_cast<double>(k) / static_cast<double>(exponent - k + 1);
    }
  }
  return c;
}

} // namespace

template <class T>
CompanionPencil<T>::CompanionPencil(const Equation &equation, T sigma)
    : equation_(equation), lu_(equation.factor(equation.weights(Vector<T>{sigma}))),
      weights_(taylor_coefficients(equation, sigma)),
      distance_(weights_.rows() > 1 ? typical_distance(weights_) : 1) {
  for (Index k = 1; k < weights_.rows(); ++k)
    for (Index l = 1; l < equation.terms(); ++l)
      weights_(k, l) *= std::pow(distance_, k);
}

/// The t at which the first power of it matters beside W(sigma). The values that lie much nearer
/// than the rest must not decide, so it looks past the largest directions of W(sigma)^-1.
template <class T>
double CompanionPencil<T>::typical_distance(const Matrix<T> &taylor) const {
  constexpr Index most_directions = 3;
  const Index n = equation_.size(), directions = std::min(n, most_directions);
  const Matrix<T> start(n, directions, vector_cast<T>(Random(31).vector<double>(n * directions)));
  double distance = infinity;
  for (Index k = 0; k < taylor.rows(); ++k) {
    Vector<T> weights;
    for (Index l = 0; l < taylor.cols(); ++l)
      weights.push_back(taylor(k, l));
    Qr<T> image{start, {}};
    for (int step = 0; step < 2 && extent(weights) > 0; ++step) {
      Matrix<T> next = equation_.apply(weights, image.q);
      lu_->solve(next);
      image = qr(std::move(next));
    }
    if (image.r.rows() > 0)
      distance = std::fmin(distance, std::pow(magnitude(image.r(directions - 1, directions - 1)),
                                              -1 / static_cast<double>(k + 1)));
  }
  return std::isnormal(distance) ? std::ldexp(1.0, std::ilogb(distance)) : 1;
}

template <class T>
void CompanionPencil<T>::apply(Vector<T> &x, Op op) const {
  const Index n = equation_.size(), d = weights_.rows();
  const auto own = [&](T entry) { return op == Op::none ? entry : conjugate(entry); };
  const View<T> u(x.data(), n, d);
  Vector<T> image(n), mixed(n), product(n), weights(d);
  for (Index l = 1; l < equation_.terms(); ++l) {
    for (Index k = 0; k < d; ++k)
      weights[k] = own(weights_(k, l));
    gemm<T>(1, u, Op::none, weights, Op::none, 0, mixed);
    equation_.matrix(l).template apply<T>(op, mixed, product);
    axpy<T>(-1, product, image);
  }
  lu_->solve(image, op);
  std::copy_backward(x.begin(), x.end() - n, x.end());
  scale<T>(1 / distance_, u.block(0, 1, n, d - 1));
  std::copy(image.begin(), image.end(), x.begin());
}

template <class T>
Vector<Complex> CompanionPencil<T>::tensor(In<Complex> x) const {
  const View<const Complex> u(x.data, equation_.size(), weights_.rows());
  Vector<double> sizes;
  for (Index k = 0; k < u.cols; ++k)
    sizes.push_back(norm<Complex>(u.column(k)));
  const Complex *first = &u(0, std::max_element(sizes.begin(), sizes.end()) - sizes.begin());
  return {first, first + u.rows};
}

template <class T>
bool CompanionPencil<T>::purify(Guess &guess) const {
  const Index n = equation_.size();
  for (const Op op : {Op::none, Op::adjoint}) {
    Vector<Complex> &x = (op == Op::none ? guess.right : guess.left)[0];
    Matrix<Complex> step = equation_.apply(equation_.weights(guess.value), x, op);
    if constexpr (is_complex<T>) {
      lu_->solve(step, op);
    } else {
      Matrix<double> parts(n, 2);
      for (Index k = 0; k < n; ++k)
        std::tie(parts(k, 0), parts(k, 1)) = std::pair(step(k, 0).real(), step(k, 0).imag());
      lu_->solve(parts, op);
      for (Index k = 0; k < n; ++k)
        step(k, 0) = {parts(k, 0), parts(k, 1)};
    }
    axpy<Complex>(-1, step, x);
    normalize<Complex>(x);
  }
  return true;
}

template class CompanionPencil<double>;
template class CompanionPencil<Complex>;

} // namespace meptt
