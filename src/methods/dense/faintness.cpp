#include "methods/dense/faintness.hpp"

#include <cmath>
#include <utility>

namespace meptt::dense {
namespace {

/// Of the entries that are at least this large. Each column in turn looks for an alternating path
/// to a free row. The rows that a failed search saw lead to none later.
Index structural_rank(const Coefficient &matrix, double least) {
  const Index n = matrix.size();
  Vector<Vector<Index>> rows_of(n);
  matrix.for_each([&](Index row, Index column, auto value) {
    if (magnitude(value) >= least)
      rows_of[column].push_back(row);
  });
  Vector<Index> owner(n, -1), own_row(n, -1), reached_from(n, -1);
  Index rank = 0;
  for (Index first = 0; first < n; ++first) {
    Vector<Index> columns{first}, seen;
    Index free = -1;
    for (Index next = 0; next < length(columns) && free < 0; ++next)
      for (const Index row : rows_of[columns[next]]) {
        if (reached_from[row] >= 0)
          continue;
        reached_from[row] = columns[next];
        seen.push_back(row);
        if (owner[row] < 0) {
          free = row;
          break;
        }
        columns.push_back(owner[row]);
      }
    if (free < 0)
      continue;
    ++rank;
    for (Index row = free; row >= 0; row = std::exchange(own_row[owner[row]], row))
      owner[row] = reached_from[row];
    for (const Index row : seen)
      reached_from[row] = -1;
  }
  return rank;
}

} // namespace

double faintest_needed(const Coefficient &matrix) {
  double smallest = 1;
  matrix.for_each([&](Index, Index, auto value) {
    if (magnitude(value) > 0)
      smallest = std::min(smallest, magnitude(value));
  });
  const Index rank = structural_rank(matrix, smallest);
  int enough = std::ilogb(smallest);
  for (int too_large = 1; too_large - enough > 1;) {
    const int middle = enough + (too_large - enough) / 2;
    (structural_rank(matrix, std::ldexp(1.0, middle)) == rank ? enough : too_large) = middle;
  }
  return std::ldexp(1.0, enough + 1);
}

} // namespace meptt::dense
