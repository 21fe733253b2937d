#include "tt/operator.hpp"

#include "linalg/products.hpp"

namespace meptt {
namespace {

/// sum += weight * (slow (x) fast)
template <class T>
void add_kronecker(T weight, const Matrix<T> &slow, const Matrix<T> &fast, Matrix<T> &sum) {
  const Index n = fast.rows();
  for (Index j = 0; j < slow.cols(); ++j)
    for (Index i = 0; i < slow.rows(); ++i)
      axpy<T>(weight * slow(i, j), fast, sum.view().block(i * n, j * n, n, n));
}

} // namespace

template <class T>
OperatorCore<T> operator_core(const Tensor<T, 4> &entries) {
  OperatorCore<T> core{dimension(entries, 0), dimension(entries, 1), dimension(entries, 3), {}};
  const Tensor<T, 4> matrices = transposed(entries, {1, 2, 0, 3});
  for (Index b = 0; b < core.right; ++b)
    for (Index a = 0; a < core.left; ++a)
      if (const In<T> matrix = slice(matrices, a, b); core.terms.empty() || norm<T>(matrix) > 0)
        core.terms.push_back({Matrix<T>(matrix), {{a, b, 1}}});
  return core;
}

template <class T>
TtOperator<T> kronecker_sum(const Vector<Vector<Matrix<T>>> &factors) {
  const Index modes = length(factors[0]);
  const Vector<Index> ranks = uniform_ranks(modes, length(factors));
  TtOperator<T> result;
  for (Index k = 0; k < modes; ++k) {
    result.push_back({ranks[k], factors[0][k].rows(), ranks[k + 1], {}});
    for (Index t = 0; t < length(factors); ++t)
      result[k].terms.push_back({factors[t][k], {{t % ranks[k], t % ranks[k + 1], 1}}});
  }
  return result;
}

template <class T>
TtOperator<T> outer_product(const Train<T> &x, const Train<T> &y) {
  TtOperator<T> result;
  for (Index k = 0; k < length(x); ++k) {
    // The fibres u(:, a, b) and v(:, c, d) give the term that links (a, c) to (b, d).
    const Tensor<T, 3> u = transposed(x[k], {1, 0, 2});
    const Tensor<T, 3> v = transposed(y[k], {1, 0, 2});
    const auto [left, size, right] = shape_of(x[k]);
    result.push_back({left * left_rank(y[k]), size, right * right_rank(y[k]), {}});
    for (Index b = 0; b < right; ++b)
      for (Index a = 0; a < left; ++a)
        for (Index d = 0; d < right_rank(y[k]); ++d)
          for (Index c = 0; c < left_rank(y[k]); ++c)
            result[k].terms.push_back(
                {multiply<T>(slice(u, b).column(a), slice(v, d).column(c), Op::none, Op::adjoint),
                 {{a + left * c, b + right * d, 1}}});
  }
  return result;
}

TtOperator<Complex> complex_copy(const TtOperator<double> &a) {
  TtOperator<Complex> result;
  for (const OperatorCore<double> &core : a) {
    result.push_back({core.left, core.size, core.right, {}});
    for (const CoreTerm<double> &term : core.terms) {
      result.back().terms.push_back({matrix_cast<Complex>(term.matrix), {}});
      for (const Link<double> &link : term.links)
        result.back().terms.back().links.push_back({link.from, link.to, link.weight});
    }
  }
  return result;
}

template <class T>
Matrix<T> full_matrix(const TtOperator<T> &a) {
  Vector<Matrix<T>> parts{Matrix<T>::identity(1)}; // of the modes so far, one for each bond index
  for (const OperatorCore<T> &core : a) {
    const Index order = parts[0].rows() * core.size;
    Vector<Matrix<T>> next(core.right);
    for (Matrix<T> &part : next)
      part = Matrix<T>(order, order);
    for (const CoreTerm<T> &term : core.terms)
      for (const Link<T> &link : term.links)
        add_kronecker(link.weight, term.matrix, parts[link.from], next[link.to]);
    parts = std::move(next);
  }
  return std::move(parts[0]);
}

template <class T>
TtOperator<T> added(const TtOperator<T> &a, const TtOperator<T> &b) {
  TtOperator<T> result = a;
  for (Index k = 0; k < length(a); ++k) {
    const Index from = k > 0 ? a[k].left : 0;
    const Index to = k + 1 < length(a) ? a[k].right : 0;
    result[k].left = from + b[k].left;
    result[k].right = to + b[k].right;
    for (const CoreTerm<T> &term : b[k].terms)
      for (Link<T> &link : result[k].terms.emplace_back(term).links) {
        link.from += from;
        link.to += to;
      }
  }
  return result;
}

template <class T>
TtOperator<T> scaled(T factor, TtOperator<T> a) {
  for (CoreTerm<T> &term : a[0].terms)
    scale<T>(factor, term.matrix);
  return a;
}

template <class T>
TtOperator<T> adjoint_operator(TtOperator<T> a) {
  for (OperatorCore<T> &core : a)
    for (CoreTerm<T> &term : core.terms) {
      term.matrix = adjoint<T>(term.matrix);
      for (Link<T> &link : term.links)
        link.weight = conjugate(link.weight);
    }
  return a;
}

template <class T>
Train<T> product(const TtOperator<T> &a, const Train<T> &x) {
  Train<T> result;
  for (Index k = 0; k < length(a); ++k) {
    const auto [left, size, right] = shape_of(x[k]);
    result.push_back(zero_tensor<T, 3>({a[k].left * left, size, a[k].right * right}));
    for (const CoreTerm<T> &term : a[k].terms) {
      const Core<T> image = times_mode<T>(term.matrix, x[k]);
      for (const Link<T> &link : term.links)
        add_block(link.weight, image, link.from * left, link.to * right, result[k]);
    }
  }
  return result;
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template OperatorCore<T> operator_core(const Tensor<T, 4> &);                                    \
  template TtOperator<T> outer_product(const Train<T> &, const Train<T> &);                        \
  template Matrix<T> full_matrix(const TtOperator<T> &);                                           \
  template TtOperator<T> added(const TtOperator<T> &, const TtOperator<T> &);                      \
  template TtOperator<T> scaled(T, TtOperator<T>);                                                 \
  template TtOperator<T> adjoint_operator(TtOperator<T>);                                          \
  template Train<T> product(const TtOperator<T> &, const Train<T> &);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
#undef MEPTT_INSTANTIATE
template TtOperator<double> kronecker_sum(const Vector<Vector<Matrix<double>>> &);
template TtOperator<Complex> kronecker_sum(const Vector<Vector<Matrix<Complex>>> &);

} // namespace meptt
