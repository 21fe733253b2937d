#include "verify/contour/resultant.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"

namespace meptt::verify {
namespace {

class ProductOverCurves final : public Determinant {
public:
  ProductOverCurves(const System &system, Index parameter)
      : guide_(system[guide_equation(system, parameter)]),
        second_(system[1 - guide_equation(system, parameter)]), other_(1 - parameter) {}

  Value at(Complex mu) const override {
    Complex log = 0;
    for (const Factor &factor : factors(mu, log))
      log += factor.log;
    return {log, 0};
  }

  Vector<Factor> factors(Complex mu) const override {
    Complex unused;
    return factors(mu, unused);
  }

private:
  /// The result does not depend on it. It is off the axes, where the roots gather.
  static constexpr Complex base{0.23, 0.41};

  Vector<Factor> factors(Complex mu, Complex &log_of_rest) const {
    Tuple point(2, mu);
    point[other_] = base;
    const auto lu = guide_.factor(guide_.weights(point));
    log_of_rest = static_cast<double>(second_.size()) * lu->log_determinant();
    Matrix<Complex> quotient = guide_.matrix(other_ + 1).dense<Complex>();
    lu->solve(quotient);
    if (!all_finite<Complex>(quotient))
      return {{point, infinity}};
    const Vector<Complex> weights = second_.weights(point);
    Vector<Factor> all;
    for (const Complex c : eigen(std::move(quotient), Vectors::none).values) {
      Vector<Complex> own = weights;
      scale<Complex>(c, own);
      own[other_ + 1] -= 1;
      point[other_] = base + 1.0 / c;
      all.push_back({point, second_.factor(own)->log_determinant()});
    }
    return all;
  }

  const Equation &guide_, &second_;
  Index other_;
};

} // namespace

Index guide_equation(const System &system, Index parameter) {
  const auto cost = [&](Index i) {
    return std::pair(!system[i].matrix(2 - parameter).is_hermitian(), system[i].size());
  };
  return cost(0) <= cost(1) ? 0 : 1;
}

std::unique_ptr<Determinant> resultant_of(const System &system, Index parameter) {
  return std::make_unique<ProductOverCurves>(system, parameter);
}

} // namespace meptt::verify
