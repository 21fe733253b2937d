#include "linearize/macaulay.hpp"

#include "linalg/exact.hpp"
#include "linalg/products.hpp"

namespace meptt::linearize {
namespace {

/// The monomials of one degree in gamma. Bombieri's weights, the roots of the multinomial
/// coefficients, give z the same norm in every direction of gamma.
struct Monomials {
  Monomials(Index m, Index degree, bool is_weighted) : words(all_words(m + 1, degree)) {
    for (const Word &word : words) {
      double square = 1;
      for (Index place = 0, run = 0; place < degree; ++place) {
        run = place > 0 && word[place] == word[place - 1] ? run + 1 : 1;
        square *= static_cast<double>(place + 1) / static_cast<double>(run);
      }
      weights.push_back(is_weighted ? std::sqrt(square) : 1);
    }
  }
  Vector<Word> words;
  Vector<double> weights;
};

/// The position of `word` times the homogeneous form of a term of P.
Index position_of_multiple(Word word, const Exponents &term, Index total_degree) {
  word.insert(word.end(), total_degree - degree(term), 0);
  for (Index j = 0; j < length(term); ++j)
    word.insert(word.end(), term[j], j + 1);
  std::sort(word.begin(), word.end());
  return position(word);
}

Index fibre_size(const Equation &p) {
  return static_cast<Index>(monomial_count(p.columns(), p.conditions()));
}

/// Within z, the factor of the first equation runs fastest, and the monomial in gamma slowest.
template <class T>
class Macaulay {
public:
  Macaulay(const System &system, Index degree)
      : system_(system), degree_(degree), monomials_(system[0].parameters(), degree, !is_exact<T>) {
    for (const Equation &p : system)
      fibres_ *= fibre_size(p);
  }

  NullBasis<T> null_space(double nullity, bool &ranks_are_clear, const Control &control) const {
    Matrix<T> rows(fibres_ * length(monomials_.words), 0);
    for (Index i = 0, stride = 1; i < length(system_); stride *= fibre_size(system_[i++]))
      add_multiples(system_[i], stride, rows);
    const Index generic_rank = rows.rows() - static_cast<Index>(nullity);
    const auto choose_rank = [&](const Vector<double> &sizes) {
      // No rank exceeds the generic one, so that needs no gap below it.
      bool has_gap = true;
      const Index rank = rank_above(sizes, epsilon * sizes[0], has_gap);
      ranks_are_clear = ranks_are_clear && (has_gap || rank >= generic_rank);
      return has_gap || length(sizes) < generic_rank || sizes[generic_rank - 1] == 0
                 ? std::min(rank, generic_rank)
                 : generic_rank;
    };
    if constexpr (is_exact<T>)
      return exact_null_basis(rows, [&] { control.check_time(); });
    else
      return null_basis(rows, choose_rank);
  }

  /// The row of z for gamma_l times the row `lower` at the degree below, and its weight's factor.
  std::pair<Index, double> raised(const Macaulay &below, Index lower, Index l) const {
    const Index own = lower / fibres_;
    const Index higher = position(with_factor(below.monomials_.words[own], l));
    return {higher * fibres_ + lower % fibres_,
            below.monomials_.weights[own] / monomials_.weights[higher]};
  }

private:
  void add_multiples(const Equation &p, Index stride, Matrix<T> &rows) const {
    if (degree_ < degree(p))
      return;
    const Index own = fibre_size(p);
    const Vector<Word> lower = all_words(p.columns(), (p.conditions() - 1));
    Matrix<Index> raised(p.size(), length(lower));
    for (Index w = 0; w < length(lower); ++w)
      for (Index column = 0; column < p.columns(); ++column)
        raised(column, w) = position(with_factor(lower[w], column));
    const Vector<Word> multipliers = all_words(system_[0].parameters() + 1, degree_ - degree(p));
    rows.reserve_columns(rows.cols() +
                         length(multipliers) * fibres_ / own * length(lower) * p.size());
    for (const Word &multiplier : multipliers) {
      Vector<Index> places;
      for (Index l = 0; l < p.terms(); ++l)
        places.push_back(position_of_multiple(multiplier, monomial_of(p, l), degree(p)));
      for (Index others = 0; others < fibres_ / own; ++others)
        for (Index w = 0; w < length(lower); ++w) {
          Matrix<T> block(rows.rows(), p.size());
          for (Index l = 0; l < p.terms(); ++l) {
            const Index base =
                places[l] * fibres_ + others % stride + others / stride * stride * own;
            const double factor = (l == 0 ? 1 : -1) / monomials_.weights[places[l]];
            p.matrix(l).for_each([&](Index row, Index column, auto value) {
              block(base + stride * raised(column, w), row) += factor * scalar_cast<T>(value);
            });
          }
          if constexpr (!is_exact<T>)
            for (Index row = 0; row < p.size(); ++row)
              normalize<T>(block.column(row));
          rows.append(block);
        }
    }
  }

  const System &system_;
  Index degree_;
  Monomials monomials_;
  Index fibres_ = 1;
};

} // namespace

MacaulayShape::MacaulayShape(const System &system) {
  const Index m = system[0].parameters();
  for (const Equation &p : system) {
    degree += p.conditions() * (linearize::degree(p) - 1);
    columns *= monomial_count(p.columns(), p.conditions());
    nullity *=
        std::pow(static_cast<double>(linearize::degree(p)), static_cast<double>(p.conditions()));
  }
  nullity *= columns;
  for (const Equation &p : system)
    rows += columns * static_cast<double>(p.conditions()) *
            monomial_count(m + 1, degree - linearize::degree(p));
  columns *= monomial_count(m + 1, degree);
}

template <class T>
Deltas<T> macaulay_deltas(const System &system, const Control &control) {
  const MacaulayShape shape(system);
  const Macaulay<T> below(system, shape.degree - 1);
  const Macaulay<T> above(system, shape.degree);
  Deltas<T> result;
  const Vector<Index> coordinates =
      below.null_space(shape.nullity, result.ranks_are_clear, control).free;
  const NullBasis<T> null = above.null_space(shape.nullity, result.ranks_are_clear, control);
  for (Index l = 0; l <= system[0].parameters(); ++l) {
    Matrix<T> &delta = result.matrices.emplace_back(length(coordinates), null.basis.cols());
    for (Index row = 0; row < delta.rows(); ++row) {
      const auto [source, factor] = above.raised(below, coordinates[row], l);
      for (Index column = 0; column < delta.cols(); ++column)
        delta(row, column) = factor * null.basis(source, column);
    }
    if constexpr (!is_exact<T>)
      result.noise = std::max(result.noise, null.error + epsilon * norm<T>(delta));
  }
  return result;
}

template Deltas<double> macaulay_deltas(const System &, const Control &);
template Deltas<Residue> macaulay_deltas(const System &, const Control &);
template Deltas<Complex> macaulay_deltas(const System &, const Control &);

} // namespace meptt::linearize
