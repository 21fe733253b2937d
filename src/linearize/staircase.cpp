#include "linearize/staircase.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/null_space.hpp"
#include "linalg/products.hpp"

namespace meptt::linearize {
namespace {

template <class T>
class Staircase {
public:
  Staircase(Deltas<T> &deltas, double largest_noise)
      : deltas_(deltas), largest_noise_(largest_noise) {
    for (const Matrix<T> &delta : deltas.matrices)
      size_ = std::max(size_, norm<T>(delta) / std::sqrt(static_cast<double>(delta.rows())));
  }

  /// False, and no change, if Delta_0 has independent rows or a rank is in doubt.
  bool cut_rows() {
    const Index rows = deltas_.rows();
    const Index columns = deltas_.columns();
    Errors errors{deltas_.noise, drift_};
    const Range<T> left = split(deltas_.matrices[0], errors);
    if (left.rank == rows || !errors.is_safe)
      return false;
    Matrix<T> constraints(columns, 0);
    for (Index l = 1; l < length(deltas_.matrices); ++l)
      constraints.append(multiply<T>(deltas_.matrices[l],
                                     left.q.columns(left.rank, rows - left.rank), Op::adjoint));
    const Range<T> right = split(std::move(constraints), errors);
    if (!errors.is_safe)
      return false;
    for (Matrix<T> &delta : deltas_.matrices)
      delta = multiply<T>(multiply<T>(left.q.columns(0, left.rank), delta, Op::adjoint),
                          right.q.columns(right.rank, columns - right.rank));
    deltas_.noise = errors.noise;
    drift_ = errors.drift;
    return true;
  }

  void flip() {
    for (Matrix<T> &delta : deltas_.matrices)
      delta = adjoint<T>(delta);
  }

private:
  struct Errors {
    double noise; ///< the largest size that was cut off
    double drift; ///< what the errors of the last subspace may add to the next matrix
    bool is_safe = true;
  };

  Range<T> split(Matrix<T> a, Errors &errors) const {
    return range_of(std::move(a), [&](const Vector<double> &sizes) {
      const Index rank = rank_above(sizes, errors.noise, errors.is_safe);
      errors.noise = std::max(errors.noise, rank < length(sizes) ? sizes[rank] : 0);
      errors.is_safe = errors.is_safe && errors.noise <= largest_noise_ &&
                       (rank == 0 || is_clear(sizes[rank - 1], errors.drift));
      errors.drift = rank == 0 ? 0 : errors.noise * size_ / sizes[rank - 1];
      return rank;
    });
  }

  Deltas<T> &deltas_;
  double largest_noise_;
  double size_ = 0, drift_ = 0;
};

} // namespace

template <class T>
bool deflate(Deltas<T> &deltas, double growth, const Control &control) {
  Staircase<T> staircase(deltas, growth * deltas.noise);
  bool is_singular = deltas.rows() != deltas.columns();
  for (int side = 0; side < 2; ++side) {
    for (control.check_time(); staircase.cut_rows(); control.check_time())
      is_singular = is_singular || deltas.rows() != deltas.columns();
    staircase.flip();
  }
  return is_singular;
}

template <class T>
bool is_all_finite(const Deltas<T> &deltas) {
  return deltas.rows() == deltas.columns() &&
         is_clear(DenseLu<T>(deltas.matrices[0]).reciprocal_condition(1),
                  clear_margin * clear_margin * deltas.noise);
}

template bool deflate(Deltas<double> &, double, const Control &);
template bool deflate(Deltas<Complex> &, double, const Control &);
template bool is_all_finite(const Deltas<double> &);
template bool is_all_finite(const Deltas<Complex> &);

} // namespace meptt::linearize
