#include "ode/spectral/element_function.hpp"

#include "linalg/products.hpp"

#include <numbers>
#include <utility>

namespace meptt::spectral {
namespace {

/// A few for each zero that an element can hold.
constexpr Index samples_a_degree = 3;
/// The first value above this share of the largest is no ripple, and sets the sign.
constexpr double lobe_share = 1e-4;
/// A value has no sign unless it is this many times the last coefficients.
constexpr double ripple_tails = 100, largest_ripple = 1e-3;

struct Piece {
  double lower, upper;
  Complex step; ///< dt / dx, where x runs from -1 to 1
  Vector<Complex> series;
};

double sample_place(Index k, Index count) {
  return -std::cos(std::numbers::pi * static_cast<double>(k) / static_cast<double>(count));
}

Vector<double> sample_places(Index count) {
  Vector<double> x(count + 1);
  for (Index k = 0; 2 * k <= count; ++k)
    x[count - k] = -(x[k] = sample_place(k, count));
  return x;
}

/// Outside the pieces it is 0.
Vector<Complex> values_on(const Vector<Piece> &pieces, const Domain &domain, Index derivative,
                          const Vector<double> &t) {
  Vector<Complex> values(t.size());
  Vector<double> x; // a run of points on one piece
  const auto point = [&](Index k) { return std::clamp(t[k], domain.lower, domain.upper); };
  for (Index first = 0, k = 0; first < length(t); first = k = std::max(k, first + 1)) {
    const auto piece = std::partition_point(
        pieces.begin(), pieces.end(), [&](const Piece &own) { return own.upper < point(first); });
    if (piece == pieces.end() || point(first) < piece->lower)
      continue;
    x.clear();
    do
      x.push_back(((point(k) - piece->lower) - (piece->upper - point(k))) /
                  (piece->upper - piece->lower));
    while (++k < length(t) && point(k) > piece->lower && point(k) <= piece->upper);
    Vector<Complex> series = piece->series;
    for (Index d = 0; d < derivative; ++d)
      for (Complex &term : series = legendre_derivative(series))
        term /= piece->step;
    std::copy_n(legendre_sums(series, x).begin(), x.size(), values.begin() + first);
  }
  return values;
}

/// For each unknown, in a unit in which the largest scale is 1.
Vector<Vector<Piece>> pieces_of(const Mesh &mesh, Expansion expansion) {
  const double top = *std::max_element(expansion.scales.begin(), expansion.scales.end());
  Vector<Vector<Piece>> unknowns(mesh.op().unknowns());
  for (Index u = 0; u < length(unknowns); ++u)
    for (Index n = 0; n < length(mesh.elements()); ++n) {
      const Element &element = mesh.elements()[n];
      scale<Complex>(std::exp(expansion.scales[n] - top), expansion.series[n][u]);
      unknowns[u].push_back({element.lower, element.upper,
                             mesh.op().turn(element.centre()) * element.half(),
                             std::move(expansion.series[n][u])});
    }
  return unknowns;
}

class ElementFunction final : public Eigenfunction {
public:
  ElementFunction(const Domain &domain, Vector<Piece> pieces, double ripple, bool is_periodic)
      : Eigenfunction(domain), pieces_(std::move(pieces)), ripple_(ripple),
        is_periodic_(is_periodic) {}

  Vector<Complex> evaluate(Index derivative, const Vector<double> &t) const override {
    return values_on(pieces_, domain(), derivative, t);
  }

  /// On a ring, a zero at the seam counts too.
  Index zeros() const override {
    Vector<Complex> values;
    for (const Piece &piece : pieces_)
      for (const Complex value :
           legendre_sums(piece.series, sample_places(samples_a_degree * length(piece.series))))
        values.push_back(value);
    const Index changes = sign_changes(values, ripple_);
    return changes + (is_periodic_ ? changes % 2 : 0);
  }

  Vector<double> edges() const override {
    constexpr Index terms_a_piece = 12;
    Vector<double> edges{pieces_[0].lower};
    for (const Piece &piece : pieces_)
      for (Index k = 1, count = 1 + length(piece.series) / terms_a_piece; k <= count; ++k)
        edges.push_back(piece.upper -
                        (piece.upper - piece.lower) * (1 - sample_place(k, count)) / 2);
    return edges;
  }

  Vector<std::shared_ptr<const Eigenfunction>> further_unknowns() const override { return further; }

  Vector<std::shared_ptr<const Eigenfunction>> further;

private:
  Vector<Piece> pieces_;
  double ripple_;
  bool is_periodic_;
};

/// The largest magnitude near this sample, by Newton's method.
double top_of_lobe(const Vector<Complex> &series, double x) {
  constexpr int newton_steps = 3;
  const Vector<Complex> first = legendre_derivative(series), second = legendre_derivative(first);
  double top = std::abs(legendre_sum(series, x));
  for (int step = 0; step < newton_steps; ++step) {
    const Complex y = legendre_sum(series, x), slope = legendre_sum(first, x);
    const double curvature = std::norm(slope) + std::real(std::conj(y) * legendre_sum(second, x));
    if (!(curvature < 0))
      break;
    x = std::clamp(x - std::real(std::conj(y) * slope) / curvature, -1.0, 1.0);
    top = std::max(top, std::abs(legendre_sum(series, x)));
  }
  return top;
}

} // namespace

std::shared_ptr<const Eigenfunction> to_function(const Mesh &mesh, Expansion expansion) {
  const Operator &op = mesh.op();
  double ripple = 0;
  for (const Decay &decay : expansion.decays())
    ripple = std::max(ripple, ripple_tails * decay.last);
  Vector<Vector<Piece>> unknowns = pieces_of(mesh, std::move(expansion));
  Vector<Complex> samples;
  Vector<double> x;
  double largest = least_normal, place = 0;
  const Vector<Complex> *highest = &unknowns[0][0].series;
  for (const Vector<Piece> &pieces : unknowns)
    for (const Piece &piece : pieces) {
      if (x.size() != piece.series.size() + 1)
        x = sample_places(length(piece.series));
      const Vector<Complex> values = legendre_sums(piece.series, x);
      samples.insert(samples.end(), values.begin(), values.end());
      for (Index k = 0; k < length(x); ++k)
        if (magnitude(values[k]) > largest && modulus(values[k]) > largest) {
          largest = modulus(values[k]);
          place = x[k];
          highest = &piece.series;
        }
    }
  const Complex lobe = *std::find_if(samples.begin(), samples.end() - 1, [&](Complex value) {
    return std::abs(value) > lobe_share * largest;
  });
  const Complex factor = std::conj(lobe) / std::abs(lobe) / top_of_lobe(*highest, place);
  const Condition &end = op.equation().ends[0];
  Vector<std::shared_ptr<ElementFunction>> functions;
  for (Vector<Piece> &pieces : unknowns) {
    for (Piece &piece : pieces)
      scale<Complex>(factor, piece.series);
    functions.push_back(std::make_shared<ElementFunction>(
        op.domain(), std::move(pieces), std::clamp(ripple, least_sign, largest_ripple),
        end.is_periodic && end.multiplier == 1.0));
  }
  functions[0]->further.assign(functions.begin() + 1, functions.end());
  return functions[0];
}

Vector<Complex> sampled(const Mesh &mesh, Expansion expansion, const Vector<double> &t) {
  Vector<Complex> values;
  for (const Vector<Piece> &pieces : pieces_of(mesh, std::move(expansion))) {
    const Vector<Complex> own = values_on(pieces, mesh.op().domain(), 0, t);
    values.insert(values.end(), own.begin(), own.end());
  }
  return values;
}

Vector<Complex> sampled_left(const Galerkin &part, const Vector<Complex> &vector,
                             const SamplePoints &points) {
  Vector<Complex> values = sampled(part.mesh(), part.left(vector), points.t);
  for (Index n = 0; n < length(values); ++n)
    values[n] *= points.widths[n % length(points.t)];
  return values;
}

} // namespace meptt::spectral
