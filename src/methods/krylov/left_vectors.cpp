#include "methods/krylov/left_vectors.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "mep/symmetry.hpp"

namespace meptt {
namespace {

using Width = std::function<double(Complex)>;

Vector<Complex> conjugated(Vector<Complex> x) {
  for (Complex &entry : x)
    entry = std::conj(entry);
  return x;
}

/// For each group, the left vectors that the right ones of its mirror image give; or none at all.
Vector<Matrix<Complex>> by_symmetry(const System &system, Index large,
                                    const Vector<Complex> &values,
                                    const Vector<Vector<Guess>> &groups, const Width &width) {
  const Symmetries own(system[large]);
  const bool is_alone = system.size() == 1; // Otherwise a value does not tell its tuple.
  Vector<Matrix<Complex>> bases;
  for (Index g = 0; g < length(groups); ++g) {
    const auto group_at = [&](bool holds, Complex value) {
      for (Index k = 0; k < length(groups) && holds && is_alone; ++k)
        if (magnitude(values[k] - value) <= width(values[g]))
          return k;
      return Index(-1);
    };
    const Index transposed = own.is_symmetric ? g : group_at(own.is_even, -values[g]);
    const Index partner =
        transposed >= 0 ? transposed : group_at(own.is_hermitian, std::conj(values[g]));
    if (partner < 0)
      return {};
    Matrix<Complex> &basis = bases.emplace_back(system[large].size(), 0);
    for (const Guess &guess : groups[partner])
      basis.append(transposed >= 0 ? conjugated(guess.right[large]) : guess.right[large]);
  }
  return bases;
}

void complete_simple(const System &system, Index large, Vector<Complex> left, Guess &guess) {
  guess.left = guess.right;
  guess.left[large] = std::move(left);
  for (Index i = 0; i < length(system); ++i) {
    Vector<Complex> &y = guess.left[i];
    if (i != large) {
      const auto lu = system[i].factor(at(guess.value));
      for (const Op op : {Op::adjoint, Op::none, Op::adjoint}) {
        normalize<Complex>(y);
        lu->solve(y, op);
      }
    }
    normalize<Complex>(y);
  }
}

/// Makes the right vectors orthonormal, and the left ones their duals under dW. Close values that
/// are not copies then fail the test of their residuals, and go to the corrector.
void complete_copies(const Equation &equation, const Matrix<Complex> &left, Vector<Guess> &group) {
  const Index count = length(group);
  Matrix<Complex> right(equation.size(), 0);
  for (const Guess &guess : group)
    right.append(guess.right[0]);
  right = qr(std::move(right)).q;
  const Matrix<Complex> orthonormal = qr(left).q;
  const Svd<Complex> products = svd(multiply<Complex>(
      orthonormal, equation.apply(equation.slopes(group[0].value, 0), right), Op::adjoint));
  if (!(products.s.back() > half_precision * products.s[0])) // A Jordan chain begins here.
    return;
  const Matrix<Complex> x = multiply<Complex>(right, products.vh, Op::none, Op::adjoint);
  const Matrix<Complex> y = multiply<Complex>(orthonormal, products.u);
  for (Index k = 0; k < count; ++k)
    group[k] = {group[k].value, {x.column_vector(k)}, {y.column_vector(k)}, count};
}

/// Ritz values of one eigenvalue differ by what the search has left of their residuals.
/// The copies of a real value need real vectors, which rounding may have turned into conjugates.
bool are_copies(const Equation &equation, const Vector<Guess> &group, double width) {
  constexpr double share_of_width = 1e-5;
  const bool is_on_axis = equation.is_real() && std::abs(group[0].value[0].imag()) <= width;
  return std::all_of(group.begin(), group.end(), [&](const Guess &guess) {
    return separation(guess.value, group[0].value) <= share_of_width * width &&
           (!is_on_axis || is_real(guess.right[0]));
  });
}

} // namespace

void add_left_vectors(const System &system, Index large, const Vector<Complex> &values,
                      Vector<Vector<Guess>> &groups, const Width &width,
                      const std::function<Vector<RitzVector>()> &adjoint_search) {
  Vector<Matrix<Complex>> bases = by_symmetry(system, large, values, groups, width);
  if (bases.empty()) {
    const Vector<RitzVector> found = adjoint_search();
    for (const Complex value : values) {
      Matrix<Complex> &basis = bases.emplace_back(system[large].size(), 0);
      for (const RitzVector &left : found)
        if (magnitude(left.value - value) <= width(value))
          basis.append(left.vector);
    }
  }
  for (Index g = 0; g < length(groups); ++g)
    if (Vector<Guess> &group = groups[g]; bases[g].cols() != length(group))
      continue;
    else if (group.size() == 1)
      complete_simple(system, large, bases[g].column_vector(0), group[0]);
    else if (system.size() == 1 && are_copies(system[0], group, width(values[g])))
      complete_copies(system[0], bases[g], group);
}

} // namespace meptt
