#include "ode/sampling.hpp"

#include "mep/rounding.hpp"
#include "ode/collocation/chebyshev.hpp"
#include "ode/collocation/collocation.hpp"

namespace meptt {

SamplePoints::SamplePoints(const Ode &ode, Index i, Index points, double lower, double upper) {
  Domain domain = ode.domain(i);
  const bool keeps_first = ode[i].ends[0].is_bounded() && is_finite(domain.lower);
  if (!domain.has_map())
    domain = {is_finite(domain.lower) ? domain.lower : lower,
              is_finite(domain.upper) ? domain.upper : upper};
  Vector<double> x = chebyshev_points(points);
  x.erase(x.begin(), x.begin() + (keeps_first ? 0 : 1));
  x.resize(points - eliminated_points(ode, i));
  for (const double own : x) {
    t.push_back(domain.t_at(own));
    widths.push_back(std::abs(own) == 1 ? 0 : std::sqrt(1 - own * own) / domain.slopes(own)[0]);
  }
}

Vector<Complex> standardized(Vector<Complex> x) {
  const double size = extent(x);
  if (!(std::isnormal(size) && all_finite<Complex>(x))) { // The mode lies between two points.
    std::fill(x.begin(), x.end(), 1 / std::sqrt(static_cast<double>(x.size())));
    return x;
  }
  Complex top = 0;
  double most = 0, square = 0;
  for (Complex &entry : x) {
    const double own = std::norm(entry *= 1 / size);
    square += own;
    if (own > most * (1 + half_precision)) { // Rounding must not choose among equals.
      most = own;
      top = entry;
    }
  }
  const Complex factor = std::conj(top) / std::sqrt(most * square);
  for (Complex &entry : x)
    entry = factor.imag() == 0 ? factor.real() * entry
                               : (entry == top ? std::sqrt(most / square) : factor * entry);
  return x;
}

} // namespace meptt
