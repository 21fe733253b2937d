#include "verify/contour/chain.hpp"

namespace meptt::verify {
namespace {

/// det(x + y) - det(x) - det(y), which is 2 det(x) for y = x.
Complex mixed(const std::array<Complex, 4> &x, const std::array<Complex, 4> &y) {
  return x[0] * y[3] + x[3] * y[0] - x[1] * y[2] - x[2] * y[1];
}

} // namespace

std::optional<Chain::Link> Chain::link(const Equation &equation, const Vector<bool> &is_known) {
  if (equation.size() > 2)
    return std::nullopt;
  Link link{-1, Vector<Entries>(is_known.size() + 1), false};
  link.matrices[0][3] = equation.size() == 1 ? 1 : 0;
  for (Index l = 0; l < length(link.matrices); ++l) {
    equation.matrix(l).for_each([&](Index i, Index j, auto x) { link.matrices[l][i + 2 * j] = x; });
    if (l == 0 || is_known[l - 1] || link.matrices[l] == Entries{})
      continue;
    if (link.parameter >= 0)
      return std::nullopt;
    link.parameter = l - 1;
  }
  if (link.parameter < 0)
    return std::nullopt;
  const Entries &b = link.matrices[link.parameter + 1];
  link.is_quadratic = mixed(b, b) != 0.0;
  for (Index l = 0; l < length(link.matrices) && !link.is_quadratic; ++l)
    if ((mixed(link.matrices[l], b) != 0.0) != (l == 0))
      return std::nullopt;
  return link;
}

std::optional<Chain> Chain::of(const System &system, Index large, Index parameter) {
  const Index m = length(system);
  Chain chain;
  chain.parameter_ = parameter;
  Vector<bool> is_known(m);
  is_known[parameter] = true;
  // An equation that has been used has no unknown parameter left, and gives no second link.
  for (Index pass = 1; pass < m; ++pass)
    for (Index i = 0; i < m; ++i)
      if (std::optional<Link> next = i == large ? std::nullopt : link(system[i], is_known)) {
        is_known[next->parameter] = true;
        chain.links_.push_back(std::move(*next));
      }
  if (length(chain.links_) != m - 1)
    return std::nullopt;
  return chain;
}

Vector<bool> Chain::branching_parameters() const {
  Vector<bool> branches(links_.size() + 1);
  for (const Link &link : links_) {
    bool differs = link.is_quadratic;
    for (Index j = 0; j < length(branches); ++j)
      differs = differs || (branches[j] && link.matrices[j + 1] != Entries{});
    branches[link.parameter] = differs;
  }
  return branches;
}

Vector<Tuple> Chain::solutions(Complex mu) const {
  Vector<Tuple> tuples(1, Tuple(links_.size() + 1));
  tuples[0][parameter_] = mu;
  for (const Link &link : links_) {
    const Entries &slope = link.matrices[link.parameter + 1];
    for (Index k = 0, count = length(tuples); k < count; ++k) {
      Entries rest = link.matrices[0];
      for (Index j = 0; j < length(tuples[k]); ++j)
        for (Index entry = 0; entry < length(rest); ++entry)
          rest[entry] -= tuples[k][j] * link.matrices[j + 1][entry];
      const Complex a = mixed(slope, slope) / 2.0;
      const Complex b = -mixed(rest, slope);
      const Complex c = mixed(rest, rest) / 2.0;
      if (!link.is_quadratic) {
        tuples[k][link.parameter] = -c / b;
        continue;
      }
      const Complex root = std::sqrt(b * b - 4.0 * a * c);
      const Complex larger = -(b + (std::real(std::conj(b) * root) < 0 ? -root : root)) / 2.0;
      tuples[k][link.parameter] = larger / a;
      Tuple other = tuples[k];
      other[link.parameter] = larger == 0.0 ? 0 : c / larger;
      tuples.push_back(std::move(other));
    }
  }
  return tuples;
}

} // namespace meptt::verify
