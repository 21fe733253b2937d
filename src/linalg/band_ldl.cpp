#include "linalg/ldl.hpp"

namespace meptt {
namespace {

/// Entry (i, j) of the lower triangle is band(i - j, j). Row 0 ends as the reciprocals of D.
template <class T>
class BandLdl final : public Ldl<T> {
public:
  explicit BandLdl(Matrix<T> band) : band_(std::move(band)) {}

  /// False at a pivot that is 0 or not finite.
  bool eliminate() {
    for (Index k = 0; k < band_.cols(); ++k) {
      T *column = &band_(0, k);
      const double reciprocal = 1 / std::real(column[0]);
      if (!is_finite(reciprocal) || reciprocal == 0)
        return false;
      negative_ += reciprocal < 0 ? 1 : 0;
      const Index below = reach(k);
      for (Index j = 1; j <= below; ++j) {
        const T multiple = conjugate(column[j]) * reciprocal;
        T *later = &band_(0, k + j);
        for (Index i = j; i <= below && multiple != T(0); ++i)
          later[i - j] -= column[i] * multiple;
        column[j] *= reciprocal;
      }
      column[0] = reciprocal;
    }
    return true;
  }

  void solve(View<T> b) const override {
    for (Index j = 0; j < b.cols; ++j)
      solve_column(b.column(j).data);
  }
  Index negative() const override { return negative_; }

private:
  void solve_column(T *b) const {
    const Index n = band_.cols();
    for (Index k = 0; k < n; ++k) {
      const T known = b[k];
      for (Index i = 1, below = reach(k); i <= below; ++i)
        b[k + i] -= band_(i, k) * known;
    }
    for (Index k = n - 1; k >= 0; --k) {
      T sum = b[k] * std::real(band_(0, k));
      for (Index i = reach(k); i >= 1; --i)
        sum -= conjugate(band_(i, k)) * b[k + i];
      b[k] = sum;
    }
  }

  Index reach(Index k) const { return std::min(band_.rows(), band_.cols() - k) - 1; }

  Matrix<T> band_;
  Index negative_ = 0;
};

} // namespace

template <class T>
std::unique_ptr<Ldl<T>> band_ldl(const Pattern &pattern, const Vector<T> &values) {
  Index width = 0;
  for (Index j = 0; j < pattern.size(); ++j)
    width = std::max(width, pattern.rows[pattern.starts[j + 1] - 1] - j);
  Matrix<T> band(width + 1, pattern.size());
  for (Index j = 0; j < pattern.size(); ++j)
    for (Index k = pattern.starts[j]; k < pattern.starts[j + 1]; ++k)
      if (pattern.rows[k] >= j)
        band(pattern.rows[k] - j, j) = values[k];
  auto factors = std::make_unique<BandLdl<T>>(std::move(band));
  return factors->eliminate() ? std::move(factors) : nullptr;
}

template std::unique_ptr<Ldl<double>> band_ldl(const Pattern &, const Vector<double> &);
template std::unique_ptr<Ldl<Complex>> band_ldl(const Pattern &, const Vector<Complex> &);

} // namespace meptt
