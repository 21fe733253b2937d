#include "solve/sensitivity.hpp"

#include "linalg/products.hpp"
#include "mep/context.hpp"
#include "mep/eigenvalue.hpp"
#include "mep/kernel.hpp"
#include "mep/rounding.hpp"
#include "mep/scaling.hpp"
#include "support/error.hpp"
#include "support/order.hpp"

namespace meptt {
namespace {

using Eigenspace = Sensitivities::Eigenspace;

/// The slopes of a multiple tuple are the eigenvalues of a problem of this order at most.
constexpr Index most_branches = 512;
/// Copies share the factors in which they do not differ, to far better than this.
constexpr double same_factor = 1e-4;

void multiply_rows(const Vector<double> &scales, bool divides, Matrix<Complex> &x) {
  for (Index k = 0; k < x.cols(); ++k)
    for (Index row = 0; row < std::min(x.rows(), length(scales)); ++row)
      x(row, k) *= divides ? 1 / scales[row] : scales[row];
}

class Projection {
public:
  Projection(const Context &context, const Scaling &scaling, const Vector<Eigenpair> &pairs)
      : context_(context), system_(context.system), scaling_(scaling), pairs_(pairs),
        m_(system_[0].parameters()) {}

  Sensitivities run() const {
    Sensitivities all;
    Vector<Index> simple;
    for (Index k = 0; k < length(pairs_); ++k)
      if (pairs_[k].multiplicity == 1)
        simple.push_back(k);
    all.jacobians.resize(pairs_.size());
    if (system_[0].conditions() > 1) {
      for (const Index k : simple)
        all.eigenspaces.push_back(rectangular(k));
      return all;
    }
    for (const Index k : simple)
      all.jacobians[k] = Matrix<Complex>(m_, m_);
    for (Index i = 0; i < m_; ++i)
      in_blocks(pairs_, simple, i, [&](auto &positions, auto &left, auto &right) {
        fill_rows(i, positions, left, right, all.jacobians);
      });
    for (Vector<Index> &copies : multiple_tuples())
      if (Eigenspace space = multiple(std::move(copies)); !space.pairs.empty())
        all.eigenspaces.push_back(std::move(space));
    return all;
  }

private:
  Tuple scaled_value(Index k) const { return scaling_.scaled({pairs_[k].value, {}}).value; }

  Eigenpair scaled_pair(Index k) const {
    Eigenpair pair = pairs_[k];
    pair.value = scaled_value(k);
    for (Index i = 0; i < m_; ++i) {
      pair.error[i] /= scaling_.units[i];
      for (Index row = 0; row < system_[i].size(); ++row) {
        pair.right[i][row] /= scaling_.sides[i].columns[row];
        pair.left[i][row] /= scaling_.sides[i].rows[row];
      }
      normalize<Complex>(pair.right[i]);
      normalize<Complex>(pair.left[i]);
    }
    return pair;
  }

  void fill_rows(Index i, const Vector<Index> &positions, Matrix<Complex> &left,
                 Matrix<Complex> &right, Vector<Matrix<Complex>> &jacobians) const {
    const Equation &equation = system_[i];
    multiply_rows(scaling_.sides[i].rows, true, left);
    multiply_rows(scaling_.sides[i].columns, true, right);
    Matrix<Complex> forms(equation.terms(), length(positions));
    for (Index l = 1; l < equation.terms(); ++l) {
      const Tuple own = column_forms(equation.matrix(l), left, right);
      for (Index k = 0; k < length(own); ++k)
        forms(l, k) = own[k];
    }
    for (Index k = 0; k < length(positions); ++k) {
      const Tuple row = equation.gradient(scaled_value(positions[k]), forms.column_vector(k));
      for (Index j = 0; j < m_; ++j)
        jacobians[positions[k]](i, j) = row[j] / scaling_.units[j];
    }
  }

  /// The copies of each. Those of one tuple need not be adjacent, nor exactly equal.
  Vector<Vector<Index>> multiple_tuples() const {
    const auto key = [&](Index k) { return pairs_[k].value[m_ - 1].real(); };
    Vector<Vector<Index>> tuples;
    for (const Index k : order_by(length(pairs_), key)) {
      const Eigenpair &pair = pairs_[k];
      if (pair.multiplicity == 1 || pair.multiplicity > most_branches)
        continue;
      auto own = tuples.rbegin();
      const auto is_passed = [&] {
        return own == tuples.rend() ||
               is_clear(key(k) - key(own->front()), clear_margin * pair.error[m_ - 1]);
      };
      while (!is_passed() && !are_copies(pairs_[own->front()], pair))
        ++own;
      (is_passed() ? tuples.emplace_back() : *own).push_back(k);
    }
    for (Vector<Index> &copies : tuples)
      std::sort(copies.begin(), copies.end());
    return tuples;
  }

  static bool are_copies(const Eigenpair &a, const Eigenpair &b) {
    return a.multiplicity == b.multiplicity && !are_distinct(a, b);
  }

  /// Without pairs if the tuple is defective.
  Eigenspace multiple(Vector<Index> positions) const {
    Vector<Eigenpair> copies;
    for (const Index k : positions)
      copies.push_back(scaled_pair(k));
    const Index wanted = copies[0].multiplicity;
    // A count of pairs may end among the copies.
    const bool may_be_cut = context_.query.count > 0 && positions.back() + 1 == length(pairs_);
    for (Index k = 0; k < context_.found.size() && may_be_cut && length(copies) < wanted; ++k)
      if (const Eigenpair &other = context_.found[k];
          !other.value.empty() && are_copies(other, copies[0]))
        copies.push_back(other);
    Eigenvalue whole;
    if (length(copies) == wanted)
      whole = spanned(copies);
    else if (may_be_cut && are_small(system_))
      try {
        whole = eigenspace(system_, copies[0], wanted);
      } catch (const Error &error) { // That must not cost a solve its answer.
        if (!error.gives_way())
          throw;
      }
    double dimension = 1;
    for (Index i = 0; i < length(whole.right); ++i)
      dimension *= whole.left[i].cols() == whole.right[i].cols()
                       ? static_cast<double>(whole.right[i].cols())
                       : 0;
    if (dimension != static_cast<double>(wanted))
      return {};
    return projected(std::move(positions), std::move(whole.right), std::move(whole.left));
  }

  Eigenvalue spanned(const Vector<Eigenpair> &copies) const {
    Eigenvalue whole;
    for (Index i = 0; i < m_; ++i) {
      Matrix<Complex> &right = whole.right.emplace_back(system_[i].size(), 0);
      Matrix<Complex> &left = whole.left.emplace_back(system_[i].size(), 0);
      for (const Eigenpair &copy : copies)
        if (m_ == 1) {
          right.append(copy.right[i]);
          left.append(copy.left[i]);
        } else {
          extend_basis(right, copy.right[i], same_factor);
          extend_basis(left, copy.left[i], same_factor);
        }
    }
    return whole;
  }

  /// The result has only one of its m left vectors.
  Eigenspace rectangular(Index k) const {
    Kernel kernel(system_[0], off_zero(scaled_value(k)));
    return projected({k}, {Matrix<Complex>(kernel.right)}, {std::move(kernel.left)});
  }

  /// From bases for the scaled problem.
  Eigenspace projected(Vector<Index> positions, Vector<Matrix<Complex>> right,
                       Vector<Matrix<Complex>> left) const {
    const Tuple value = scaled_value(positions[0]);
    Eigenspace space{std::move(positions), std::move(right), std::move(left), {}};
    for (Index i = 0; i < length(system_); ++i) {
      Vector<Matrix<Complex>> &slopes = space.slopes.emplace_back();
      for (Index j = 0; j < m_; ++j) {
        const Matrix<Complex> image = system_[i].apply(system_[i].slopes(value, j), space.right[i]);
        slopes.push_back(multiply<Complex>(space.left[i], image, Op::adjoint));
        scale<Complex>(1 / scaling_.units[j], slopes.back());
      }
      multiply_rows(scaling_.sides[i].rows, false, space.left[i]);
      multiply_rows(scaling_.sides[i].columns, false, space.right[i]);
    }
    return space;
  }

  const Context &context_;
  const System &system_;
  const Scaling &scaling_;
  const Vector<Eigenpair> &pairs_;
  Index m_;
};

} // namespace

Tuple column_forms(const Coefficient &matrix, const Matrix<Complex> &left,
                   const Matrix<Complex> &right) {
  Tuple forms(right.cols());
  if (matrix.is_zero())
    return forms;
  Matrix<Complex> image(right.rows(), right.cols());
  matrix.apply<Complex>(Op::none, right, image);
  for (Index k = 0; k < right.cols(); ++k)
    forms[k] = dot<Complex>(left.column(k), image.column(k));
  return forms;
}

Sensitivities sensitivities(const Context &context, const Scaling &scaling,
                            const Vector<Eigenpair> &pairs) {
  return Projection(context, scaling, pairs).run();
}

} // namespace meptt
