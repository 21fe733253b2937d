#include "mep/reversal.hpp"

#include "mep/parity.hpp"

namespace meptt {
namespace {

void negate(const Vector<char> &chosen, Vector<Complex> &x) {
  for (Index k = 0; k < length(x); ++k)
    if (chosen[k] != 0)
      x[k] = 0.0 - x[k]; // A zero keeps its sign.
}

} // namespace

std::optional<Reversal> Reversal::of(const System &system, Index parameter) {
  const Index m = system[0].parameters();
  if (m >= Parity::bits || !is_polynomial(system))
    return std::nullopt;
  const auto bit = [&](Index j) { return Parity::Sum{2} << (j + m - parameter) % m; };
  Vector<Index> starts{0};
  for (const Equation &equation : system)
    starts.push_back(starts.back() + 2 * equation.size());
  Parity parity(starts.back());
  for (Index i = 0; i < length(system); ++i)
    for (Index l = 0; l < system[i].terms(); ++l) {
      const Exponents exponents = system[i].term(l).exponents(m);
      Parity::Sum sum = 0;
      for (Index j = 0; j < m; ++j)
        sum |= exponents[j] % 2 == 1 ? bit(j) : 0;
      const Index rows = starts[i], columns = rows + system[i].size();
      system[i].matrix(l).for_each([&](Index row, Index column, auto entry) {
        if (parity.is_free(1) && entry != 0.0)
          parity.link(rows + row, columns + column, sum);
      });
    }
  if (!parity.is_free(1))
    return std::nullopt;

  const Parity::Sum odd = parity.odd_bits(m + 1);
  Reversal reversal;
  for (Index j = 0; j < m; ++j)
    reversal.parameters_.push_back((odd & bit(j)) != 0 ? 1 : 0);
  Index next = 0;
  for (const Equation &equation : system)
    for (Vector<Negated> *side : {&reversal.rows_, &reversal.columns_})
      for (char &is_negated : side->emplace_back(equation.size()))
        is_negated = parity.is_odd(next++, odd) ? 1 : 0;
  return reversal;
}

Tuple Reversal::image(Tuple value) const {
  negate(parameters_, value);
  return value;
}

Eigenpair Reversal::image(Eigenpair pair) const {
  negate(parameters_, pair.value);
  for (Index i = 0; i < length(pair.right); ++i) {
    negate(columns_[i], pair.right[i]);
    negate(rows_[i], pair.left[i]);
  }
  return pair;
}

} // namespace meptt
