#include "linearize/compressed.hpp"

#include "linalg/products.hpp"
#include "mep/full_delta.hpp"

namespace meptt::linearize {
namespace {

/// The subsets of k from n, as ascending lists.
Vector<Word> all_subsets(Index n, Index k) {
  Vector<Word> subsets = all_words(n - k + 1, k);
  for (Word &subset : subsets)
    for (Index place = 0; place < k; ++place)
      subset[place] += place;
  return subsets;
}

Index subset_position(Word subset) {
  for (Index place = 0; place < length(subset); ++place)
    subset[place] -= place;
  return position(subset);
}

/// The minors of [M_a x, M_b x, ...] for the matrices `chosen`: a row for each set of rows, and a
/// column for each monomial in x.
template <class T>
Matrix<T> wedge(const Equation &p, const Word &chosen) {
  Matrix<T> minors = Matrix<T>::identity(1);
  for (Index k = 0; k < length(chosen); ++k) {
    const Vector<Word> subsets = all_subsets(p.size(), k);
    const Vector<Word> words = all_words(p.columns(), k);
    Matrix<Index> targets(length(subsets), p.size());
    Matrix<double> signs(length(subsets), p.size()); // 0 for a row that the set has
    for (Index s = 0; s < length(subsets); ++s)
      for (Index row = 0, later = k; row < p.size(); ++row)
        if (std::binary_search(subsets[s].begin(), subsets[s].end(), row)) {
          --later;
        } else {
          targets(s, row) = subset_position(with_factor(subsets[s], row));
          signs(s, row) = later % 2 == 0 ? 1 : -1;
        }
    Matrix<T> next(static_cast<Index>(monomial_count(p.size() - k, k + 1)),
                   static_cast<Index>(monomial_count(p.columns(), k + 1)));
    for (Index w = 0; w < length(words); ++w) {
      Vector<Index> higher(p.size());
      for (Index column = 0; column < p.columns(); ++column)
        higher[column] = position(with_factor(words[w], column));
      p.matrix(chosen[k]).for_each([&](Index row, Index column, auto value) {
        const T entry = scalar_cast<T>(value);
        for (Index s = 0; s < length(subsets); ++s)
          next(targets(s, row), higher[column]) += signs(s, row) * entry * minors(s, w);
      });
    }
    minors = std::move(next);
  }
  return minors;
}

/// The operator determinant of the equations after the first, in the matrices `chosen`.
template <class T>
Matrix<T> square_minor(const System &linear, const Word &chosen) {
  Vector<Vector<Matrix<T>>> blocks(chosen.size());
  for (Index i = 0; i < length(chosen); ++i)
    for (const Index l : chosen)
      blocks[i].push_back(linear[i + 1].matrix(l).dense<T>());
  return operator_determinant(blocks);
}

template <class T>
void add_multiple(T factor, const Matrix<T> &x, Out<T> sum) {
  for (Index j = 0; j < x.cols(); ++j)
    for (Index i = 0; i < x.rows(); ++i)
      sum(i, j) += factor * x(i, j);
}

/// About the norm of a Delta whose terms do not cancel.
double typical_norm(const System &linear, Index order) {
  double size = std::sqrt(static_cast<double>(order));
  for (const Equation &p : linear) {
    double square = 0;
    for (Index l = 0; l < p.terms(); ++l)
      p.matrix(l).for_each([&](Index, Index, auto value) { square += std::norm(value); });
    size *= std::pow(square / static_cast<double>(p.size() * p.terms()),
                     static_cast<double>(p.conditions()) / 2);
  }
  return size;
}

} // namespace

/// By Laplace's expansion along the rows of the first equation.
template <class T>
Deltas<T> compressed_deltas(const System &linear) {
  const Index terms = linear[0].terms();
  const Index k = linear[0].conditions();
  const auto inner = static_cast<Index>(monomial_count(linear[0].columns(), k));
  Index outer = 1;
  for (Index i = 1; i < length(linear); ++i)
    outer *= linear[i].size();
  Deltas<T> result{Vector<Matrix<T>>(terms, Matrix<T>(inner * outer, inner * outer))};
  for (const Word &chosen : all_subsets(terms, k)) {
    const Matrix<T> minors = wedge<T>(linear[0], chosen);
    for (Index l = 0; l < terms; ++l) {
      if (std::binary_search(chosen.begin(), chosen.end(), l))
        continue;
      Word rest;
      Index swaps = l == 0 ? 0 : l + 1;
      for (Index other = 0; other < terms; ++other)
        if (std::binary_search(chosen.begin(), chosen.end(), other))
          swaps += length(rest);
        else if (other != l)
          rest.push_back(other);
      const Matrix<T> factors = square_minor<T>(linear, rest);
      for (Index b = 0; b < outer; ++b)
        for (Index a = 0; a < outer; ++a)
          if (factors(a, b) != T(0))
            add_multiple<T>(swaps % 2 == 0 ? factors(a, b) : -factors(a, b), minors,
                            result.matrices[l].view().block(a * inner, b * inner, inner, inner));
    }
  }
  if constexpr (!is_exact<T>) {
    result.noise = epsilon * typical_norm(linear, inner * outer);
    for (const Matrix<T> &delta : result.matrices)
      result.noise = std::max(result.noise, epsilon * norm<T>(delta));
  }
  return result;
}

double largest_minor(Index columns, Index conditions) {
  double largest = 0;
  for (Index k = 1; k <= conditions; ++k)
    largest =
        std::max(largest, monomial_count(columns + conditions - k, k) * monomial_count(columns, k));
  return largest;
}

template Deltas<double> compressed_deltas(const System &);
template Deltas<Residue> compressed_deltas(const System &);
template Deltas<Complex> compressed_deltas(const System &);

} // namespace meptt::linearize
