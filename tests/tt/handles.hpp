// The tensor-train interface from C++: handles that own, and seeded operands with their full
// arrays.
#pragma once

#include "linalg/products.hpp"
#include "meptt/meptt.h"
#include "support/random.hpp"

#include <doctest/doctest.h>
#include <memory>
#include <string>

namespace meptt::test {

struct Destroy {
  void operator()(meptt_train *handle) const { meptt_train_destroy(handle); }
  void operator()(meptt_operator *handle) const { meptt_operator_destroy(handle); }
  void operator()(meptt_spectrum *handle) const { meptt_spectrum_destroy(handle); }
  void operator()(meptt_problem *handle) const { meptt_problem_destroy(handle); }
  void operator()(meptt_options *handle) const { meptt_options_destroy(handle); }
  void operator()(meptt_result *handle) const { meptt_result_destroy(handle); }
};
template <class Handle>
using Owned = std::unique_ptr<Handle, Destroy>;
using TrainHandle = Owned<meptt_train>;
using OperatorHandle = Owned<meptt_operator>;

template <class Handle>
Handle *argument(const Owned<Handle> &owned) {
  return owned.get();
}
template <class Value>
Value argument(Value value) {
  return value;
}

inline void require_ok(meptt_status status) {
  if (status != MEPTT_OK)
    FAIL("status ", status, ": ", std::string(meptt_last_error()));
}

/// The handle that function(arguments..., &handle) makes.
template <class Handle, class Function, class... Arguments>
Owned<Handle> make(Function function, const Arguments &...arguments) {
  Handle *handle = nullptr;
  const meptt_status status = function(argument(arguments)..., &handle);
  Owned<Handle> owned(handle);
  require_ok(status);
  return owned;
}

/// Complex values as the interface takes them.
struct Parts {
  Vector<double> re, im;

  explicit Parts(Index count) : re(count), im(count) {}
  explicit Parts(const Vector<Complex> &values) {
    for (const Complex value : values) {
      re.push_back(value.real());
      im.push_back(value.imag());
    }
  }
  Vector<Complex> joined() const {
    Vector<Complex> values(re.size());
    for (std::size_t k = 0; k < re.size(); ++k)
      values[k] = {re[k], im[k]};
    return values;
  }
};

inline Vector<Complex> full(const TrainHandle &x) {
  Parts parts(meptt_train_full_length(x.get()));
  require_ok(meptt_train_full(x.get(), parts.re.data(), parts.im.data(), length(parts.re)));
  return parts.joined();
}

inline Matrix<Complex> full(const OperatorHandle &a) {
  Parts parts(meptt_operator_full_length(a.get()));
  require_ok(meptt_operator_full(a.get(), parts.re.data(), parts.im.data(), length(parts.re)));
  const Index order = std::lround(std::sqrt(parts.re.size()));
  return {order, order, parts.joined()};
}

inline Vector<Index> ranks(const TrainHandle &x) {
  Vector<Index> values(meptt_train_modes(x.get()) + 1);
  require_ok(meptt_train_ranks(x.get(), values.data(), length(values)));
  return values;
}

inline Vector<Index> ranks(const OperatorHandle &a) {
  Vector<Index> values(meptt_operator_modes(a.get()) + 1);
  require_ok(meptt_operator_ranks(a.get(), values.data(), length(values)));
  return values;
}

inline Index largest(const Vector<Index> &values) {
  return *std::max_element(values.begin(), values.end());
}

/// |actual - expected| / |expected|
inline double error(In<Complex> actual, In<Complex> expected) {
  REQUIRE(actual.rows == expected.rows);
  REQUIRE(actual.cols == expected.cols);
  Matrix<Complex> difference(actual);
  axpy<Complex>(-1, expected, difference);
  return norm<Complex>(difference) / norm<Complex>(expected);
}

inline Vector<Complex> random_values(Index count, bool complex, Random &random) {
  return complex ? random.vector<Complex>(count)
                 : vector_cast<Complex>(random.vector<double>(count));
}

inline Vector<Index> random_sizes(Random &random) {
  Vector<Index> sizes(1 + random.below(4));
  for (Index &n : sizes)
    n = 1 + random.below(4);
  return sizes;
}

/// Random cores with random ranks: of a train for power 1, of an operator for power 2.
struct Cores {
  Vector<Index> sizes, ranks{1};
  Vector<Complex> values;
  Index order = 1;

  Cores(const Vector<Index> &modes, int power, Random &random) : sizes(modes) {
    Index count = 0;
    for (Index k = 0; k < length(sizes); ++k) {
      ranks.push_back(k + 1 < length(sizes) ? 1 + random.below(4) : 1);
      count += ranks[k] * sizes[k] * (power == 2 ? sizes[k] : 1) * ranks[k + 1];
      order *= sizes[k];
    }
    values = random_values(count, random.below(2) == 1, random);
  }

  /// One entry, by the definition in the header. A train has no column.
  Complex entry(Index row, Index column = -1) const {
    Vector<Complex> product{1};
    const Complex *core = values.data();
    for (Index k = 0; k < length(sizes); ++k) {
      const Index n = sizes[k];
      const Index slices = column < 0 ? n : n * n;
      const Index slice = row % n + (column < 0 ? 0 : n * (column % n));
      Vector<Complex> next(ranks[k + 1]);
      for (Index b = 0; b < ranks[k + 1]; ++b)
        for (Index a = 0; a < ranks[k]; ++a)
          next[b] += product[a] * core[a + ranks[k] * (slice + slices * b)];
      product = next;
      core += ranks[k] * slices * ranks[k + 1];
      row /= n;
      column = column < 0 ? column : column / n;
    }
    return product[0];
  }

  template <class Handle, class Function>
  Owned<Handle> handle(Function from_cores) const {
    const Parts parts(values);
    return make<Handle>(from_cores, length(sizes), sizes.data(), ranks.data(), parts.re.data(),
                        parts.im.data(), length(values));
  }
};

struct RandomTrain : Cores {
  TrainHandle train = handle<meptt_train>(meptt_train_from_cores);
  Vector<Complex> array;

  RandomTrain(const Vector<Index> &modes, Random &random) : Cores(modes, 1, random) {
    for (Index i = 0; i < order; ++i)
      array.push_back(entry(i));
  }
};

struct RandomOperator : Cores {
  OperatorHandle op = handle<meptt_operator>(meptt_operator_from_cores);
  Matrix<Complex> matrix{order, order};

  RandomOperator(const Vector<Index> &modes, Random &random) : Cores(modes, 2, random) {
    for (Index j = 0; j < order; ++j)
      for (Index i = 0; i < order; ++i)
        matrix(i, j) = entry(i, j);
  }
};

/// factors[t][k] acts on mode k in term t.
using KroneckerTerms = Vector<Vector<Matrix<Complex>>>;

inline OperatorHandle from_kronecker(const KroneckerTerms &factors) {
  Vector<Index> sizes;
  for (const Matrix<Complex> &matrix : factors[0])
    sizes.push_back(matrix.rows());
  Vector<Complex> values;
  for (const auto &term : factors)
    for (const Matrix<Complex> &matrix : term)
      values.insert(values.end(), matrix.entries().begin(), matrix.entries().end());
  const Parts parts(values);
  return make<meptt_operator>(meptt_operator_from_kronecker, length(sizes), sizes.data(),
                              length(factors), parts.re.data(), parts.im.data(), length(values));
}

/// The same sum, by the definition.
inline Matrix<Complex> full_kronecker(const KroneckerTerms &factors) {
  Matrix<Complex> sum;
  for (const auto &term : factors) {
    Matrix<Complex> product = Matrix<Complex>::identity(1);
    for (const Matrix<Complex> &factor : term) {
      const Index n = product.rows();
      Matrix<Complex> next(n * factor.rows(), n * factor.rows());
      for (Index j = 0; j < factor.cols(); ++j)
        for (Index i = 0; i < factor.rows(); ++i)
          axpy<Complex>(factor(i, j), product, next.view().block(i * n, j * n, n, n));
      product = std::move(next);
    }
    if (sum.rows() > 0)
      axpy<Complex>(1, sum, product);
    sum = std::move(product);
  }
  return sum;
}

} // namespace meptt::test
