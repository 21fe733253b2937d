#include "ode/shooting/orthogonal.hpp"

#include "linalg/products.hpp"
#include "ode/spectral/legendre.hpp"

namespace meptt::oscillation {
namespace {

/// A smaller overlap is a rounding error of its own integral.
constexpr double least_overlap = 1e-13;
/// With less than this share left, the function was one of the others, and the rest is noise.
constexpr double least_remainder = 1e-3;

using Shared = std::shared_ptr<const Eigenfunction>;

Vector<double> united(Vector<double> a, const Vector<double> &b) {
  a.insert(a.end(), b.begin(), b.end());
  std::sort(a.begin(), a.end());
  a.erase(std::unique(a.begin(), a.end()), a.end());
  return a;
}

/// It keeps the number of zeros of its first part.
class Combination final : public Eigenfunction {
public:
  explicit Combination(const Shared &first) : Eigenfunction(first->domain()) { add(1, first); }

  void add(double factor, const Shared &function) {
    if (const auto *nested = dynamic_cast<const Combination *>(function.get())) {
      for (const auto &[own, part] : nested->parts_)
        add(factor * own, part);
      return;
    }
    const auto same = std::find_if(parts_.begin(), parts_.end(),
                                   [&](const auto &part) { return part.second == function; });
    (same == parts_.end() ? parts_.emplace_back(0, function) : *same).first += factor;
  }
  void divide(double size) {
    for (auto &part : parts_)
      part.first /= size;
  }

  Vector<Complex> evaluate(Index derivative, const Vector<double> &t) const override {
    Vector<Complex> sum(t.size());
    for (const auto &[factor, part] : parts_)
      axpy<Complex>(factor, part->evaluate(derivative, t), sum);
    return sum;
  }
  Index zeros() const override { return parts_[0].second->zeros(); }
  Vector<double> edges() const override {
    Vector<double> all;
    for (const auto &part : parts_)
      all = united(std::move(all), part.second->edges());
    return all;
  }

private:
  Vector<std::pair<double, Shared>> parts_;
};

} // namespace

Shared orthogonalised(Shared function, const Vector<Shared> &others, const Weights &weights) {
  static const spectral::GaussRule rule(series_terms);
  Vector<double> edges = function->series(0).edges, t, widths;
  for (const Shared &other : others)
    edges = united(std::move(edges), other->edges());
  for (Index n = 1; n < length(edges); ++n)
    for (Index k = 0; k < series_terms; ++k) {
      t.push_back(edges[n - 1] + (edges[n] - edges[n - 1]) * (1 + rule.x[k]) / 2);
      widths.push_back((edges[n] - edges[n - 1]) * rule.weights[k]);
    }
  const Vector<double> weight = weights(t, widths);
  const auto product = [&](const Vector<Complex> &a, const Vector<Complex> &b) {
    double sum = 0;
    for (Index k = 0; k < length(t); ++k)
      sum += weight[k] * a[k].real() * b[k].real();
    return sum;
  };
  Vector<Complex> values = function->evaluate(0, t);
  const double size = extent(values), square = product(values, values);
  auto result = std::make_shared<Combination>(function);
  double largest = 0;
  for (const Shared &other : others) {
    const Vector<Complex> own = other->evaluate(0, t);
    const double own_square = product(own, own), share = product(own, values) / own_square;
    largest = std::max(largest, std::abs(share) * std::sqrt(own_square / square));
    axpy<Complex>(-share, own, values);
    result->add(-share, other);
  }
  if (!(largest > least_overlap && extent(values) > least_remainder * size))
    return function;
  result->divide(extent(values) / size);
  return result;
}

} // namespace meptt::oscillation
