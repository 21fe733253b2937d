#include "methods/index/newton.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "verify/definite/refusal.hpp"

namespace meptt::index {
namespace {

/// Rayleigh quotient iteration converges cubically, so more steps than this mean that it is astray.
constexpr int following_steps = 10;
/// A mode that turns by 45 degrees in a step may have slipped to another rank.
constexpr double slipping_turn = 0.7;
/// After a turn and a relative step below these, the next step would be below `last_step`.
constexpr double settled_turn = 1e-3, settled_step = settled_turn * settled_turn;
/// The models are no more accurate than this. Near 0 a step is rounding up to `least_step`.
constexpr double last_step = vector_accuracy * vector_accuracy, least_step = 1e-15;
/// A relative step below this that does not help is rounding: the misfit changes by its square.
constexpr double noisy_step = 1e-7;
/// A step helps if it leaves this share of the misfit, and so removes less than the 2^-12 that a
/// good one does after all of its halvings. Each kink may take one such step.
constexpr double helpful_share = 0.99999;
constexpr int most_halvings = 12, damped_steps = 300;

Vector<double> values(const Vector<Mode> &modes, const Point &lambda) {
  Vector<double> result(modes.size());
  for (Index i = 0; i < length(modes); ++i)
    result[i] = modes[i].value(lambda);
  return result;
}

/// The tuple at which all modes' eigenvalues vanish, to first order.
Point rayleigh_tuple(const Vector<Mode> &modes) {
  Point lambda(modes.size());
  for (Index i = 0; i < length(modes); ++i)
    lambda[i] = modes[i].row[0];
  DenseLu<double>(jacobian(modes)).solve(lambda);
  if (!all_finite<double>(lambda))
    definite::refuse("a tuple lies at infinity");
  return lambda;
}

/// Tracks the given modes, and checks their ranks only at the end. False if that goes astray.
bool follow_modes(const Spectra &spectra, Node &node) {
  const Index m = length(spectra);
  for (int step = 0; step < following_steps; ++step) {
    const Point lambda = rayleigh_tuple(node.modes);
    double turn = 0;
    for (Index i = 0; i < m; ++i) {
      if (!spectra[i]->can_follow()) {
        node.modes[i] = spectra[i]->mode(lambda, node.indices[i]);
        continue;
      }
      const double own_turn = spectra[i]->follow(lambda, node.modes[i]);
      if (!(own_turn < slipping_turn))
        node.modes[i] = spectra[i]->rough_mode(lambda, node.indices[i]);
      turn = own_turn < 1 ? std::max(turn, own_turn) : 1;
    }
    const Point next = rayleigh_tuple(node.modes);
    if (turn > settled_turn || separation(next, lambda) > settled_step * extent(next) + least_step)
      continue;
    node.value = next;
    bool ranked = true;
    for (Index i = 0; i < m; ++i)
      if (spectra[i]->can_follow() && !spectra[i]->has_rank(next, node.modes[i], node.indices[i])) {
        node.modes[i] = spectra[i]->mode(next, node.indices[i]);
        ranked = false;
      }
    if (ranked)
      return true;
  }
  return false;
}

/// Takes the modes by their rank at every step, and halves a step that does not help. Where two
/// eigenvalues cross, no step may help until the iterate is past the kink, so a tiny one is taken.
void damped_newton(const Spectra &spectra, Node &node, const Control &control) {
  const auto modes_at = [&](const Point &lambda) {
    control.check_time();
    Vector<Mode> modes;
    modes.reserve(spectra.size());
    for (Index i = 0; i < length(spectra); ++i)
      modes.push_back(spectra[i]->mode(lambda, node.indices[i]));
    return modes;
  };
  node.modes = modes_at(node.value);
  for (int step = 0; step < damped_steps; ++step) {
    const Point start = node.value;
    const double misfit = norm<double>(values(node.modes, start));
    node.value = rayleigh_tuple(node.modes);
    const double length = separation(node.value, start);
    const double size = extent(node.value);
    if (length <= last_step * size + least_step || misfit <= 4 * epsilon * size)
      return;
    for (int halving = 0;; ++halving) {
      node.modes = modes_at(node.value);
      if (halving == most_halvings ||
          norm<double>(values(node.modes, node.value)) < helpful_share * misfit)
        break;
      if (length <= noisy_step * size)
        return;
      axpy<double>(1, start, node.value);
      scale<double>(0.5, node.value);
    }
  }
  definite::refuse("Newton's method did not reach the tuple of a multi-index");
}

} // namespace

Matrix<double> jacobian(const Vector<Mode> &modes) {
  const Index m = length(modes);
  Matrix<double> result(m, m);
  for (Index i = 0; i < m; ++i)
    for (Index j = 0; j < m; ++j)
      result(i, j) = modes[i].row[j + 1];
  return result;
}

void solve_node(const Spectra &spectra, Node &node, const Control &control) {
  for (Index i = 0; i < length(spectra); ++i)
    if (node.modes[i].row.empty())
      node.modes[i] = spectra[i]->rough_mode(node.value, node.indices[i]);
  node.value = rayleigh_tuple(node.modes);
  const bool can_follow = std::any_of(spectra.begin(), spectra.end(),
                                      [](const auto &spectrum) { return spectrum->can_follow(); });
  if (!can_follow || !follow_modes(spectra, node))
    damped_newton(spectra, node, control);
}

} // namespace meptt::index
