#include "ode/spectral/ring.hpp"

#include "linalg/products.hpp"
#include "ode/spectral/element_function.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <numbers>

namespace meptt::spectral {
namespace {

/// The last Legendre coefficients of a resolved eigenfunction. Its eigenvalue errs by their square.
constexpr double ring_tail = 1e-10;
constexpr int most_ring_meshes = 24, most_ring_shifts = 200;
/// A mesh that is too small grows by this factor, so that a walk needs few of them.
constexpr double ring_growth = 1.4;
constexpr double ring_matrices = 6;

double quadratic_form(const Coefficient &matrix, const Vector<double> &x, double &envelope) {
  double sum = 0;
  envelope = 0;
  matrix.for_each([&](Index i, Index j, auto value) {
    const double part = x[i] * std::real(value) * x[j];
    sum += part;
    envelope += std::abs(part);
  });
  return sum;
}

} // namespace

Ring::Ring(const Ode &ode, Index i, const Control &control) : op_(ode, i), control_(control) {}

void Ring::discretise(Mesh mesh) {
  const auto order = static_cast<double>(mesh.order());
  require_memory(ring_matrices * sizeof(double) * order * order, control_.memory_limit(),
                 text("the matrices of the periodic equation ", op_.index()));
  galerkin_.emplace(std::move(mesh));
  if (!galerkin_->is_hermitian())
    fail(Fault::numerical, "the periodic equation ", op_.index(), " is not self-adjoint");
  gram_ = galerkin_->gram();
  line_.clear();
}

Matrix<double> Ring::combination(const Vector<double> &point) const {
  Matrix<double> sum(galerkin_->order(), galerkin_->order());
  for (Index l = 0; l < length(point); ++l)
    galerkin_->matrices()[l].add_to<double>(l == 0 ? point[l] : -point[l], sum);
  return sum;
}

/// With K = -W(from) and M = W(direction), it takes the eigenvalues of M against K + shift M. Their
/// errors are relative to the lowest mode, where those of K against M would be to the highest.
void Ring::decompose(const Vector<double> &from, const Vector<double> &direction) {
  // An equation with one parameter has one line, from wherever it is followed.
  Vector<double> line;
  for (Index l = 1; l < length(from); ++l)
    if (!galerkin_->matrices()[l].is_zero())
      line.insert(line.end(), {direction[l], from[l]});
  if (line.size() == 2)
    line = {std::copysign(1.0, line[0])};
  if (line == line_)
    return;
  const Index n = galerkin_->order();
  const Matrix<double> mass = combination(direction);
  Matrix<double> stiffness = combination(from);
  scale<double>(-1, stiffness);
  double gram_trace = 0, mass_trace = 0;
  for (const Complex entry : gram_->diagonal())
    gram_trace += entry.real();
  for (Index k = 0; k < n; ++k)
    mass_trace += mass(k, k);
  const auto factor = [&](double shift) {
    Matrix<double> sum = stiffness;
    axpy<double>(shift, mass, sum);
    return inverse_cholesky(std::move(sum));
  };
  // From about the gap between the lowest eigenvalues.
  double shift = std::pow(2 * std::numbers::pi / (op_.edge(1) - op_.edge(0)), 2) * gram_trace /
                 std::abs(mass_trace);
  for (int tries = 0; factor(shift).rows() == 0; ++tries, shift *= 4)
    if (control_.check_time(); tries == most_ring_shifts)
      fail(Fault::numerical, "the periodic equation ", op_.index(), " has no lowest mode");
  const Matrix<double> root = factor(2 * shift);
  Matrix<double> reduced = multiply<double>(root, multiply<double>(mass, root), Op::transpose);
  scale<double>(-1, reduced);
  vectors_ = multiply<double>(root, hermitian_eigen(std::move(reduced), 0, n).vectors);
  line_ = std::move(line);
}

Ring::Level Ring::measure(Index k, const Vector<double> &from,
                          const Vector<double> &direction) const {
  const Vector<double> x = vectors_.column_vector(k);
  Vector<double> forms(from.size()), envelopes(from.size());
  double unused = 0, miss = 0, slope = 0;
  const double width = op_.edge(1) - op_.edge(0);
  const double unit = width * width / (2 * std::numbers::pi * static_cast<double>(k + 1)) /
                      quadratic_form(*gram_, x, unused);
  for (Index l = 0; l < length(from); ++l) {
    forms[l] = (l == 0 ? unit : -unit) * quadratic_form(galerkin_->matrices()[l], x, envelopes[l]);
    miss += from[l] * forms[l];
    slope += direction[l] * forms[l];
  }
  if (!(slope > 0))
    fail(Fault::numerical, "the periodic equation ", op_.index(), " has no mode ", k, " on a line");
  Level level{-miss / slope, std::move(forms)};
  level.gradient[0] = 0;
  for (Index l = 0; l < length(from); ++l)
    level.energy += unit * envelopes[l] *
                    std::max(std::abs(from[l]), std::abs(from[l] + level.length * direction[l]));
  level.noise = epsilon * galerkin_->rounding_factor() * (level.energy + 1);
  return level;
}

Expansion Ring::expansion(Index k) const {
  return galerkin_->right(vector_cast<Complex>(vectors_.column_vector(k)));
}

Ring::Level Ring::level(Index k, const Vector<double> &from, const Vector<double> &direction) {
  const auto zeros = static_cast<double>(k + 2);
  if (!galerkin_)
    discretise(Mesh(op_, {}, ring_growth * zeros, ring_tail, control_));
  for (int meshes = 0; meshes < most_ring_meshes; ++meshes) {
    control_.check_time();
    if (galerkin_->order() <= k + 2) {
      Mesh mesh = galerkin_->mesh();
      mesh.hold(ring_growth * zeros);
      discretise(std::move(mesh));
    }
    decompose(from, direction);
    Level level = measure(k, from, direction);
    const Vector<Decay> decays = expansion(k).decays();
    if (worst_tail(decays) <= ring_tail)
      return level;
    Mesh mesh = galerkin_->mesh();
    if (!mesh.hold(ring_growth * zeros) && !mesh.refine(decays, ring_tail))
      break;
    discretise(std::move(mesh));
  }
  fail(Fault::numerical, "mode ", k, " of the periodic equation ", op_.index(), " is unresolved");
}

Vector<std::shared_ptr<const Eigenfunction>> Ring::functions(const Vector<Index> &indices,
                                                             const Vector<double> &from,
                                                             const Vector<double> &direction) {
  for (const Index k : indices)
    level(k, from, direction);
  Vector<std::shared_ptr<const Eigenfunction>> list;
  for (const Index k : indices)
    list.push_back(to_function(galerkin_->mesh(), expansion(k)));
  return list;
}

} // namespace meptt::spectral
