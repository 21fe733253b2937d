#include "search/neighbours/line.hpp"

#include "linalg/arnoldi.hpp"
#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"

namespace meptt::neighbours {
namespace {

/// Up to this order, the whole spectrum of a line costs about as much as two Krylov spaces.
constexpr Index largest_full_line = 24;
constexpr Index krylov_dimension = 18;

} // namespace

Line::Line(const Equation &equation, const Eigenpair &pair, Index number,
           const Matrix<Complex> &directions, Complex aim, Random random)
    : equation_(equation), pair_(pair), number_(number), directions_(directions) {
  const auto add = [&](Complex shift) {
    return pair.real && shift.imag() == 0 ? add_space<double>(shift, random)
                                          : add_space<Complex>(shift, random);
  };
  // The shifts step aside, because 0 is an eigenvalue and the aim may be one.
  const double aside =
      (1e-5 * extent(pair.value) + 1e-11) / extent(directions.column_vector(number));
  const double covered = add(aside);
  if (equation.size() > largest_full_line && std::abs(aim) > 0.7 * covered) {
    const Index first_new = length(modes_);
    const double also_covered = add(aim + aside);
    // Where the spaces overlap, each mode is taken from the one that resolves it.
    Vector<Mode> merged;
    for (Index k = 0; k < length(modes_); ++k) {
      const bool near_origin = std::abs(modes_[k].step) <= 1.001 * covered;
      if (k < first_new ? near_origin || std::abs(modes_[k].step - aim) > also_covered
                        : !near_origin)
        merged.push_back(std::move(modes_[k]));
    }
    modes_ = std::move(merged);
  }
  vectors_.resize(modes_.size());
  for (const Index k :
       order_by(length(modes_), [&](Index j) { return std::abs(modes_[j].step); })) {
    if (std::abs(modes_[k].step) > aside)
      break;
    if (std::abs(dot<Complex>(*vector(k), pair.right[number])) > 0.999) {
      modes_.erase(modes_.begin() + k);
      vectors_.erase(vectors_.begin() + k);
      break;
    }
  }
}

/// First-order perturbation theory, with W factorised next to the pair.
template <class T>
void Line::measure_response(const Factorization<T> &lu) {
  const Index m = directions_.cols();
  const Matrix<T> directions = matrix_cast<T>(directions_);
  const Vector<T> x = vector_cast<T>(pair_.right[number_]);
  Matrix<T> response = multiply<T>(equation_.products(x).columns(1, m), directions);
  scale<T>(0, response.column(number_));
  lu.solve(response);
  orthogonalize<T>(x, response);
  const Matrix<T> left = equation_.products(vector_cast<T>(pair_.left[number_]), Op::adjoint);
  curvature_ = matrix_cast<Complex>(multiply<T>(
      directions, multiply<T>(left.columns(1, m), response, Op::adjoint), Op::transpose));
  for (Index l = 0; l < m; ++l) {
    curvature_(number_, l) = 0;
    turn_.push_back(norm<T>(response.column(l)));
  }
}

/// Adds the Ritz pairs of shift-and-invert Arnoldi. Returns the distance from the shift up to which
/// they have converged.
template <class T>
double Line::add_space(Complex shift, Random &random) {
  const Equation &equation = equation_;
  const Index n = equation.size();
  const Index m = equation.parameters();
  const Tuple direction = directions_.column_vector(number_);
  Tuple point = pair_.value;
  axpy<Complex>(shift, direction, point);
  const auto lu = equation.factor(vector_cast<T>(at(point)));
  if (turn_.empty())
    measure_response(*lu);
  const Coefficient b = equation.combination(vector_cast<T>(along(direction)));
  Vector<T> image(n);
  const auto apply = [&](Vector<T> &x) {
    b.apply<T>(Op::none, x, image);
    lu->solve(image);
    std::swap(x, image);
  };
  Vector<T> start = random.vector<T>(n);
  if (n > largest_full_line)
    apply(start);
  const auto space = std::make_shared<Arnoldi<T>>(apply, std::move(start), Random(random.next()));
  space->extend(n <= largest_full_line ? n : krylov_dimension);
  if (!all_finite<T>(space->basis()))
    return 0;
  const RitzPairs ritz = space->ritz_pairs();
  const Index p = length(ritz.values);

  // With V the basis and C the Ritz coordinates, the left vectors are the rows of C^-1 V^H W^-1.
  Matrix<T> tests = space->basis();
  lu->solve(tests, Op::adjoint);
  const Matrix<Complex> duals = adjoint<Complex>(DenseLu<Complex>(ritz.coordinates).inverse());
  Matrix<Complex> forms(m, p);
  Matrix<T> images(n, p);
  for (Index j = 0; j < m; ++j) {
    equation.matrix(j + 1).apply<T>(Op::none, space->basis(), images);
    const Matrix<Complex> moved = multiply<Complex>(
        matrix_cast<Complex>(multiply<T>(tests, images, Op::adjoint)), ritz.coordinates);
    for (Index k = 0; k < p; ++k)
      forms(j, k) = dot<Complex>(duals.column(k), moved.column(k)) / ritz.values[k];
  }

  double covered = 0;
  bool accurate = true;
  for (Index k = 0; k < p; ++k) {
    Mode mode{shift + 1.0 / ritz.values[k], forms.column_vector(k),
              std::min(ritz.residuals[k], 1.0) / std::abs(ritz.values[k]), length(lifts_), k};
    if (!(std::abs(mode.step) * extent(direction) < 1e11 * (1 + extent(point))) ||
        !all_finite<Complex>(mode.forms))
      continue; // infinite
    if (!is_complex<T> && ritz.values[k].imag() == 0)
      mode.forms = vector_cast<Complex>(vector_cast<double>(mode.forms));
    accurate = accurate && ritz.residuals[k] < 1e-2;
    covered = accurate ? std::abs(mode.step - shift) : covered;
    modes_.push_back(std::move(mode));
  }
  lifts_.emplace_back([space, coordinates = ritz.coordinates](Index k) {
    return space->lift(coordinates.column(k)).entries();
  });
  return covered;
}

std::shared_ptr<const Vector<Complex>> Line::vector(Index k) {
  if (!vectors_[k])
    vectors_[k] = std::make_shared<Vector<Complex>>(lifts_[modes_[k].space](modes_[k].column));
  return vectors_[k];
}

} // namespace meptt::neighbours
