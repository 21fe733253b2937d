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
OperatorCore<T> operator_core(Index left, Index size, Index right, const T *entries) {
  OperatorCore<T> core{left, size, right, {}};
  for (Index b = 0; b < right; ++b)
    for (Index a = 0; a < left; ++a) {
      Matrix<T> slice(size, size);
      for (Index k = 0; k < size * size; ++k)
        slice.data()[k] = entries[a + left * (k + size * size * b)];
      if (core.terms.empty() || norm<T>(slice) > 0)
        core.terms.push_back({std::move(slice), {{a, b, 1}}});
    }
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
    const Core<T> &u = x[k];
    const Core<T> &v = y[k];
    result.push_back({u.left * v.left, u.size, u.right * v.right, {}});
    for (Index p = 0; p < u.left * u.right; ++p)
      for (Index q = 0; q < v.left * v.right; ++q) {
        const Index a = p % u.left, b = p / u.left, c = q % v.left, d = q / v.left;
        Matrix<T> matrix(u.size, u.size);
        for (Index j = 0; j < u.size; ++j)
          for (Index i = 0; i < u.size; ++i)
            matrix(i, j) = u(a, i, b) * conjugate(v(c, j, d));
        result[k].terms.push_back({std::move(matrix), {{a + u.left * c, b + u.right * d, 1}}});
      }
  }
  return result;
}

TtOperator<Complex> complex_copy(const TtOperator<double> &a) {
  TtOperator<Complex> result;
  for (const OperatorCore<double> &core : a) {
    result.push_back({core.left, core.size, core.right, {}});
    for (const Term<double> &term : core.terms) {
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
    for (const Term<T> &term : core.terms)
      for (const Link<T> &link : term.links)
        add_kronecker(link.weight, term.matrix, parts[link.from], next[link.to]);
    parts = std::move(next);
  }
  return std::move(parts[0]);
}

template <class T>
TtOperator<T> sum(const TtOperator<T> &a, const TtOperator<T> &b) {
  TtOperator<T> result = a;
  for (Index k = 0; k < length(a); ++k) {
    const Index from = k > 0 ? a[k].left : 0;
    const Index to = k + 1 < length(a) ? a[k].right : 0;
    result[k].left = from + b[k].left;
    result[k].right = to + b[k].right;
    for (const Term<T> &term : b[k].terms)
      for (Link<T> &link : result[k].terms.emplace_back(term).links) {
        link.from += from;
        link.to += to;
      }
  }
  return result;
}

template <class T>
TtOperator<T> scaled(T factor, TtOperator<T> a) {
  for (Term<T> &term : a[0].terms)
    scale<T>(factor, term.matrix);
  return a;
}

template <class T>
TtOperator<T> adjoint_operator(TtOperator<T> a) {
  for (OperatorCore<T> &core : a)
    for (Term<T> &term : core.terms) {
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
    result.push_back(Core<T>::zero(a[k].left * x[k].left, x[k].size, a[k].right * x[k].right));
    for (const Term<T> &term : a[k].terms) {
      const Core<T> image = times_mode<T>(term.matrix, x[k]);
      for (const Link<T> &link : term.links)
        add_block(link.weight, image, link.from * image.left, link.to * image.right, result[k]);
    }
  }
  return result;
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template OperatorCore<T> operator_core(Index, Index, Index, const T *);                          \
  template TtOperator<T> outer_product(const Train<T> &, const Train<T> &);                        \
  template Matrix<T> full_matrix(const TtOperator<T> &);                                           \
  template TtOperator<T> sum(const TtOperator<T> &, const TtOperator<T> &);                        \
  template TtOperator<T> scaled(T, TtOperator<T>);                                                 \
  template TtOperator<T> adjoint_operator(TtOperator<T>);                                          \
  template Train<T> product(const TtOperator<T> &, const Train<T> &);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
template TtOperator<double> kronecker_sum(const Vector<Vector<Matrix<double>>> &);
template TtOperator<Complex> kronecker_sum(const Vector<Vector<Matrix<Complex>>> &);

} // namespace meptt
