#include "scan/matching.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "scan/assignment.hpp"

namespace meptt {
namespace {

/// A link costs sin^2 of the angle between the tensors, and this share of the squared relative
/// change of the tuple, which is at most 1. So a vector that stays is followed wherever its value
/// goes, and one that turns by more than 60 degrees is not followed at all.
constexpr double value_share = 0.5;
constexpr double most_cost = 0.75;
/// No link costs more.
constexpr double any_cost = 2;

/// A change is relative to the two values and this share of a typical one, as a value may pass 0.
constexpr double typical_share = 0.1;

Matrix<Complex> unit_columns(const Solved &solved, Index i) {
  Matrix<Complex> columns(length(solved.shape(0)[i]), length(solved.result.pairs));
  for (Index k = 0; k < columns.cols(); ++k) {
    copy<Complex>(solved.shape(k)[i], columns.column(k));
    normalize<Complex>(columns.column(k));
  }
  return columns;
}

/// cos^2 between the tensors of last (rows) and next (columns).
Matrix<double> likeness(const Solved &last, const Solved &next) {
  const Index rows = length(last.result.pairs);
  const Index cols = length(next.result.pairs);
  Matrix<double> squares(rows, cols, Vector<double>(rows * cols, 1.0));
  for (Index i = 0; i < length(last.shape(0)); ++i) {
    if (last.shape(0)[i].size() != next.shape(0)[i].size())
      continue;
    const Matrix<Complex> cosines =
        multiply<Complex>(unit_columns(last, i), unit_columns(next, i), Op::adjoint);
    for (Index k = 0; k < rows * cols; ++k)
      squares.data()[k] *= std::norm(cosines.data()[k]);
  }
  return squares;
}

/// The copies of a multiple tuple are any basis of its space, so a vector that lies in that space
/// is fairly like each of them. Its own likeness still says which copy suits best.
void pool_copies(const Vector<Eigenpair> &pairs, Matrix<double> &squares) {
  const Matrix<double> own = squares;
  for (Index b = 0; b < length(pairs); ++b)
    for (Index other = 0; other < length(pairs) && pairs[b].multiplicity > 1; ++other)
      if (other != b && !are_distinct(pairs[b], pairs[other]))
        axpy<double>(0.5, own.column(other), squares.column(b));
}

Matrix<double> link_costs(const Solved &last, const Solved &next, double limit) {
  const Vector<Eigenpair> &old = last.result.pairs;
  const Vector<Eigenpair> &now = next.result.pairs;
  Vector<double> floors(old[0].value.size(), std::numeric_limits<double>::min());
  for (const Eigenpair &pair : old)
    for (Index j = 0; j < length(floors); ++j)
      floors[j] += typical_share * magnitude(pair.value[j]) / static_cast<double>(old.size());
  Matrix<double> costs = likeness(last, next);
  pool_copies(now, costs);
  for (Index b = 0; b < costs.cols(); ++b)
    for (Index a = 0; a < costs.rows(); ++a) {
      double &cost = costs(a, b) = 1 - costs(a, b);
      double change = 0;
      for (Index j = 0; j < length(floors) && cost < limit; ++j) {
        const Complex from = old[a].value[j];
        const Complex to = now[b].value[j];
        const double noise = clear_margin * (old[a].error[j] + now[b].error[j]);
        change += std::norm((to - from) / (magnitude(from) + magnitude(to) + floors[j] + noise));
      }
      cost += value_share * change / static_cast<double>(floors.size());
    }
  return costs;
}

/// Factor by factor. Where the sizes differ, it is that of the first copy.
Factors nearest_in_span(const Vector<const Factors *> &copies, const Factors &old) {
  constexpr double same_factor = 1e-6; // Copies share the factors in which they do not differ.
  Factors result = *copies[0];
  for (Index i = 0; i < length(old); ++i) {
    if (old[i].size() != result[i].size())
      continue;
    Matrix<Complex> span(length(old[i]), 0);
    for (const Factors *copy : copies)
      span.append((*copy)[i]);
    result[i] = multiply_vector<Complex>(span, least_squares(span, old[i], same_factor));
  }
  return result;
}

bool are_comparable(const Solved &last, const Solved &next) {
  return !next.result.pairs.empty() && !last.result.pairs.empty() &&
         last.result.pairs[0].value.size() == next.result.pairs[0].value.size() &&
         last.shape(0).size() == next.shape(0).size();
}

} // namespace

Vector<Index> predecessors(const Solved &last, const Solved &next, bool are_whole) {
  if (!are_comparable(last, next))
    return Vector<Index>(next.result.pairs.size(), -1);
  const bool links_all = are_whole && last.result.claim && next.result.claim &&
                         last.result.pairs.size() == next.result.pairs.size();
  const double limit =
      links_all ? any_cost * static_cast<double>(next.result.pairs.size()) : most_cost;
  return cheapest_assignment(link_costs(last, next, limit), limit);
}

Vector<Index> resumed(const Solved &last, const Vector<char> &has_ended, const Solved &next,
                      const Vector<Index> &links) {
  if (!are_comparable(last, next))
    return Vector<Index>(links.size(), -1);
  Matrix<double> costs = link_costs(last, next, most_cost);
  for (Index b = 0; b < costs.cols(); ++b)
    for (Index a = 0; a < costs.rows(); ++a)
      costs(a, b) = has_ended[a] != 0 && links[b] < 0 ? costs(a, b) : infinity;
  return cheapest_assignment(costs, most_cost);
}

bool orient_copies(const Solved &last, const Vector<Index> &links, Solved &next) {
  const Vector<Eigenpair> &pairs = next.result.pairs;
  Vector<std::pair<Index, Factors>> oriented;
  for (Index b = 0; b < length(pairs); ++b) {
    Vector<const Factors *> copies;
    for (Index other = 0; other < length(pairs) && links[b] >= 0 && pairs[b].multiplicity > 1;
         ++other)
      if (!are_distinct(pairs[b], pairs[other]))
        copies.push_back(&next.shape(other));
    if (copies.size() > 1)
      oriented.emplace_back(b, nearest_in_span(copies, last.shape(links[b])));
  }
  if (!oriented.empty() && next.shapes.empty())
    for (const Eigenpair &pair : pairs)
      next.shapes.push_back(pair.right);
  for (auto &[b, factors] : oriented)
    next.shapes[b] = std::move(factors);
  return !oriented.empty();
}

} // namespace meptt
