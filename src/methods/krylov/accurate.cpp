#include "methods/krylov/accurate.hpp"

#include "mep/corrector.hpp"
#include "mep/kernel.hpp"
#include "mep/rounding.hpp"

namespace meptt {
namespace {

/// Newton's step from a member of a ring of k is 1 / (2 pi) of the way to the next. One that is
/// below this share of that way leaves an error of its square, which is half_precision.
constexpr double settled_share = 0x1p-13;

struct Candidate {
  Index first, count; ///< among the guesses
  double gap;         ///< to the next other value
  Vector<Eigenpair> copies{};
};

/// An ill-conditioned pair may be a member of a ring. Its residual in doubled precision decides.
/// The step is that from the Ritz value, since the gap is that to the other Ritz values.
bool settle(const Equation &equation, const Guess &guess, double gap, Eigenpair &pair) {
  const RayleighForm form(equation, guess.value, pair.left[0], pair.right[0]);
  const Complex step = -form.defect / form.slopes[0];
  pair.value[0] = guess.value[0] + step;
  if (pair.real)
    pair.value[0].imag(0);
  pair.is_accurate = true;
  return std::abs(step) <= settled_share * gap;
}

/// The pair of a guess with both vectors, as it is or after a step with the shift's factors.
/// Failing that, the corrector's, if it is simple and as near as a settled one.
std::optional<Eigenpair> pair_of(const Context &context, DiscSearch &search, Guess &guess,
                                 const Candidate &own) {
  const System &system = context.system;
  const double tolerance = context.control.settings.tolerance;
  std::optional<Eigenpair> pair = accept(system, guess, tolerance);
  if (pair || guess.left.empty() || !search.purify(guess))
    return pair;
  if ((pair = accept(system, guess, tolerance)) || own.count > 1)
    return pair;
  Correction corrected = correct(system, guess, tolerance);
  if (corrected.maybe_multiple || separation(corrected.last, guess.value) > settled_share * own.gap)
    return std::nullopt;
  return std::move(corrected.pair);
}

Vector<Eigenpair> accepted(const Context &context, DiscSearch &search, const Candidate &own,
                           Index p, double scale) {
  Guess *guesses = &search.guesses[own.first];
  Vector<Eigenpair> copies;
  for (Index k = 0; k < own.count; ++k) {
    std::optional<Eigenpair> pair = pair_of(context, search, guesses[k], own);
    if (!pair || may_be_infinite(pair->value, pair->error) ||
        (k > 0 && (are_distinct(*pair, copies[0]) || pair->real != copies[0].real)))
      return {};
    if (clear_margin * pair->error[p] > half_precision * scale &&
        (own.count > 1 || context.system.size() > 1 ||
         !settle(context.system[0], guesses[k], own.gap, *pair)))
      return {};
    pair->multiplicity = own.count;
    copies.push_back(std::move(*pair));
  }
  Eigenpair &first = copies[0];
  for (const Eigenpair &copy : copies)
    first.error[p] = std::max({first.error[p], copy.error[p], separation(copy.value, first.value)});
  for (Eigenpair &copy : copies)
    std::tie(copy.value, copy.error) = std::pair(first.value, first.error);
  return copies;
}

/// The position of a found pair with nearly this value, and this cosine with its vector; or -1.
Index found_near(const FoundSet &found, const Guess &guess, double gap, double cosine) {
  return found.find(guess.value, pointers(guess.right), settled_share * gap, cosine);
}

/// Copies from another shift have another basis, so for them the value and their number decide.
bool is_found(const FoundSet &found, const Guess &guess, double gap, Index copies) {
  const Index k = found_near(found, guess, gap, copies > 1 ? 0 : 1 - settled_share * settled_share);
  return k >= 0 && found[k].multiplicity >= copies;
}

/// The errors of an accurate pair may reach its neighbours, for whose copy it would then pass.
void keep(Context &context, Vector<Eigenpair> copies) {
  if (!copies[0].is_accurate) {
    context.keep({std::move(copies)});
    return;
  }
  if (is_real(context.system) && !copies[0].real)
    context.found.append(conjugate(copies[0]));
  context.found.append(std::move(copies[0]));
}

} // namespace

void keep_accurate(Context &context, DiscSearch &search, Index p, double scale) {
  const Vector<Guess> &guesses = search.guesses;
  Vector<Guess> rest;
  // The conjugates of a real problem come with the upper half-plane, and then cost nothing.
  for (const bool upper : {true, false}) {
    Vector<Candidate> candidates;
    for (Index first = 0; first < length(guesses); first += guesses[first].multiplicity) {
      const Guess &guess = guesses[first];
      Candidate own{first, std::min(guess.multiplicity, length(guesses) - first), scale};
      for (Index k = 0; k < length(guesses); ++k)
        if (k < first || k >= first + own.count)
          own.gap = std::min(own.gap, separation(guesses[k].value, guess.value));
      if ((guess.value[p].imag() >= 0) == upper &&
          !is_found(context.found, guess, own.gap, own.count))
        candidates.push_back(std::move(own));
    }
    context.control.pool.for_each(length(candidates), [&](Index k) {
      context.control.check_time();
      Candidate &own = candidates[k];
      own.copies = accepted(context, search, own, p, scale);
    });
    for (Candidate &own : candidates)
      if (own.copies.empty() || (found_near(context.found, guesses[own.first], own.gap, 0) >= 0 &&
                                 !is_found(context.found, guesses[own.first], own.gap, own.count)))
        rest.insert(rest.end(), guesses.begin() + own.first,
                    guesses.begin() + own.first + own.count);
      else if (!is_found(context.found, guesses[own.first], own.gap, own.count))
        keep(context, std::move(own.copies));
  }
  // With a left vector, the corrector would not factorise, and so not look for further copies.
  for (Guess &guess : rest)
    guess.left.clear();
  for (Ring &ring : search.rings)
    for (Guess &guess : ring.guesses)
      guess.left.clear();
  search.guesses = std::move(rest);
  search.purify = nullptr;
}

} // namespace meptt
