#include "verify/definite/conditions.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "verify/definite/refusal.hpp"

#include <optional>
#include <utility>

namespace meptt::definite {
namespace {

/// The Schur complement loses digits in proportion to both. A saddle point exceeds one of them.
constexpr double largest_condition = 1e8, largest_dependence = 1e5;
/// The dependence is dense. Beyond these entries, it may have only a few rows.
constexpr Index most_dependence_entries = 4'000'000, few_rows = 16;

/// The unknowns whose rows some B reaches, and the others.
struct Split {
  Vector<bool> is_kept;
  Vector<Index> place{}; ///< in its own list
  Vector<Index> kept{}, dropped{};
  Vector<std::pair<Index, Index>> multipliers{}; ///< as in Coordinates
};

Split split_by(Vector<bool> is_kept) {
  Split split{std::move(is_kept)};
  for (Index k = 0; k < length(split.is_kept); ++k) {
    Vector<Index> &list = split.is_kept[k] ? split.kept : split.dropped;
    split.place.push_back(length(list));
    list.push_back(k);
  }
  return split;
}

Split split_rows(const Transformed &equation) {
  Vector<bool> is_kept(equation.size());
  for (Index l = 1; l < length(equation.matrices); ++l)
    equation.matrices[l].for_each([&](Index row, Index, Complex value) {
      if (value != 0.0)
        is_kept[row] = true;
    });
  return split_by(std::move(is_kept));
}

/// The split without the fixed unknowns, if each dropped row says that one unknown is 0. That is
/// its own, or its own is a Lagrange multiplier, which occurs only in the fixed unknown's row of A.
std::optional<Split> without_fixed_unknowns(const Transformed &equation, const Split &split) {
  Vector<Index> fixed(equation.size(), -1);
  bool holds = true;
  equation.matrices[0].for_each([&](Index row, Index column, Complex value) {
    if (!split.is_kept[row] && value != 0.0 && std::exchange(fixed[row], column) >= 0)
      holds = false;
  });
  Vector<bool> is_kept = split.is_kept;
  Vector<std::pair<Index, Index>> multipliers;
  for (const Index row : split.dropped) {
    if (fixed[row] == row)
      continue;
    if (!holds || fixed[row] < 0 || !is_kept[fixed[row]])
      return std::nullopt;
    is_kept[fixed[row]] = false;
    multipliers.emplace_back(row, fixed[row]);
  }
  Index forces = 0;
  for (Index l = 0; l < length(equation.matrices) && !multipliers.empty(); ++l)
    equation.matrices[l].for_each([&](Index row, Index column, Complex value) {
      if (value != 0.0 && fixed[column] >= 0 && fixed[column] != column) {
        holds = holds && l == 0 && row == fixed[column];
        ++forces;
      }
    });
  Split rest = split_by(std::move(is_kept));
  if (!holds || forces != length(multipliers) || rest.kept.empty())
    return std::nullopt;
  rest.multipliers = std::move(multipliers);
  return rest;
}

Coefficient kept_part(const Coefficient &matrix, const Split &split) {
  Vector<Entry<Complex>> entries;
  matrix.for_each([&](Index row, Index column, Complex value) {
    if (split.is_kept[row] && split.is_kept[column])
      entries.push_back({split.place[row], split.place[column], value});
  });
  const Coefficient part(compress(length(split.kept), std::move(entries)));
  return matrix.is_sparse() ? part : Coefficient(part.dense<Complex>());
}

/// Replaces A by its Schur complement, and returns the dependence of the dropped unknowns.
Matrix<Complex> condense(Transformed &equation, const Split &split, Index i) {
  const Vector<bool> &is_kept = split.is_kept;
  const Vector<Index> &place = split.place;
  const Vector<Index> &kept = split.kept;
  const Vector<Index> &dropped = split.dropped;
  if (length(dropped) > few_rows && length(dropped) * equation.size() > most_dependence_entries)
    refuse("the B matrices of equation ", i, " have too many zero rows");
  Vector<Entry<Complex>> entries;
  Vector<Entry<Complex>> couplings; // kept rows, dropped columns
  Matrix<Complex> corner(length(dropped), length(dropped));
  Matrix<Complex> dependence(length(dropped), length(kept));
  equation.matrices[0].for_each([&](Index row, Index column, Complex value) {
    if (is_kept[row])
      (is_kept[column] ? entries : couplings).push_back({place[row], place[column], value});
    else if (is_kept[column])
      dependence(place[row], place[column]) = -value;
    else
      corner(place[row], place[column]) = value;
  });
  const double size = norm<Complex>(corner);
  const DenseLu<Complex> lu(std::move(corner));
  if (lu.reciprocal_condition(size) < 1 / largest_condition)
    refuse("the rows of equation ", i, " that have no B do not determine their own unknowns");
  lu.solve(dependence);
  if (!(extent(dependence.entries()) <= largest_dependence))
    refuse("the rows of equation ", i, " that have no B barely determine their own unknowns");

  for (const auto &[row, column, value] : couplings)
    equation.summed[kept[row]] += std::abs(value * dependence(column, row));
  if (equation.matrices[0].is_sparse()) {
    for (const Entry<Complex> &coupling : couplings)
      for (Index j = 0; j < length(kept); ++j)
        if (const Complex factor = dependence(coupling.column, j); factor != 0.0)
          entries.push_back({coupling.row, j, coupling.value * factor});
    equation.matrices[0] = Coefficient(compress(length(kept), std::move(entries)));
  } else {
    const auto dense = [&](const Vector<Entry<Complex>> &list, Index columns) {
      Matrix<Complex> result(length(kept), columns);
      for (const Entry<Complex> &entry : list)
        result(entry.row, entry.column) = entry.value;
      return result;
    };
    Matrix<Complex> a = dense(entries, length(kept));
    gemm<Complex>(1, dense(couplings, length(dropped)), Op::none, dependence, Op::none, 1, a);
    equation.matrices[0] = Coefficient(std::move(a));
  }
  return dependence;
}

} // namespace

void eliminate_conditions(Transformed &equation, Index i) {
  Split split = split_rows(equation);
  if (split.dropped.empty())
    return;
  if (split.kept.empty())
    refuse("the B matrices of equation ", i, " are zero");
  Coordinates &coordinates = equation.coordinates;
  if (std::optional<Split> rest = without_fixed_unknowns(equation, split)) {
    split = std::move(*rest);
    equation.matrices[0] = kept_part(equation.matrices[0], split);
  } else if (equation.has_diagonal_b()) {
    coordinates.dependence = condense(equation, split, i);
  } else {
    return;
  }
  for (Index l = 1; l < length(equation.matrices); ++l)
    equation.matrices[l] = kept_part(equation.matrices[l], split);
  for (Index k = 0; k < length(split.kept); ++k)
    equation.summed[k] = equation.summed[split.kept[k]];
  equation.summed.resize(split.kept.size());
  coordinates.rows = coordinates.columns = Vector<double>(split.kept.size(), 1.0);
  coordinates.multipliers = std::move(split.multipliers);
  coordinates.kept = std::move(split.kept);
  coordinates.dropped = std::move(split.dropped);
}

} // namespace meptt::definite
