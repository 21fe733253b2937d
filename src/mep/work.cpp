#include "mep/work.hpp"

#include "mep/tiny_equations.hpp"

namespace meptt {
namespace {

/// A Schur form, for each n^3.
constexpr double schur_work = 25;

/// The matrices of order n that stand for the large equation at one shift.
double blocks(const System &system, Index large) {
  return tensor_size(system) / static_cast<double>(system[large].size());
}

double cube(Index n) { return std::pow(static_cast<double>(n), 3); }

} // namespace

double search_work(const System &system, Index values, bool is_real_shift) {
  constexpr double steps_for_value = 3, least_steps = 40; // of Arnoldi's method
  constexpr double rounds_for_pair = 8, overhead_for_pair = 1e6;
  const double order = pencil_order(system);
  const double count = std::min(static_cast<double>(values), order);
  const double steps = std::min(steps_for_value * count + least_steps, order);
  const std::optional<Index> large = large_equation(system);
  double work = 2 * streaming_work * order * steps * steps + 3 * schur_work * std::pow(steps, 3);
  for (const Equation &equation : system) {
    if (!large)
      work += 2 * schur_work * cube(equation.size()) +
              10 * steps * order * static_cast<double>(equation.size());
    work += count * (overhead_for_pair + rounds_for_pair * step_work(equation));
    if (!large || equation.size() <= largest_corrected)
      work += 2 * count * equation.factor_work();
  }
  if (large)
    work +=
        blocks(system, *large) * (system[*large].factor_work() + steps * step_work(system[*large]));
  return (is_real_shift && is_real(system) ? 1 : operation_work<Complex> / 2) * work;
}

double determinant_work(const System &system) {
  const std::optional<Index> large = large_equation(system);
  return operation_work<Complex> *
         (large ? blocks(system, *large) * system[*large].factor_work()
                : schur_work / 2 * (cube(system[0].size()) + cube(system[1].size())));
}

} // namespace meptt
