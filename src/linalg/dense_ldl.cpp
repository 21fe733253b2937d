#include "linalg/lapack.hpp"
#include "linalg/large_step.hpp"
#include "linalg/ldl.hpp"

namespace meptt {
namespace {

template <class T>
class DenseLdl final : public Ldl<T> {
public:
  explicit DenseLdl(const Matrix<T> &a) : factors_(lapack::padded<T>(a)), pivots_(a.rows()) {
    constexpr Index panel = 32; // LAPACK fits its panels to the workspace.
    const lapack_int n = lapack::dim(a.rows());
    const lapack_int work_size = lapack::dim(n > 2 * panel ? n * panel : 1);
    Vector<T> work(work_size + 2 * n); // As for lapack::padded.
    const lapack_int info =
        lapack::call<T>(LAPACKE_dsytrf_work, LAPACKE_zhetrf_work, 'L', n, factors_.data(), n,
                        pivots_.data(), work.data(), work_size);
    lapack::check(std::min(info, 0), "a Hermitian factorisation");
    is_regular_ = info == 0;
    for (Index k = 0; k < n; ++k) {
      is_regular_ = is_regular_ && is_finite(factors_(k, k));
      if (pivots_[k] < 0) { // The pivoting takes a 2 x 2 block only if its determinant is negative.
        ++negative_;
        ++k;
      } else if (std::real(factors_(k, k)) < 0) {
        ++negative_;
      }
    }
  }

  void solve(View<T> b) const override {
    const lapack_int n = lapack::dim(b.rows);
    Matrix<T> x = lapack::padded<T>(b);
    lapack::check(lapack::call<T>(LAPACKE_dsytrs_work, LAPACKE_zhetrs_work, 'L', n,
                                  lapack::dim(b.cols), factors_.data(), n, pivots_.data(), x.data(),
                                  n),
                  "a Hermitian solve");
    copy<T>(x, b);
  }
  Index negative() const override { return negative_; }
  bool is_regular() const { return is_regular_; }

private:
  Matrix<T> factors_;
  Vector<lapack_int> pivots_;
  Index negative_ = 0;
  bool is_regular_ = false;
};

} // namespace

template <class T>
std::unique_ptr<Ldl<T>> dense_ldl(const Matrix<T> &a) {
  if (!all_finite<T>(a))
    return nullptr;
  before_step(dense_work<T>(1, a.rows(), a.rows(), a.rows()), "a dense Hermitian factorisation");
  auto factors = std::make_unique<DenseLdl<T>>(a);
  return factors->is_regular() ? std::move(factors) : nullptr;
}

template std::unique_ptr<Ldl<double>> dense_ldl(const Matrix<double> &);
template std::unique_ptr<Ldl<Complex>> dense_ldl(const Matrix<Complex> &);

} // namespace meptt
