#include "methods/krylov/shifted_pencil.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "linalg/tensor.hpp"
#include "methods/krylov/companion_pencil.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

/// Small, so that the values come in nearly the order of the parameter; and large enough that an
/// infinite eigenvalue with a Jordan block of order 3, at epsilon^(1/3) / tilt, stays far away.
constexpr double tilt = 1e-3;

/// For m = 2. With W_i factorised at a point, equation i reads x = a F_i x + nu G_i x. The matrix
/// X = x_1 x_2^T then satisfies
///   F_1 X - X F_2^T = nu (F_1 X G_2^T - G_1 X F_2^T),
/// and in the Schur bases of F_1 and F_2^T the left side is triangular.
template <class T>
class SylvesterPencil final : public ShiftedPencil<T> {
public:
  SylvesterPencil(const System &system, const Coordinate &coordinate, T sigma, ThreadPool &pool)
      : f_(2), g_(2) {
    constexpr double other_parameter = 0.2137; // Any value serves at which no W_i is singular.
    const Vector<T> other = vector_cast<T>(coordinate.column(1, sigma));
    Vector<T> point = vector_cast<T>(coordinate.column(0, sigma));
    axpy<T>(-other_parameter, other, point);
    pool.for_each(2, [&](Index i) {
      const auto lu = system[i].factor(point);
      const auto quotient = [&](Matrix<T> b) {
        lu->solve(b);
        return i == 0 ? b : multiply<T>(b, Matrix<T>::identity(b.rows()), Op::transpose);
      };
      f_[i] = schur(quotient(system[i].dense(other)));
      const Matrix<T> g = quotient(system[i].matrix(coordinate.parameter + 1).template dense<T>());
      g_[i] = multiply<T>(f_[i].q, multiply<T>(g, f_[i].q), Op::adjoint);
    });
  }

  void apply(Vector<T> &x, Op) const override {
    const View<T> y(x.data(), g_[0].rows(), g_[1].rows());
    const Matrix<T> first = multiply<T>(f_[0].t, y);
    const Matrix<T> second = multiply<T>(g_[0], y);
    gemm<T>(1, first, Op::none, g_[1], Op::none, 0, y);
    gemm<T>(-1, second, Op::none, f_[1].t, Op::none, 1, y);
    solve_sylvester<T>(f_[0].t, f_[1].t, y);
  }

  Vector<Complex> tensor(In<Complex> x) const override {
    const View<const Complex> y(x.data, g_[0].rows(), g_[1].rows());
    return multiply<Complex>(multiply<Complex>(matrix_cast<Complex>(f_[0].q), y),
                             matrix_cast<Complex>(f_[1].q), Op::none, Op::adjoint)
        .entries();
  }

private:
  Vector<Schur<T>> f_;
  Vector<Matrix<T>> g_;
};

/// For one large equation among tiny ones. The Delta matrices are as sparse as the equation, and
/// block triangular in the basis of TinyEquations, so that K matrices of order n are factorised in
/// place of one of order K n.
template <class T>
class KroneckerPencil final : public ShiftedPencil<T> {
public:
  KroneckerPencil(const System &system, Index large, TinyEquations::Pencil<T> parts,
                  ThreadPool &pool)
      : equation_(system[large]), s_(equation_, std::move(parts.s)), e_(std::move(parts.e)),
        q_(matrix_cast<Complex>(parts.q)), factors_(s_.blocks()) {
    pool.for_each(s_.blocks(), [&](Index block) { factors_[block] = s_.factor(block); });
    for (Index i = 0; i < large; ++i)
      before_ *= system[i].size();
  }

  void apply(Vector<T> &x, Op op) const override {
    const View<T> y(x.data(), equation_.size(), q_.rows());
    const Matrix<T> given(y);
    Matrix<T> product(y.rows, y.cols);
    std::fill(x.begin(), x.end(), T(0));
    for (Index l = 0; l < length(e_); ++l) {
      if (equation_.matrix(l).is_zero() || extent(e_[l].entries()) == 0)
        continue;
      equation_.matrix(l).template apply<T>(op, given, product);
      gemm<T>(1, product, Op::none, op == Op::none ? e_[l] : adjoint<T>(e_[l]), Op::transpose, 1,
              y);
    }
    s_.solve(factors_, y, op);
  }

  Vector<Complex> tensor(In<Complex> x) const override {
    const Index n = equation_.size();
    const View<const Complex> y(x.data, n, q_.rows());
    return permute(multiply<Complex>(y, q_, Op::none, Op::transpose).entries(),
                   {n, before_, q_.rows() / before_, 1}, {1, 0, 2, 3});
  }

private:
  const Equation &equation_;
  KroneckerSum<T> s_;
  Vector<Matrix<T>> e_;
  Matrix<Complex> q_;
  Vector<typename KroneckerSum<T>::Block> factors_;
  Index before_ = 1; ///< the product of the sizes of the equations before the large one
};

bool meets_infinity(const System &system, const Coordinate &plain) {
  if (const std::optional<Index> large = large_equation(system)) {
    constexpr Complex anywhere{0.37, 0.29};
    const TinyEquations tiny(system, *large, plain, anywhere);
    return tiny.finite_part(anywhere).s[0].rows() < tiny.order();
  }
  return share_infinity(system, 1 - plain.parameter);
}

} // namespace

template <class T>
std::unique_ptr<ShiftedPencil<T>> shifted_pencil(const System &system, const Coordinate &coordinate,
                                                 T sigma, ThreadPool &pool) {
  if (system.size() == 1)
    return std::make_unique<CompanionPencil<T>>(system[0], sigma);
  const std::optional<Index> large = large_equation(system);
  if (!large)
    return std::make_unique<SylvesterPencil<T>>(system, coordinate, sigma, pool);
  return std::make_unique<KroneckerPencil<T>>(
      system, *large, TinyEquations(system, *large, coordinate, sigma).pencil(sigma), pool);
}

double shifted_pencil_bytes(const System &system) {
  if (const std::optional<Index> large = large_equation(system)) {
    const Equation &equation = system[*large];
    return sizeof(Complex) * equation.factor_entries() * tensor_size(system) /
           static_cast<double>(equation.size());
  }
  const auto side = static_cast<double>(std::max(system[0].size(), system[1].size()));
  return 8 * sizeof(Complex) * side * side;
}

Coordinate regular_coordinate(const System &system, Index parameter) {
  Coordinate coordinate = Coordinate::plain(length(system), parameter);
  if (system.size() > 1 && meets_infinity(system, coordinate)) {
    Random random(9);
    for (Index j = 0; j < length(system); ++j)
      coordinate.direction[j] = j == parameter ? 1 : tilt * random.uniform(0.3, 1);
  }
  return coordinate;
}

template std::unique_ptr<ShiftedPencil<double>> shifted_pencil(const System &, const Coordinate &,
                                                               double, ThreadPool &);
template std::unique_ptr<ShiftedPencil<Complex>> shifted_pencil(const System &, const Coordinate &,
                                                                Complex, ThreadPool &);

} // namespace meptt
