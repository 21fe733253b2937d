// LDL is real. A complex matrix goes to it with each entry a + ib as the block [a, -b; b, a], which
// doubles every eigenvalue, and leaves a complex vector as it lies in memory.
#include "linalg/suitesparse_ldl.hpp"

#include "support/error.hpp"

#if __has_include(<amd.h>) && __has_include(<ldl.h>)
#include <amd.h>
extern "C" {
#include <ldl.h>
}
#else
#include <suitesparse/amd.h>
extern "C" {
#include <suitesparse/ldl.h>
}
#endif

namespace meptt {
namespace {

/// LDL takes its input through pointers to non-const, but only reads it.
template <class T>
T *writable(const Vector<T> &entries) {
  return const_cast<T *>(entries.data());
}

template <class T>
constexpr Index block_order = is_complex<T> ? 2 : 1;

/// The pattern with each entry replaced by a full block.
Pattern with_blocks(const Pattern &pattern, Index order) {
  Pattern result;
  result.rows.reserve(order * order * pattern.rows.size());
  for (Index j = 0; j < order * pattern.size(); ++j) {
    for (Index k = pattern.starts[j / order]; k < pattern.starts[j / order + 1]; ++k)
      for (Index part = 0; part < order; ++part)
        result.rows.push_back(order * pattern.rows[k] + part);
    result.starts.push_back(length(result.rows));
  }
  return result;
}

/// Of a real matrix.
struct Analysis {
  Pattern pattern;
  Vector<Index> order, place, factor_starts, parents;
};

template <class T>
class SuiteSparseLdl final : public Ldl<T> {
public:
  explicit SuiteSparseLdl(const Analysis &analysis)
      : analysis_(analysis), n_(analysis.pattern.size()), rows_(analysis.factor_starts.back() + 1),
        lower_(rows_.size()), pivots_(n_) {}

  /// False at a pivot that is 0 or not finite.
  bool eliminate(const Vector<double> &values) {
    const Analysis &a = analysis_;
    Vector<Index> work(3 * n_);
    Vector<double> row(n_);
    if (ldl_l_numeric(n_, writable(a.pattern.starts), writable(a.pattern.rows), writable(values),
                      writable(a.factor_starts), writable(a.parents), work.data(), rows_.data(),
                      lower_.data(), pivots_.data(), row.data(), &work[n_], &work[2 * n_],
                      writable(a.order), writable(a.place)) != n_)
      return false;
    negative_ = std::count_if(pivots_.begin(), pivots_.end(), [](double d) { return d < 0; });
    return all_finite<double>(pivots_) && negative_ % block_order<T> == 0;
  }

  void solve(View<T> b) const override {
    Index *starts = writable(analysis_.factor_starts);
    Vector<double> x(n_);
    for (Index j = 0; j < b.cols; ++j) {
      auto *parts = reinterpret_cast<double *>(b.column(j).data);
      ldl_l_perm(n_, x.data(), parts, writable(analysis_.order));
      ldl_l_lsolve(n_, x.data(), starts, writable(rows_), writable(lower_));
      ldl_l_dsolve(n_, x.data(), writable(pivots_));
      ldl_l_ltsolve(n_, x.data(), starts, writable(rows_), writable(lower_));
      ldl_l_permt(n_, parts, x.data(), writable(analysis_.order));
    }
  }
  Index negative() const override { return negative_ / block_order<T>; }

private:
  const Analysis &analysis_;
  Index n_, negative_ = 0;
  Vector<Index> rows_;
  Vector<double> lower_, pivots_;
};

template <class T>
class SuiteSparseLdlSolver final : public LdlSolver<T> {
public:
  explicit SuiteSparseLdlSolver(const Pattern &pattern) {
    Vector<Index> order(pattern.size());
    const auto status = amd_l_order(pattern.size(), pattern.starts.data(), pattern.rows.data(),
                                    order.data(), nullptr, nullptr);
    if (status == AMD_OUT_OF_MEMORY)
      throw std::bad_alloc();
    if (status < 0)
      fail(Fault::internal, "AMD failed with status ", status);
    Analysis &a = analysis_;
    a.pattern = with_blocks(pattern, block_order<T>);
    for (const Index k : order)
      for (Index part = 0; part < block_order<T>; ++part)
        a.order.push_back(block_order<T> * k + part);
    const Index n = a.pattern.size();
    a.place = a.parents = Vector<Index>(n);
    a.factor_starts.resize(n + 1);
    Vector<Index> work(2 * n);
    ldl_l_symbolic(n, a.pattern.starts.data(), a.pattern.rows.data(), a.factor_starts.data(),
                   a.parents.data(), work.data(), &work[n], a.order.data(), a.place.data());
  }

  std::unique_ptr<Ldl<T>> factor(const Vector<T> &values) const override {
    auto factors = std::make_unique<SuiteSparseLdl<T>>(analysis_);
    return factors->eliminate(as_real(values)) ? std::move(factors) : nullptr;
  }

private:
  static const Vector<double> &as_real(const Vector<double> &values) { return values; }
  Vector<double> as_real(const Vector<Complex> &values) const {
    const Vector<Index> &starts = analysis_.pattern.starts;
    Vector<double> parts(4 * values.size());
    auto value = values.begin();
    for (Index j = 0; j < analysis_.pattern.size(); j += 2)
      for (Index left = starts[j], right = starts[j + 1]; left < starts[j + 1];
           left += 2, right += 2, ++value) {
        parts[left] = parts[right + 1] = value->real();
        parts[left + 1] = analysis_.pattern.rows[left] == j ? 0 : value->imag();
        parts[right] = -parts[left + 1];
      }
    return parts;
  }

  Analysis analysis_;
};

} // namespace

template <class T>
std::unique_ptr<LdlSolver<T>> suitesparse_ldl(const Pattern &pattern) {
  return std::make_unique<SuiteSparseLdlSolver<T>>(pattern);
}

template std::unique_ptr<LdlSolver<double>> suitesparse_ldl(const Pattern &);
template std::unique_ptr<LdlSolver<Complex>> suitesparse_ldl(const Pattern &);

} // namespace meptt
