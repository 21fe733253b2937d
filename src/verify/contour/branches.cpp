#include "verify/contour/branches.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"

#include <numeric>

namespace meptt::verify {

BranchDeterminants::BranchDeterminants(const Equation &equation, const Vector<bool> &may_differ)
    : equation_(equation), may_differ_(may_differ), order_(equation.size()),
      entries_(equation.size(), 0) {
  if (equation.is_sparse() || std::count(may_differ.begin(), may_differ.end(), true) == 0)
    return;
  Vector<char> differs(equation.size());
  for (Index j = 0; j < length(may_differ); ++j) {
    if (!may_differ[j])
      continue;
    const Matrix<Complex> b = equation.matrix(j + 1).dense<Complex>();
    for (Index k = 0; k < b.cols(); ++k)
      if (norm<Complex>(b.column(k)) > 0) {
        differs[k] = 1;
        parts_.push_back({j, k});
        entries_.append(b.column(k));
      }
  }
  std::iota(order_.begin(), order_.end(), 0);
  const auto first =
      std::stable_partition(order_.begin(), order_.end(), [&](Index k) { return differs[k] == 0; });
  shared_ = first - order_.begin();
  for (Part &part : parts_)
    part.column = std::find(first, order_.end(), part.column) - first;
}

/// The steps of Gaussian elimination on the shared columns are the same for all, and are done once.
Vector<Complex> BranchDeterminants::logs(const Vector<Tuple> &points) const {
  const Index n = equation_.size(), rest = n - shared_, count = length(points);
  const auto cube = [](Index order) { return std::pow(static_cast<double>(order), 3); };
  const double shared_work = cube(n) + 3 * static_cast<double>(n * n * length(parts_));
  Vector<Complex> all;
  if (shared_work >= static_cast<double>(count) * (cube(n) - cube(rest))) {
    for (const Tuple &point : points)
      all.push_back(equation_.factor(equation_.weights(point))->log_determinant());
    return all;
  }

  Tuple common = points[0];
  for (Index j = 0; j < length(common); ++j)
    common[j] = may_differ_[j] ? 0 : common[j];
  const Matrix<Complex> w = equation_.dense(at(common));
  Matrix<Complex> wide(n, 0);
  wide.reserve_columns(n + entries_.cols());
  for (const Index k : order_)
    wide.append(w.column(k));
  wide.append(entries_);
  count_factorization();
  const Elimination done = eliminate(std::move(wide), shared_);
  for (const Tuple &point : points) {
    Matrix<Complex> own(done.rest.columns(0, rest));
    for (Index k = 0; k < length(parts_); ++k)
      axpy<Complex>(-point[parts_[k].parameter], done.rest.column(rest + k),
                    own.column(parts_[k].column));
    all.push_back(done.log + DenseLu<Complex>(std::move(own)).log_determinant());
  }
  return all;
}

} // namespace meptt::verify
