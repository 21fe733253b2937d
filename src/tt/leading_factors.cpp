#include "tt/leading_factors.hpp"

#include "linalg/products.hpp"

namespace meptt {

RankOneCore rank_one_part(const Core<Complex> &core) {
  // Alternating least squares, from the largest entry.
  const Index peak =
      std::max_element(core.entries.begin(), core.entries.end(),
                       [](Complex a, Complex b) { return std::norm(a) < std::norm(b); }) -
      core.entries.begin();
  RankOneCore part{Vector<Complex>(core.left), {}, Vector<Complex>(core.right)};
  part.left[peak % core.left] = part.right[peak / (core.left * core.size)] = 1;
  const auto contract = [](const Complex *entries, Index rows, Vector<Complex> x, Op op) {
    for (Complex &entry : x)
      entry = std::conj(entry);
    const Index n = length(x);
    Vector<Complex> result =
        multiply_vector<Complex>(op == Op::none ? View<const Complex>(entries, rows, n)
                                                : View<const Complex>(entries, n, rows),
                                 x, op);
    normalize<Complex>(result);
    return result;
  };
  for (int round = 0; round < 3; ++round) {
    const Vector<Complex> front =
        contract(core.entries.data(), core.left * core.size, part.right, Op::none);
    part.middle = contract(front.data(), core.size, part.left, Op::transpose);
    part.left = contract(front.data(), core.left, part.middle, Op::none);
    const Vector<Complex> back =
        contract(core.entries.data(), core.size * core.right, part.left, Op::transpose);
    part.right = contract(back.data(), core.right, part.middle, Op::transpose);
  }
  return part;
}

template <class T>
Vector<Vector<Complex>> leading_factors(const BlockTrain<T> &train,
                                        const Vector<Complex> &coordinates) {
  const auto complex_core = [&](Index k) {
    const Core<T> &core = train.core(k);
    return Core<Complex>{core.left, core.size, core.right, vector_cast<Complex>(core.entries)};
  };
  Vector<Vector<Complex>> factors(train.modes());
  const RankOneCore centre = rank_one_part(train.as_core(coordinates));
  factors[train.position()] = centre.middle;
  RankOneCore part = centre;
  for (Index k = train.position() - 1; k >= 0; --k) {
    part = rank_one_part(times_right<Complex>(complex_core(k), part.left));
    factors[k] = part.middle;
  }
  part = centre;
  for (Index k = train.position() + 1; k < train.modes(); ++k) {
    const View<const Complex> row(part.right.data(), 1, length(part.right));
    part = rank_one_part(times_left<Complex>(row, complex_core(k)));
    factors[k] = part.middle;
  }
  return factors;
}

template Vector<Vector<Complex>> leading_factors(const BlockTrain<double> &,
                                                 const Vector<Complex> &);
template Vector<Vector<Complex>> leading_factors(const BlockTrain<Complex> &,
                                                 const Vector<Complex> &);

} // namespace meptt
