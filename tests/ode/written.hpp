// Differential equations that are stated term by term.
#pragma once

#include "tests/ode/typed.hpp"

namespace ode_test {

/// factor lambda^power times a derivative of an unknown, for m = 1.
struct Part {
  int32_t derivative = 0;
  Complex factor = 1;
  int64_t power = 0, unknown = 0;
  std::function<Complex(Complex)> function{};
  int32_t end = MEPTT_LOWER_END; ///< in a condition
};
using Sums = std::vector<std::vector<Part>>;

inline Part at_end(int32_t end, int32_t derivative, Complex factor = 1, int64_t power = 0,
                   int64_t unknown = 0) {
  return {derivative, factor, power, unknown, {}, end};
}

/// The handle owns copies of the functions.
inline Ode written(double lower, double upper, const Sums &rows, const Sums &conditions = {}) {
  const auto owner = std::make_shared<std::pair<Ode, Sums>>(make_ode(meptt_ode_create, 1), rows);
  meptt_ode *ode = owner->first.get();
  ok(meptt_ode_set_interval(ode, 0, lower, upper));
  const auto has_square = [](const std::vector<Part> &sum) {
    return std::any_of(sum.begin(), sum.end(), [](const Part &part) { return part.power == 2; });
  };
  if (std::any_of(rows.begin(), rows.end(), has_square)) {
    const int64_t one = 1, two = 2;
    const auto terms = make(meptt_problem_destroy, meptt_problem_create, 1, &one);
    ok(meptt_problem_add_monomial(terms.get(), &two, nullptr));
    ok(meptt_ode_set_terms(ode, terms.get()));
  }
  const meptt_batch_coefficient_callback relay = [](const double *t_re, const double *t_im,
                                                    int64_t count, void *data, double *re,
                                                    double *im) {
    for (int64_t k = 0; k < count; ++k) {
      const Complex value = static_cast<Part *>(data)->function({t_re[k], t_im[k]});
      re[k] = value.real();
      im[k] = value.imag();
    }
  };
  for (int64_t row = 0; row < std::ssize(rows); ++row)
    for (Part &part : owner->second[row])
      ok(meptt_ode_add_term(ode, 0, row, part.unknown, part.derivative, part.power - 1,
                            part.factor.real(), part.factor.imag(), part.function ? relay : nullptr,
                            &part));
  for (int64_t row = 0; row < std::ssize(conditions); ++row)
    for (const Part &part : conditions[row])
      ok(meptt_ode_add_to_condition(ode, 0, row, part.end, part.unknown, part.derivative,
                                    part.power - 1, part.factor.real(), part.factor.imag()));
  return {owner, ode};
}

/// The list is counted, and holds each value within its error estimate and the tolerance.
inline void check_holds(const Solved &solved, const std::vector<Complex> &expected,
                        double known_to = 1e-15) {
  CHECK_MESSAGE(solved.completeness() == MEPTT_COUNTED, solved.reason());
  REQUIRE(solved.count() == std::ssize(expected));
  for (const Complex value : expected) {
    CAPTURE(value);
    bool is_held = false;
    for (int64_t k = 0; k < solved.count(); ++k)
      is_held = is_held || std::abs(complex_last(solved, k) - value) <=
                               std::min(error_of(solved, k), 1e-10 * (1 + std::abs(value))) +
                                   known_to * (1 + std::abs(value));
    CHECK(is_held);
  }
}

/// Of two real modes, with the weight 1, by Simpson's rule.
inline double overlap(const Solved &solved, int64_t a, int64_t b, double lower, double upper) {
  constexpr int steps = 4000;
  std::array<double, 3> sums{};
  for (int n = 0; n <= steps; ++n) {
    const double t = lower + (upper - lower) * n / steps,
                 weight = n % steps == 0 ? 1 : 2 + n % 2 * 2;
    const double first = solved.at(a, 0, t)[0], second = solved.at(b, 0, t)[0];
    sums = {sums[0] + weight * first * second, sums[1] + weight * first * first,
            sums[2] + weight * second * second};
  }
  return std::abs(sums[0]) / std::sqrt(sums[1] * sums[2]);
}

inline std::string error_of_solve(const Ode &ode, const Options &options, meptt_status expected) {
  meptt_modes *modes = nullptr;
  REQUIRE(meptt_ode_solve(ode.get(), options.get(), &modes) == expected);
  return meptt_last_error();
}

} // namespace ode_test
