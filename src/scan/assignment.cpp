#include "scan/assignment.hpp"

#include <utility>

namespace meptt {
namespace {

/// Shortest augmenting paths (Jonker and Volgenant, Computing 38). A column may always stay without
/// a row, at the cost `limit`, so a search ends as soon as nothing cheaper is within reach.
class Assignment {
public:
  Assignment(const Matrix<double> &costs, double limit)
      : costs_(costs), limit_(limit), row_of_(costs.cols(), -1), column_of_(costs.rows(), -1),
        prices_(costs.rows()) {}

  Vector<Index> run() {
    for (Index column = 0; column < costs_.cols(); ++column)
      augment(column);
    return std::move(row_of_);
  }

private:
  void augment(Index start) {
    const Index rows = costs_.rows();
    Vector<double> distances(rows, infinity);
    Vector<Index> sources(rows, -1);
    Vector<char> is_settled(rows);
    double shortest = infinity; // of the paths whose last column gives up its row
    Index freed = -1;
    Index end = -1;
    double base = 0;
    for (Index column = start;;) {
      if (base + limit_ < shortest) {
        shortest = base + limit_;
        freed = column;
      }
      Index nearest = -1;
      for (Index row = 0; row < rows; ++row) {
        if (is_settled[row] != 0)
          continue;
        if (const double distance = base + costs_(row, column) + prices_[row];
            costs_(row, column) < limit_ && distance < distances[row]) {
          distances[row] = distance;
          sources[row] = column;
        }
        if (nearest < 0 || distances[row] < distances[nearest])
          nearest = row;
      }
      if (nearest < 0 || distances[nearest] >= shortest)
        break;
      if (column_of_[nearest] < 0) {
        shortest = distances[end = nearest];
        break;
      }
      is_settled[nearest] = 1;
      column = column_of_[nearest];
      base = distances[nearest] - costs_(nearest, column) - prices_[nearest];
    }
    for (Index row = 0; row < rows; ++row)
      if (is_settled[row] != 0)
        prices_[row] += shortest - distances[row];
    for (Index row = end >= 0 ? end : std::exchange(row_of_[freed], -1); row >= 0;) {
      column_of_[row] = sources[row];
      row = std::exchange(row_of_[sources[row]], row);
    }
  }

  const Matrix<double> &costs_;
  double limit_;
  Vector<Index> row_of_, column_of_;
  Vector<double> prices_; ///< the dual variables of the rows
};

} // namespace

Vector<Index> cheapest_assignment(const Matrix<double> &costs, double limit) {
  return Assignment(costs, limit).run();
}

} // namespace meptt
