#include "mep/delta/delta.hpp"

#include "support/error.hpp"
#include "tt/operator_rounding.hpp"

#include <bit>

namespace meptt {
namespace {

/// Multiplications to extend an environment over all cores.
template <class T>
double pass_cost(const TtOperator<T> &a, Index frame_rank) {
  const double square = std::pow(static_cast<double>(frame_rank), 2);
  double cost = 0;
  for (const OperatorCore<T> &core : a)
    cost += square * (square * static_cast<double>(length(core.terms) * core.left) +
                      static_cast<double>(core.link_count()));
  return cost;
}

template <class T>
double rounding_cost(const TtOperator<T> &a) {
  double cost = 0;
  for (const OperatorCore<T> &core : a)
    cost += 4 * static_cast<double>(length(core.terms) * core.right) *
            std::pow(static_cast<double>(core.left), 2);
  return cost;
}

} // namespace

template <class T>
TtOperator<T> delta_operator(Index m, Index l, const MatrixSource<T> &matrix) {
  if (m > 40)
    fail(Fault::memory, "a Delta operator with m = ", m, " has too many terms for any memory");
  // A set of columns is a bit mask. Its index counts the smaller masks with as many bits.
  const std::uint64_t sets = std::uint64_t{1} << m;
  Vector<Index> index(sets);
  Vector<Index> ranks(m + 1);
  for (std::uint64_t set = 0; set < sets; ++set)
    index[set] = ranks[std::popcount(set)]++;

  TtOperator<T> delta;
  for (Index i = 0; i < m; ++i) {
    Vector<CoreTerm<T>> terms(m);
    for (Index j = 0; j < m; ++j) {
      terms[j].matrix = matrix(i, j + 1 == l ? 0 : j + 1);
      terms[j].links.reserve(ranks[i] * (m - i) / m);
    }
    delta.push_back({ranks[i], terms[0].matrix.rows(), ranks[i + 1], std::move(terms)});
  }
  // The row after a set takes a column j outside it. Each larger member is one inversion.
  for (std::uint64_t set = 0; set + 1 < sets; ++set)
    for (Index j = 0; j < m; ++j)
      if (const std::uint64_t larger = set | std::uint64_t{1} << j; larger != set)
        delta[std::popcount(set)].terms[j].links.push_back(
            {index[set], index[larger], std::popcount(set >> j) % 2 == 0 ? 1.0 : -1.0});
  return delta;
}

double delta_bytes(const Vector<Index> &sizes, bool complex, Index frame_rank) {
  const auto m = static_cast<double>(sizes.size());
  const double scalar = complex ? sizeof(Complex) : sizeof(double);
  const double link = complex ? sizeof(Link<Complex>) : sizeof(Link<double>);
  const double environment = scalar * std::pow(static_cast<double>(frame_rank), 2);
  double bytes = std::exp2(m) * (sizeof(Index) + link * m / 2 + 2 * environment);
  for (const Index n : sizes)
    bytes += scalar * m * std::pow(static_cast<double>(n), 2);
  return bytes;
}

template <class T>
bool round_if_cheaper(TtOperator<T> &delta, double tolerance, Index frame_rank, double passes,
                      double memory_limit) {
  const double exact = pass_cost(delta, frame_rank);
  if (tolerance == 0 || rounding_cost(delta) > passes * exact ||
      rounding_bytes(delta) > memory_limit)
    return false;
  TtOperator<T> candidate = rounded(delta, tolerance);
  if (pass_cost(candidate, frame_rank) >= exact)
    return false;
  delta = std::move(candidate);
  return true;
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template TtOperator<T> delta_operator(Index, Index, const MatrixSource<T> &);                    \
  template bool round_if_cheaper(TtOperator<T> &, double, Index, double, double);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
#undef MEPTT_INSTANTIATE

} // namespace meptt
