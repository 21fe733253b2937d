#include "linalg/lapack.hpp"
#include "linalg/large_step.hpp"
#include "linalg/sparse_solver.hpp"

// LAPACKE has no form of this routine.
extern "C" void zgbtf2_(const lapack_int *m, const lapack_int *n, const lapack_int *lower,
                        const lapack_int *upper, std::complex<double> *band, const lapack_int *ld,
                        lapack_int *pivots, lapack_int *info);

namespace meptt {
namespace {

using lapack::dim;

/// LAPACK's band storage: (i, j) is entries(lower + upper + i - j, j). The first `lower` rows take
/// the fill of pivoting.
template <class T>
struct Band {
  Index lower, upper;
  Matrix<T> entries;
  T &operator()(Index i, Index j) { return entries(lower + upper + i - j, j); }
};

template <class T>
class BandLu final : public Factorization<T> {
public:
  explicit BandLu(Band<T> band) : band_(std::move(band)), pivots_(band_.entries.cols()) {
    const lapack_int n = dim(band_.entries.cols());
    const lapack_int lower = dim(band_.lower), upper = dim(band_.upper);
    const lapack_int ld = dim(band_.entries.rows());
    // A positive info reports a zero pivot in a factorisation that is otherwise complete. zgbtrf
    // keeps 130 KiB on the stack, more than a thread has under musl, and calls the unblocked zgbtf2
    // anyway for up to 64 upper diagonals.
    if constexpr (is_complex<T>) {
      lapack_int info = 0;
      zgbtf2_(&n, &n, &lower, &upper, band_.entries.data(), &ld, pivots_.data(), &info);
    } else {
      LAPACKE_dgbtrf_work(lapack::layout, n, n, lower, upper, band_.entries.data(), ld,
                          pivots_.data());
    }
    singular_ = lift_pivots(&band_(0, 0), n, band_.entries.rows());
  }

  void solve(View<T> b, Op op) const override {
    lapack::check(lapack::call<T>(LAPACKE_dgbtrs_work, LAPACKE_zgbtrs_work, lapack::flag<T>(op),
                                  dim(b.rows), dim(band_.lower), dim(band_.upper), dim(b.cols),
                                  band_.entries.data(), dim(band_.entries.rows()), pivots_.data(),
                                  b.data, dim(b.ld)),
                  "a band solve");
  }

  Complex log_determinant() const override {
    const T *diagonal = &band_.entries(band_.lower + band_.upper, 0);
    return singular_ ? -infinity : log_pivots(diagonal, band_.entries.rows(), pivots_);
  }

private:
  Band<T> band_;
  Vector<lapack_int> pivots_;
  bool singular_ = false;
};

/// The general band routines call the BLAS once per row, which is slow for three diagonals.
template <class T>
class TridiagonalLu final : public Factorization<T> {
public:
  explicit TridiagonalLu(Band<T> band)
      : diagonals_(band.entries.cols(), 4), pivots_(diagonals_.rows()) {
    const Index n = diagonals_.rows();
    for (Index k = 0; k < n; ++k) {
      diagonals_(k, 0) = k + 1 < n && band.lower > 0 ? band(k + 1, k) : T(0);
      diagonals_(k, 1) = band(k, k);
      diagonals_(k, 2) = k + 1 < n && band.upper > 0 ? band(k, k + 1) : T(0);
    }
    lapack_int (*factor)(lapack_int, T *, T *, T *, T *, lapack_int *) = nullptr;
    if constexpr (is_complex<T>)
      factor = LAPACKE_zgttrf_work;
    else
      factor = LAPACKE_dgttrf_work;
    factor(dim(n), &diagonals_(0, 0), &diagonals_(0, 1), &diagonals_(0, 2), &diagonals_(0, 3),
           pivots_.data());
    singular_ = lift_pivots(&diagonals_(0, 1), n, 1);
  }

  void solve(View<T> b, Op op) const override {
    lapack::check(lapack::call<T>(LAPACKE_dgttrs_work, LAPACKE_zgttrs_work, lapack::flag<T>(op),
                                  dim(b.rows), dim(b.cols), &diagonals_(0, 0), &diagonals_(0, 1),
                                  &diagonals_(0, 2), &diagonals_(0, 3), pivots_.data(), b.data,
                                  dim(b.ld)),
                  "a tridiagonal solve");
  }

  Complex log_determinant() const override {
    return singular_ ? -infinity : log_pivots(&diagonals_(0, 1), 1, pivots_);
  }

private:
  Matrix<T> diagonals_; ///< lower, main, upper and second upper
  Vector<lapack_int> pivots_;
  bool singular_ = false;
};

class BandSolver final : public SparseSolver {
public:
  explicit BandSolver(const Pattern &pattern) : pattern_(pattern) {
    for (Index j = 0; j < pattern.size(); ++j) {
      upper_ = std::max(upper_, j - pattern.rows[pattern.starts[j]]);
      lower_ = std::max(lower_, pattern.rows[pattern.starts[j + 1] - 1] - j);
    }
  }

  std::unique_ptr<Factorization<double>> factor(Vector<double> values) const override {
    return factor_band(store(values));
  }
  std::unique_ptr<Factorization<Complex>> factor(Vector<Complex> values) const override {
    return factor_band(store(values));
  }
  std::unique_ptr<Ldl<double>> ldl(Vector<double> values) const override {
    before_step(factor_work(), step_name);
    return band_ldl(pattern_, values);
  }
  std::unique_ptr<Ldl<Complex>> ldl(Vector<Complex> values) const override {
    before_step(operation_work<Complex> * factor_work(), step_name);
    return band_ldl(pattern_, values);
  }
  Index negative_pivots(Vector<double> values) const override { return eliminate(store(values)); }
  Index negative_pivots(Vector<Complex> values) const override { return eliminate(store(values)); }
  double factor_entries() const override {
    return static_cast<double>(2 * lower_ + upper_ + 1) * static_cast<double>(pattern_.size());
  }
  double factor_work() const override {
    constexpr double work_of_entry = 50, work_of_update = 6; // measured
    return work_of_entry * factor_entries() +
           dense_work<double>(work_of_update, pattern_.size(), lower_, upper_);
  }

private:
  static constexpr const char *step_name = "a band factorisation";

  template <class T>
  Band<T> store(const Vector<T> &values) const {
    before_step(operation_work<T> * factor_work(), step_name);
    Band<T> band{lower_, upper_, Matrix<T>(2 * lower_ + upper_ + 1, pattern_.size())};
    for (Index j = 0; j < pattern_.size(); ++j)
      for (Index k = pattern_.starts[j]; k < pattern_.starts[j + 1]; ++k)
        band(pattern_.rows[k], j) = values[k];
    return band;
  }

  template <class T>
  std::unique_ptr<Factorization<T>> factor_band(Band<T> band) const {
    if (lower_ <= 1 && upper_ <= 1)
      return std::make_unique<TridiagonalLu<T>>(std::move(band));
    return std::make_unique<BandLu<T>>(std::move(band));
  }

  template <class T>
  Index eliminate(Band<T> a) const {
    const Index n = pattern_.size();
    Index negative = 0;
    for (Index k = 0; k < n; ++k) {
      if (!is_finite(a(k, k)) || a(k, k) == T(0))
        return -1;
      negative += std::real(a(k, k)) < 0 ? 1 : 0;
      for (Index j = k + 1; j < std::min(n, k + upper_ + 1); ++j) {
        const T multiple = a(k, j) / a(k, k);
        for (Index i = k + 1; i < std::min(n, k + lower_ + 1); ++i)
          a(i, j) -= a(i, k) * multiple;
      }
    }
    return negative;
  }

  const Pattern &pattern_;
  Index lower_ = 0, upper_ = 0;
};

} // namespace

std::unique_ptr<SparseSolver> band_solver(const Pattern &pattern) {
  return std::make_unique<BandSolver>(pattern);
}

} // namespace meptt
