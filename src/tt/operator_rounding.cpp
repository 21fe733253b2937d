#include "tt/operator_rounding.hpp"

namespace meptt {
namespace {

/// Core k of the operator is the sum over l of coefficients[k](:, l, :) times column l of bases[k].
/// The columns are orthogonal, and have the norm of the identity matrix.
template <class T>
struct Expansion {
  Vector<Tensor<T, 2>> bases;
  Train<T> coefficients;
};

template <class T>
Expansion<T> expand(const TtOperator<T> &a) {
  Expansion<T> result;
  for (const OperatorCore<T> &core : a) {
    Matrix<T> stacked(core.size * core.size, 0);
    stacked.reserve_columns(length(core.terms));
    for (const CoreTerm<T> &term : core.terms)
      stacked.append(term.matrix.entries());
    auto [q, r] = thin_qr<T>(stacked);
    const double unit = std::sqrt(static_cast<double>(core.size));
    scale<T>(unit, unfolding<1>(q));
    scale<T>(1 / unit, unfolding<1>(r));
    auto coefficients = zero_tensor<T, 3>({core.left, dimension(r, 0), core.right});
    for (Index t = 0; t < length(core.terms); ++t)
      for (const Link<T> &link : core.terms[t].links)
        for (Index l = 0; l < mode_size(coefficients); ++l)
          coefficients(link.from, l, link.to) += link.weight * r(l, t);
    result.bases.push_back(std::move(q));
    result.coefficients.push_back(std::move(coefficients));
  }
  return result;
}

/// Takes the shorter list of matrices: the basis, or one for each pair of bond indices.
template <class T>
OperatorCore<T> assemble(const Core<T> &coefficients, In<T> basis, Index size) {
  const auto [left, count, right] = shape_of(coefficients);
  if (left * right < count)
    return operator_core(
        reshaped<4>(times_mode<T>(basis, coefficients), {left, size, size, right}));
  OperatorCore<T> core{left, size, right, {}};
  for (Index l = 0; l < count; ++l) {
    CoreTerm<T> &term = core.terms.emplace_back();
    term.matrix = Matrix<T>(In<T>(basis.column(l).data, size, size));
    for (Index b = 0; b < right; ++b)
      for (Index a = 0; a < left; ++a)
        if (coefficients(a, l, b) != T(0))
          term.links.push_back({a, b, coefficients(a, l, b)});
  }
  return core;
}

} // namespace

template <class T>
TtOperator<T> rounded(const TtOperator<T> &a, double tolerance, Index max_rank) {
  Expansion<T> expansion = expand(a);
  const Train<T> coefficients = rounded(std::move(expansion.coefficients), tolerance, max_rank);
  TtOperator<T> result;
  for (Index k = 0; k < length(a); ++k)
    result.push_back(assemble<T>(coefficients[k], unfolding<1>(expansion.bases[k]), a[k].size));
  return result;
}

template <class T>
double rms_norm(const TtOperator<T> &a) {
  return train_norm(expand(a).coefficients);
}

template <class T>
double rounding_bytes(const TtOperator<T> &a) {
  double entries = 0;
  for (const OperatorCore<T> &core : a) {
    const auto terms = static_cast<double>(core.terms.size());
    const auto square = static_cast<double>(core.size * core.size);
    const double bonds = static_cast<double>(core.left) * static_cast<double>(core.right);
    entries += 3 * terms * square + 5 * bonds * std::min(terms, square);
  }
  return sizeof(T) * entries;
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template TtOperator<T> rounded(const TtOperator<T> &, double, Index);                            \
  template double rms_norm(const TtOperator<T> &);                                                 \
  template double rounding_bytes(const TtOperator<T> &);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
#undef MEPTT_INSTANTIATE

} // namespace meptt
