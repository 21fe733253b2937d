// What a result keeps of its problem, so that its tuples can be differentiated later.
#pragma once

#include "linalg/matrix.hpp"
#include "mep/eigenpair.hpp"

namespace meptt {

class Coefficient;
class Context;
struct Scaling;

/// The derivatives of the W_i by the parameters, between left and right null vectors, in the user's
/// units. A pair that neither member covers is defective.
struct Sensitivities {
  /// A semisimple multiple tuple, or a simple one of a rectangular problem.
  struct Eigenspace {
    Vector<Index> pairs;                    ///< its positions in the result
    Vector<Matrix<Complex>> right, left;    ///< bases X_i and Y_i of the null spaces
    Vector<Vector<Matrix<Complex>>> slopes; ///< [i][j] is Y_i^H (dW_i / d lambda_j) X_i
  };

  /// For a simple pair of a square problem, the y_i^H (dW_i / d lambda_j) x_i; otherwise empty.
  Vector<Matrix<Complex>> jacobians;
  Vector<Eigenspace> eigenspaces;
};

/// The `pairs` are in the user's units. Further copies of their tuples may lie in context.found.
Sensitivities sensitivities(const Context &context, const Scaling &scaling,
                            const Vector<Eigenpair> &pairs);

/// y_k^H matrix x_k, for the columns of `left` and `right`.
Tuple column_forms(const Coefficient &matrix, const Matrix<Complex> &left,
                   const Matrix<Complex> &right);

/// Calls work(positions, left, right) with the vectors of equation i for these pairs, in blocks
/// that suit a matrix product. Right vectors get the length of the left ones.
template <class Work>
void in_blocks(const Vector<Eigenpair> &pairs, const Vector<Index> &chosen, Index i, Work work) {
  constexpr Index most_entries = 1 << 17; // 2 MB a block
  const Index n = chosen.empty() ? 1 : length(pairs[chosen[0]].left[i]);
  const Index width = std::max<Index>(most_entries / n, 1);
  for (Index first = 0; first < length(chosen); first += width) {
    const Vector<Index> positions(chosen.begin() + first,
                                  chosen.begin() + std::min(first + width, length(chosen)));
    Matrix<Complex> left(n, length(positions));
    Matrix<Complex> right(n, length(positions));
    for (Index k = 0; k < length(positions); ++k) {
      copy<Complex>(pairs[positions[k]].left[i], left.column(k));
      copy<Complex>(pairs[positions[k]].right[i], right.column(k));
    }
    work(positions, left, right);
  }
}

} // namespace meptt
