#include "linalg/large_step.hpp"
#include "linalg/sparse_solver.hpp"
#include "linalg/suitesparse_ldl.hpp"
#include "linalg/zero_pivots.hpp"

#include <mutex>
#include <tuple>
#if __has_include(<klu.h>)
#include <klu.h>
#else
#include <suitesparse/klu.h>
#endif

namespace meptt {
namespace {

/// KLU takes the pattern through pointers to non-const, but only reads it.
Index *writable(const Vector<Index> &indices) { return const_cast<Index *>(indices.data()); }

template <class T>
double *parts(T *values) {
  return reinterpret_cast<double *>(values);
}

klu_l_common defaults() {
  klu_l_common common;
  klu_l_defaults(&common);
  common.btf = 0;   // One block, ordered symmetrically, so that diagonal pivots give the inertia.
  common.scale = 0; // The equations are equilibrated already.
  common.tol = 0.1;
  return common;
}

void check(const klu_l_common &common) {
  if (common.status == KLU_OUT_OF_MEMORY || common.status == KLU_TOO_LARGE)
    throw std::bad_alloc();
  if (common.status < 0)
    fail(Fault::internal, "KLU failed with status ", common.status);
}

struct FreeSymbolic {
  void operator()(klu_l_symbolic *symbolic) const {
    klu_l_common common = defaults();
    klu_l_free_symbolic(&symbolic, &common);
  }
};

template <class T>
struct FreeNumeric {
  void operator()(klu_l_numeric *numeric) const {
    klu_l_common common = defaults();
    (is_complex<T> ? klu_zl_free_numeric : klu_l_free_numeric)(&numeric, &common);
  }
};
template <class T>
using Numeric = std::unique_ptr<klu_l_numeric, FreeNumeric<T>>;

/// The sign of a permutation of 0..n-1.
double sign_of(const Index *permutation, Index n) {
  Vector<Index> rest(permutation, permutation + n);
  double sign = 1;
  for (Index k = 0; k < n; ++k)
    for (; rest[k] != k; sign = -sign)
      std::swap(rest[k], rest[rest[k]]);
  return sign;
}

template <class T>
class KluLu final : public Factorization<T> {
public:
  KluLu(klu_l_symbolic *symbolic, Numeric<T> numeric, bool was_moved)
      : symbolic_(symbolic), numeric_(std::move(numeric)),
        singular_(lift_pivots(static_cast<T *>(numeric_->Udiag), numeric_->n, 1) || was_moved) {}

  Complex log_determinant() const override {
    const Index n = numeric_->n;
    const Complex sign = sign_of(numeric_->Pnum, n) * sign_of(symbolic_->Q, n);
    return singular_ ? -infinity
                     : log_product(static_cast<const T *>(numeric_->Udiag), n, 1) + std::log(sign);
  }

  void solve(View<T> b, Op op) const override {
    if (b.cols == 0) // KLU refuses a null array, even an empty one.
      return;
    const std::lock_guard lock(mutex_);
    klu_l_common common = defaults();
    if (op == Op::none)
      (is_complex<T> ? klu_zl_solve : klu_l_solve)(symbolic_, numeric_.get(), b.ld, b.cols,
                                                   parts(b.data), &common);
    else if (is_complex<T>)
      klu_zl_tsolve(symbolic_, numeric_.get(), b.ld, b.cols, parts(b.data), 1, &common);
    else
      klu_l_tsolve(symbolic_, numeric_.get(), b.ld, b.cols, parts(b.data), &common);
    check(common);
  }

private:
  klu_l_symbolic *symbolic_;
  Numeric<T> numeric_;
  bool singular_;
  mutable std::mutex mutex_; ///< a solve uses workspace inside numeric_
};

class KluSolver final : public SparseSolver {
public:
  explicit KluSolver(const Pattern &pattern) : pattern_(pattern) {
    klu_l_common common = defaults();
    symbolic_.reset(
        klu_l_analyze(pattern.size(), writable(pattern.starts), writable(pattern.rows), &common));
    check(common);
  }

  std::unique_ptr<Factorization<double>> factor(Vector<double> values) const override {
    return factor_any(values);
  }
  std::unique_ptr<Factorization<Complex>> factor(Vector<Complex> values) const override {
    return factor_any(values);
  }
  std::unique_ptr<Ldl<double>> ldl(Vector<double> values) const override { return ldl_any(values); }
  std::unique_ptr<Ldl<Complex>> ldl(Vector<Complex> values) const override {
    return ldl_any(values);
  }
  Index negative_pivots(Vector<double> values) const override { return count_pivots(values); }
  Index negative_pivots(Vector<Complex> values) const override { return count_pivots(values); }
  double factor_entries() const override { return 2 * (symbolic_->lnz + symbolic_->unz); }
  double factor_work() const override {
    constexpr double work_of_entry = 100, work_of_operation = 15; // measured
    return work_of_entry * factor_entries() + work_of_operation * symbolic_->est_flops;
  }

private:
  static constexpr const char *step_name = "a sparse factorisation";

  template <class T>
  std::unique_ptr<Ldl<T>> ldl_any(const Vector<T> &values) const {
    before_step(operation_work<T> * factor_work() / 2, step_name);
    auto &solver = std::get<std::unique_ptr<LdlSolver<T>>>(hermitian_);
    if (const std::lock_guard lock(mutex_); !solver)
      solver = suitesparse_ldl<T>(pattern_);
    return solver->factor(values);
  }

  /// Null if a pivot is exactly 0.
  template <class T>
  Numeric<T> eliminate(Vector<T> &values, klu_l_common &common) const {
    before_step(operation_work<T> * factor_work(), step_name);
    Numeric<T> numeric((is_complex<T> ? klu_zl_factor : klu_l_factor)(
        writable(pattern_.starts), writable(pattern_.rows), parts(values.data()), symbolic_.get(),
        &common));
    check(common);
    return numeric;
  }

  template <class T>
  std::unique_ptr<Factorization<T>> factor_any(Vector<T> &values) const {
    return avoid_zero_pivots(pattern_, values, [&](bool was_moved) {
      klu_l_common common = defaults();
      Numeric<T> numeric = eliminate(values, common);
      return numeric ? std::make_unique<KluLu<T>>(symbolic_.get(), std::move(numeric), was_moved)
                     : nullptr;
    });
  }

  template <class T>
  Index count_pivots(Vector<T> &values) const {
    klu_l_common common = defaults();
    common.tol = 1e-14; // Stay on the diagonal wherever that is possible.
    const Numeric<T> numeric = eliminate(values, common);
    if (!numeric || common.noffdiag > 0)
      return -1;
    const T *pivots = static_cast<const T *>(numeric->Udiag);
    if (!all_finite<T>({pivots, numeric->n, 1}))
      return -1;
    return std::count_if(pivots, pivots + numeric->n, [](T pivot) { return std::real(pivot) < 0; });
  }

  const Pattern &pattern_;
  std::unique_ptr<klu_l_symbolic, FreeSymbolic> symbolic_;
  mutable std::mutex mutex_; ///< guards the first use of hermitian_
  mutable std::tuple<std::unique_ptr<LdlSolver<double>>, std::unique_ptr<LdlSolver<Complex>>>
      hermitian_;
};

} // namespace

std::unique_ptr<SparseSolver> klu_solver(const Pattern &pattern) {
  return std::make_unique<KluSolver>(pattern);
}

} // namespace meptt
