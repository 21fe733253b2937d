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

class ElementFunction final : public Eigenfunction {
public:
  ElementFunction(const Domain &domain, Vector<Piece> pieces, double ripple, bool is_periodic)
      : Eigenfunction(domain), pieces_(std::move(pieces)), ripple_(ripple),
        is_periodic_(is_periodic) {}

  Vector<Complex> evaluate(Index derivative, const Vector<double> &t) const override {
    Vector<Complex> values(t.size()), series;
    auto latest = pieces_.end();
    for (Index k = 0; k < length(t); ++k) {
      const double point = std::clamp(t[k], domain().lower, domain().upper);
      const auto piece = std::partition_point(pieces_.begin(), pieces_.end(),
                                              [&](const Piece &own) { return own.upper < point; });
      if (piece == pieces_.end() || point < piece->lower)
        continue;
      if (std::exchange(latest, piece) != piece) {
        series = piece->series;
        for (Index d = 0; d < derivative; ++d)
          for (Complex &term : series = legendre_derivative(series))
            term /= piece->step;
      }
      values[k] = legendre_sum(series, ((point - piece->lower) - (piece->upper - point)) /
                                           (piece->upper - piece->lower));
    }
    return values;
  }

  /// On a ring, a zero at the seam counts too.
  Index zeros() const override {
    Vector<Complex> values;
    for (const Piece &piece : pieces_)
      for (Index k = 0, count = samples_a_degree * length(piece.series); k <= count; ++k)
        values.push_back(legendre_sum(piece.series, sample_place(k, count)));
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
  const Vector<Element> &elements = mesh.elements();
  double ripple = 0;
  for (const Decay &decay : expansion.decays())
    ripple = std::max(ripple, ripple_tails * decay.last);
  const double top = *std::max_element(expansion.scales.begin(), expansion.scales.end());
  Vector<Complex> samples;
  double largest = least_normal, place = 0;
  const Vector<Complex> *highest = &expansion.series[0][0];
  for (Index u = 0; u < op.unknowns(); ++u)
    for (Index n = 0; n < length(elements); ++n) {
      Vector<Complex> &series = expansion.series[n][u];
      scale<Complex>(std::exp(expansion.scales[n] - top), series);
      for (Index k = 0, count = length(series); k <= count; ++k)
        if (const double x = sample_place(k, count),
            own = std::abs(samples.emplace_back(legendre_sum(series, x)));
            own > largest) {
          largest = own;
          place = x;
          highest = &series;
        }
    }
  const Complex lobe = *std::find_if(samples.begin(), samples.end() - 1, [&](Complex value) {
    return std::abs(value) > lobe_share * largest;
  });
  const Complex factor = std::conj(lobe) / std::abs(lobe) / top_of_lobe(*highest, place);
  const Condition &end = op.equation().ends[0];
  Vector<std::shared_ptr<ElementFunction>> functions;
  for (Index u = 0; u < op.unknowns(); ++u) {
    Vector<Piece> pieces;
    for (Index n = 0; n < length(elements); ++n) {
      const Element &element = elements[n];
      scale<Complex>(factor, expansion.series[n][u]);
      pieces.push_back({element.lower, element.upper, op.turn(element.centre()) * element.half(),
                        std::move(expansion.series[n][u])});
    }
    functions.push_back(std::make_shared<ElementFunction>(
        op.domain(), std::move(pieces), std::clamp(ripple, least_sign, largest_ripple),
        end.is_periodic && end.multiplier == 1.0));
  }
  functions[0]->further.assign(functions.begin() + 1, functions.end());
  return functions[0];
}

} // namespace meptt::spectral
