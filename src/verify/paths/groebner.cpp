#include "verify/paths/groebner.hpp"

#include "linalg/residue.hpp"

#include <array>
#include <map>
#include <set>

namespace meptt::verify {
namespace {

constexpr Index most_unknowns = 23;
/// Twice this still fits an exponent.
constexpr int highest_degree = 127;
constexpr double term_updates_per_second = 1e7;

/// The degree, and then the exponents from the last unknown to the first.
struct Monomial {
  std::array<std::uint8_t, most_unknowns + 1> entries{};

  int degree() const { return entries[0]; }
  bool operator==(const Monomial &) const = default;
  /// In the graded reverse lexicographic order, the larger comes first.
  bool operator<(const Monomial &other) const {
    return degree() != other.degree() ? degree() > other.degree() : entries < other.entries;
  }
  bool divides(const Monomial &other) const {
    return std::equal(entries.begin(), entries.end(), other.entries.begin(), std::less_equal());
  }
  /// this * other^power, for a power of 1 or -1.
  Monomial times(const Monomial &other, int power = 1) const {
    Monomial result;
    for (std::size_t j = 0; j < entries.size(); ++j)
      result.entries[j] = static_cast<std::uint8_t>(entries[j] + power * other.entries[j]);
    return result;
  }
  Monomial lcm(const Monomial &other) const {
    Monomial result;
    for (std::size_t j = 1; j < entries.size(); ++j)
      result.entries[0] += result.entries[j] = std::max(entries[j], other.entries[j]);
    return result;
  }
};

using Sum = std::map<Monomial, Residue>;
/// Monic, with its leading term first.
using Polynomial = Vector<std::pair<Monomial, Residue>>;

/// Buchberger's algorithm, with his two criteria and the pairs of least degree first.
class Basis {
public:
  explicit Basis(double updates) : updates_left_(updates) {}

  bool is_affordable() const { return updates_left_ > 0; }

  /// Adds the remainder.
  void add(Sum sum) {
    Polynomial rest;
    while (!sum.empty() && is_affordable()) {
      const auto [monomial, factor] = *sum.begin();
      const auto divisor =
          std::find_if(active_.begin(), active_.end(),
                       [&, own = monomial](Index k) { return lead(k).divides(own); });
      if (factor != 0 && divisor != active_.end())
        add_multiple(sum, -factor, monomial, *divisor);
      else if (factor != 0)
        rest.emplace_back(monomial, factor);
      sum.erase(sum.begin());
    }
    if (rest.empty() || !is_affordable())
      return;
    const Residue inverse = rest[0].second.inverse();
    for (auto &term : rest)
      term.second *= inverse;
    if (rest[0].first.degree() > highest_degree)
      updates_left_ = 0;
    const Index last = length(polynomials_);
    polynomials_.push_back(std::move(rest));
    is_done_.emplace_back(last);
    for (Index k = 0; k < last; ++k)
      pairs_.emplace(lead(k).lcm(lead(last)), k, last);
    std::erase_if(active_, [&](Index k) { return lead(last).divides(lead(k)); });
    active_.push_back(last);
  }

  void complete(const Control &control) {
    while (!pairs_.empty() && is_affordable()) {
      control.check_time();
      const auto [lcm, a, b] = pairs_.extract(std::prev(pairs_.end())).value();
      is_done_[b][a] = true;
      if (lcm == lead(a).times(lead(b)) || is_chained(lcm, a, b))
        continue;
      Sum sum;
      add_multiple(sum, 1, lcm, a);
      add_multiple(sum, -1, lcm, b);
      add(std::move(sum));
    }
  }

  /// The monomials that no leading one divides, or nothing if they are infinitely many.
  std::optional<Index> standard_monomials(Index m) const {
    for (Index j = 1; j <= m; ++j)
      if (std::none_of(active_.begin(), active_.end(),
                       [&](Index k) { return lead(k).entries[j] == lead(k).degree(); }))
        return std::nullopt;
    return multiples({}, 1, m);
  }

private:
  const Monomial &lead(Index k) const { return polynomials_[k][0].first; }

  /// Adds the multiple of polynomial k whose leading term is factor * monomial.
  void add_multiple(Sum &sum, Residue factor, const Monomial &monomial, Index k) {
    const Monomial shift = monomial.times(lead(k), -1);
    auto place = sum.begin();
    for (const auto &[own, coefficient] : polynomials_[k]) {
      place = sum.try_emplace(place, own.times(shift));
      (place++)->second += factor * coefficient;
    }
    updates_left_ -= static_cast<double>(polynomials_[k].size());
  }

  bool is_chained(const Monomial &lcm, Index a, Index b) {
    const auto is_done = [&](Index i, Index j) { return is_done_[std::max(i, j)][std::min(i, j)]; };
    for (Index k = 0; k < length(polynomials_); ++k)
      if (k != a && k != b && lead(k).divides(lcm) && is_done(a, k) && is_done(b, k))
        return true;
    return false;
  }

  /// The standard ones among the multiples of a monomial by the unknowns from `first` on.
  Index multiples(const Monomial &monomial, Index first, Index m) const {
    if (std::any_of(active_.begin(), active_.end(),
                    [&](Index k) { return lead(k).divides(monomial); }))
      return 0;
    Index count = 1;
    for (Index j = first; j <= m; ++j) {
      Monomial next = monomial;
      ++next.entries[j];
      next.entries[0] = static_cast<std::uint8_t>(std::min(next.degree() + 1, 2 * highest_degree));
      count += multiples(next, j, m);
    }
    return count;
  }

  Vector<Polynomial> polynomials_;
  Vector<Index> active_; ///< those whose leading monomial no later one divides
  std::set<std::tuple<Monomial, Index, Index>> pairs_;
  Vector<Vector<bool>> is_done_;
  double updates_left_;
};

} // namespace

bool is_scalar(const System &system) {
  return std::all_of(system.begin(), system.end(), [](auto &own) { return own.size() == 1; });
}

std::optional<Index> count_roots(const System &system, double seconds, const Control &control) {
  const Index m = length(system);
  if (m > most_unknowns)
    return std::nullopt;
  Basis basis(seconds * term_updates_per_second);
  for (const Equation &equation : system) {
    Sum sum;
    for (Index l = 0; l < equation.terms(); ++l) {
      const Exponents exponents = equation.term(l).exponents(m);
      Monomial monomial;
      for (Index j = 0; j < m; ++j) {
        if (monomial.degree() + exponents[j] > highest_degree)
          return std::nullopt;
        monomial.entries[0] += monomial.entries[m - j] = static_cast<std::uint8_t>(exponents[j]);
      }
      equation.matrix(l).for_each(
          [&](Index, Index, auto entry) { sum[monomial] += Residue(l == 0 ? entry : -entry); });
    }
    basis.add(std::move(sum));
  }
  basis.complete(control);
  return basis.is_affordable() ? basis.standard_monomials(m) : std::nullopt;
}

} // namespace meptt::verify
