#include "ode/spectral/other_parameters.hpp"

#include "linalg/dense_lu.hpp"

#include <numbers>
#include <optional>

namespace meptt::spectral {
namespace {

/// The mean r for which a wave of the first unknown has sum_j r_j lambda_j < 0, when the other
/// parameters are large. Nothing if these enter in another way than linearly, or the order is odd.
std::optional<Tuple> mean_row(const Mesh &mesh, Index selected) {
  const Operator &op = mesh.op();
  const Index m = op.ode().parameters(), order = op.order(0);
  const Tuple generic = op.generic_terms();
  Tuple row(m - 1);
  for (const Element &element : mesh.elements()) {
    const Complex rate = Complex(0, 1) / op.turn(element.centre()) / (mesh.edge(1) - mesh.edge(0));
    for (Index k = 0; k < length(element.x); ++k) {
      Tuple own(m - 1);
      for (Index c = 0; c < length(op.summands()); ++c)
        if (const Summand &part = op.summands()[c]; part.row == 0 && part.unknown == 0 &&
                                                    part.term > 0 && part.term <= m &&
                                                    part.term != selected + 1)
          own[part.term - (part.term > selected ? 2 : 1)] +=
              element.values(k, c) * std::pow(rate, static_cast<int>(part.derivative - order)) /
              op.diagonal(element.values, k, generic, 0, order);
      const double size = extent(own); // A pole must not outweigh the rest.
      for (Index j = 0; j < m - 1 && std::isnormal(size); ++j)
        row[j] += own[j] / size;
    }
  }
  const auto has_term = [](const Summand &part) { return part.term > 0; };
  const Vector<Summand> &conditions = op.equation().conditions;
  const bool may_hide = op.ode().terms() > m + 1 || op.unknowns() > 1 ||
                        std::any_of(conditions.begin(), conditions.end(), has_term);
  if (order % 2 == 1 || op.has_parameters(0, order) || (extent(row) == 0 && may_hide))
    return std::nullopt;
  return row;
}

} // namespace

/// The rows take the values -t_i <= 0 at some tuple just if sum_i t_i y_i = 0, for their cofactors
/// y_i. So these must lie in an open half plane.
bool others_are_unbounded(const Vector<Mesh> &meshes, Index selected) {
  const Index m = length(meshes);
  Vector<Tuple> rows;
  for (const Mesh &mesh : meshes) {
    const std::optional<Tuple> row = m > 1 ? mean_row(mesh, selected) : std::nullopt;
    if (!row)
      return false;
    rows.push_back(*row);
  }
  Vector<double> angles;
  for (Index i = 0; i < m; ++i) {
    Matrix<Complex> others(m - 1, 0);
    for (Index other = 0; other < m; ++other)
      if (other != i)
        others.append(rows[other]);
    const Complex minor = DenseLu<Complex>(std::move(others)).determinant();
    if (minor == 0.0)
      return true;
    angles.push_back(std::arg(i % 2 == 0 ? minor : -minor));
  }
  std::sort(angles.begin(), angles.end());
  double widest = 2 * std::numbers::pi + angles[0] - angles.back();
  for (Index i = 1; i < m; ++i)
    widest = std::max(widest, angles[i] - angles[i - 1]);
  return !(widest > std::numbers::pi + least_decay_ratio);
}

} // namespace meptt::spectral
