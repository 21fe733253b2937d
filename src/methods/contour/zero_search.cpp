#include "methods/contour/zero_search.hpp"

#include "mep/function.hpp"
#include "mep/kernel.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "verify/contour/quotient.hpp"

#include <utility>

namespace meptt::contour {
namespace {

using verify::longer_side;

/// Roots from rough power sums are of use up to this many.
constexpr Index most_leads = 6;
/// Each new zero takes another pass over the nodes, so a box with more is halved first.
constexpr Index most_retraced_nodes = 1000;
/// A zero on the contour is sought once the steps are this short, before they get shorter still.
constexpr std::array resolutions{0x1p-9, 0x1p-20, 0.0};
/// Halvings: of a box that Krylov's method or a count could not take, and towards the poles and
/// cuts of a caller's function.
constexpr int deepest_ritz = 10, deepest_blind = 4, deepest_irregular = 12;
/// More such boxes of one size lie along a long cut, or the function is analytic nowhere.
constexpr Index most_irregular = 24;
/// Halvings since the last new zero. It takes 100 to bring a box down to rounding errors, which a
/// large equation cannot afford.
constexpr Index most_cheap_halvings = 400, most_costly_halvings = 24;

/// Iterations may leave the question, where a caller's function need not be defined. Returns
/// whether the work was done.
template <class Work>
bool attempt_anywhere(Work work) {
  try {
    work();
    return true;
  } catch (const Error &error) {
    if (error.fault() != Fault::argument && !error.gives_way())
      throw;
    return false;
  }
}

} // namespace

Index ZeroSearch::zeros_known() const {
  return length(verify::known_values(context_.found, sheet_.parameter()));
}

bool ZeroSearch::submit(const Vector<Guess> &guesses) {
  const Index before = zeros_known();
  for (const Guess &guess : guesses)
    attempt_anywhere([&] { keep(corrected(guess)); });
  const bool has_gained = zeros_known() > before;
  if (has_gained) {
    halvings_in_vain_ = 0;
    context_.step("contour");
  }
  return has_gained;
}

/// Where a huge term has a singular matrix, every point solves the equation but for rounding. So it
/// does where the only terms of a row have underflowed.
bool ZeroSearch::is_artefact(const Eigenpair &pair) const {
  const Index p = sheet_.parameter();
  bool is_so = !is_clear(std::abs(pair.value[p]) + longer_side(sheet_.box()), pair.error[p]);
  verify::for_each_function(context_.system, [&](Index i, Index, const TermFunction &f) {
    const Equation &equation = context_.system[i];
    is_so = is_so || (f.rate() != 0.0 && std::abs(f.value(pair.value)) < least_size &&
                      equation.rounding(equation.weights(pair.value), pair.left[i], pair.right[i]) <
                          least_size);
  });
  return is_so;
}

/// Different values may share their vector here, as all do for a scalar equation.
void ZeroSearch::keep(Vector<Eigenpair> copies) {
  FoundSet &found = context_.found;
  if (copies.empty() || sheet_.lies_at_pole(copies[0]) || is_artefact(copies[0]) ||
      sheet_.box().excess(copies[0].value[sheet_.parameter()]) > longer_side(sheet_.box()))
    return;
  Eigenpair pair = copies[0];
  if (context_.keep({std::move(copies)}).is_new || pair.multiplicity > 1 || ritz_)
    return;
  for (Index k = 0; k < found.size(); ++k)
    if (!are_distinct(found[k], pair) || !is_clear(separation(found[k].value, pair.value),
                                                   clear_margin * epsilon * extent(pair.value)))
      return;
  if (is_simple(context_.system, Eigenvalue(pair)))
    found.append(std::move(pair));
}

/// The corrector sees the eigenvectors of a multiple value, but not its Jordan chains. Empty unless
/// the determinants show a multiple value at the centre.
Vector<Eigenpair> ZeroSearch::multiple_at(const Tuple &centre) const {
  constexpr double widest_cluster = 1e-3;
  constexpr Index largest_order = 1000; // It takes dense inverses.
  const System &system = context_.system;
  if (std::any_of(system.begin(), system.end(),
                  [](const Equation &own) { return own.size() > largest_order; }))
    return {};
  const std::optional<Eigenvalue> tuple = isolate(system, centre, widest_cluster);
  if (!tuple || tuple->multiplicity == 1)
    return {};
  return eigenspace_at(system, *tuple, tuple->multiplicity, tuple->error)
      .pairs(tuple->multiplicity);
}

/// Zero entries can make a root at 0 exactly multiple. Rounding then does not spread it, so an
/// iteration never arrives, and the multiplicity shows only at 0 itself.
Vector<Eigenpair> ZeroSearch::multiple_at_zero(Tuple value, const Vector<double> &error) const {
  if (is_clear(std::abs(value[sheet_.parameter()]), error[sheet_.parameter()]))
    return {};
  for (Index j = 0; j < length(value); ++j)
    value[j] = is_clear(std::abs(value[j]), error[j]) ? value[j] : 0;
  Vector<Eigenpair> copies;
  attempt_anywhere([&] { copies = multiple_at(value); });
  return copies;
}

Vector<Eigenpair> ZeroSearch::corrected(const Guess &guess) {
  Vector<Eigenpair> copies = std::move(context_.refine({guess}, false)[0].copies);
  Vector<Eigenpair> exact =
      copies.empty() ? copies : multiple_at_zero(copies[0].value, copies[0].error);
  return exact.empty() ? copies : exact;
}

bool ZeroSearch::find_multiplicity(const Guess &guess, double spread) {
  const Index before = zeros_known();
  attempt_anywhere([&] {
    const Vector<Eigenpair> own = corrected(guess);
    keep(multiple_at(own.empty() ? guess.value : own[0].value));
    if (zeros_known() == before)
      keep(multiple_at_zero(guess.value, Vector<double>(guess.value.size(), spread)));
  });
  return zeros_known() > before;
}

/// Returns where it slowed down.
std::optional<Complex> ZeroSearch::muller(Complex start, double spread, const Box &box) {
  constexpr int most_steps = 40;
  constexpr double accuracy = 1e-6; // relative to the spread; the corrector does the rest
  const verify::Outline::Function log = sheet_.quotient();
  const Complex side = std::polar(spread, 1.0);
  std::array<Complex, 3> x{start + side, start - side, start + Complex(0, 0.25) * side};
  std::array<Complex, 3> logs{log(x[0]), log(x[1]), log(x[2])};
  for (int steps = 0; steps < most_steps; ++steps) {
    const Complex step = verify::muller_step(x, logs);
    const Complex next = x[2] + step;
    if (!is_finite(next) || box.excess(next) > longer_side(box) / 2)
      return std::nullopt;
    if (std::abs(step) <= accuracy * spread + 4 * epsilon * std::abs(next))
      return next;
    x = {x[1], x[2], next};
    logs = {logs[1], logs[2], log(next)};
  }
  return x[2];
}

/// Muller's method avoids the known zeros, and the corrector needs fewer factorisations.
bool ZeroSearch::follow(Complex lead, double spread, const Box &box) {
  const auto guesses_at = [&](Complex z) {
    Vector<Guess> guesses;
    attempt_anywhere([&] { guesses = sheet_.characteristic().guesses(z); });
    return guesses;
  };
  if (box.excess(lead) > longer_side(box) / 2)
    return false;
  if (ritz_ && submit(guesses_at(lead)))
    return true;
  std::optional<Complex> zero;
  attempt_anywhere([&] { zero = muller(lead, spread, box); });
  if (!zero)
    return !ritz_ && submit(guesses_at(lead));
  const Vector<Guess> guesses = guesses_at(*zero);
  return submit(guesses) || std::any_of(guesses.begin(), guesses.end(), [&](auto &guess) {
           return find_multiplicity(guess, spread);
         });
}

bool ZeroSearch::run_ritz(const Box &box, Complex shift, Index count) {
  RitzSearch::Outcome outcome;
  attempt_anywhere([&] { outcome = ritz_->search(sheet_, box, shift, count); });
  submit(outcome.guesses);
  if (verify::encloses(box, sheet_.box()))
    sheet_.add_hints(outcome.hints);
  return outcome.has_converged;
}

void ZeroSearch::search_by_ritz(const Box &box, Complex target, Index count, int depth) {
  const bool is_inside =
      box.excess(target) < -std::min(verify::width(box), verify::height(box)) / 4 &&
      all_finite<Complex>(context_.system[0].weights(Tuple{target}));
  if (run_ritz(box, is_inside ? target : verify::generic_point(box), is_inside ? count : 0) ||
      count > 0 || depth == deepest_ritz || ++halvings_in_vain_ > most_costly_halvings)
    return;
  for (const Box &half : verify::halves(box))
    search_by_ritz(half, verify::generic_point(half), 0, depth + 1);
}

void ZeroSearch::complete(const Box &box, int blind_depth) {
  constexpr double lead_spread = 1.0 / 32;
  verify::Trace trace;
  bool may_run_ritz = ritz_ != nullptr, is_crowded = false;
  for (auto resolution = resolutions.begin(); resolution != resolutions.end();) {
    trace = sheet_.trace(box, *resolution);
    if (trace.is_settled && trace.turns <= 0)
      return;
    is_crowded = length(trace.nodes) > most_retraced_nodes;
    if (is_crowded)
      break;
    if (!trace.is_settled) {
      const double step =
          std::max(*resolution, half_precision) * std::min(verify::width(box), verify::height(box));
      if (!follow(trace.rough_at, step, verify::square(trace.rough_at, step / lead_spread)))
        ++resolution;
    } else if (trace.turns <= most_leads) {
      bool has_gained = false;
      for (const Complex lead : trace.zeros())
        has_gained = follow(lead, lead_spread * longer_side(box), box) || has_gained;
      if (!has_gained)
        break;
    } else if (std::exchange(may_run_ritz, false)) {
      run_ritz(box, verify::generic_point(box), 0);
    } else {
      break;
    }
  }
  blind_depth += trace.is_settled || is_crowded ? 0 : 1;
  if (blind_depth > deepest_blind || longer_side(box) < 1024 * epsilon * verify::outer_size(box) ||
      ++halvings_in_vain_ > (ritz_ ? most_costly_halvings : most_cheap_halvings))
    return;
  for (const Box &half : verify::halves(box))
    complete(half, blind_depth);
}

void ZeroSearch::complete_where_analytic(const Box &box) {
  Vector<Box> irregular{box};
  for (int depth = 0; depth < deepest_irregular && length(irregular) <= most_irregular; ++depth)
    for (const Box &whole : std::exchange(irregular, {}))
      for (const Box &half : verify::halves(whole)) {
        bool is_analytic = false;
        attempt_anywhere([&] { is_analytic = sheet_.irregular_term(half).empty(); });
        is_analytic ? complete(half) : irregular.push_back(half);
      }
  for (const Box &part : irregular)
    for (Index count = 0;
         count < most_leads && follow(verify::generic_point(part), longer_side(part) / 4, part);)
      ++count;
}

} // namespace meptt::contour
