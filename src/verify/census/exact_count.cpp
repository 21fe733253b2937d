#include "verify/census/exact_count.hpp"

#include "support/random.hpp"

namespace meptt::verify {

/// Distinct tuples give a random combination of the Deltas distinct eigenvalues against Delta_0.
const RegularPart &ExactCount::part() {
  if (!part_) {
    linearize::Deltas<Residue> deltas = formulation_.deltas<Residue>(system_, control_);
    Matrix<Residue> sum(deltas.rows(), deltas.columns());
    Random random(16);
    for (; deltas.matrices.size() > 1; deltas.matrices.pop_back()) {
      const Residue weight = random.uniform();
      for (Index k = 0; k < length(sum.entries()); ++k)
        sum.data()[k] += weight * deltas.matrices.back().data()[k];
    }
    part_ = regular_part(sum, deltas.matrices[0], [&] { control_.check_time(); });
  }
  return *part_;
}

Index ExactCount::distinct() {
  if (!distinct_)
    distinct_ = part().distinct_values();
  return *distinct_;
}

bool has_exact_entries(const System &system) {
  constexpr int short_digits = 43; // One rounded number in a thousand ends in ten zero bits.
  const auto is_short = [](double x) {
    int exponent = 0;
    const double digits = std::ldexp(std::frexp(x, &exponent), short_digits);
    return digits == std::trunc(digits);
  };
  bool is_exact = true;
  for (const Equation &equation : system)
    for (const Coefficient &matrix : equation.matrices())
      matrix.for_each([&](Index, Index, auto entry) {
        is_exact = is_exact && is_short(std::real(entry)) && is_short(std::imag(entry));
      });
  return is_exact;
}

System without_cancellation(const System &system) {
  Random random(17);
  System generic;
  for (const Equation &equation : system) {
    Vector<Coefficient> matrices = equation.matrices();
    for (Coefficient &matrix : matrices)
      matrix.change_entries([&](auto &entry) { entry *= random.uniform(0.5, 1.5); });
    generic.push_back(equation.with(std::move(matrices)));
  }
  return generic;
}

} // namespace meptt::verify
