#include "verify/contour/contour.hpp"

#include "linalg/products.hpp"
#include "mep/kernel.hpp"
#include "mep/problem.hpp"
#include "mep/rounding.hpp"
#include "mep/symmetry.hpp"
#include "mep/tiny_equations.hpp"
#include "mep/work.hpp"
#include "support/error.hpp"
#include "verify/contour/quotient.hpp"
#include "verify/contour/resultant.hpp"
#include "verify/contour/winding.hpp"
#include "verify/grant.hpp"

#include <bit>
#include <iterator>

namespace meptt::verify {
namespace {

constexpr Index fewest_nodes = 16;
/// Nodes for each unit of the aspect ratio. Their distance is then below the contour's full width,
/// so that a zero on its axis shows at the nearest ones.
constexpr double nodes_per_aspect = 4;
/// With so many nodes, an excess that is rough in this share of the steps is noise, or comes from
/// more missing values than are worth counting.
constexpr Index nodes_to_tell_noise = 64;
constexpr double hopeless_share = 0.25;

/// Where the nodes do not resolve the first contour, its margin is multiplied by this.
constexpr double second_margin = 0.4;

/// A count is made unasked if it costs no more than this many searches, or than this much time.
constexpr double affordable_searches = 10, affordable_seconds = 2;

/// The reflections of the plane that the polynomial has, up to a constant, and the contour too.
struct Mirrors {
  Mirrors(const Context &context, Complex centre) {
    const System &system = context.system;
    const bool is_alone = system.size() == 1;
    const Symmetries own = is_alone ? Symmetries(system[0]) : Symmetries();
    conjugates = centre.imag() == 0 && (is_real(system) || own.is_hermitian);
    negates = centre == 0.0 && (own.is_even || context.reversal);
  }
  bool conjugates, negates;
};

Index first_nodes(const Ellipse &contour) {
  const double aspect = contour.width() > 0 ? std::max(contour.a, contour.b) / contour.width() : 1;
  return static_cast<Index>(std::bit_ceil(
      std::max<std::size_t>(fewest_nodes, static_cast<std::size_t>(nodes_per_aspect * aspect))));
}

/// The determinants that a count takes if its first nodes suffice.
double least_determinants(const Query &query, const Mirrors *mirrors) {
  const std::optional<Ellipse> area = wanted_area(query, FoundSet(query));
  const auto nodes = static_cast<double>(area ? first_nodes(*area) : fewest_nodes);
  return 2 +
         nodes / (mirrors && mirrors->conjugates ? 2 : 1) / (mirrors && mirrors->negates ? 2 : 1);
}

bool is_affordable(const Context &context) {
  constexpr Index usual_values = 40;
  const System &system = context.system;
  const Query &query = context.query;
  // Beyond this, the search is by tt and keeps the matrices sparse, and the count does not.
  constexpr Index largest_resultant = 500;
  if (!large_equation(system))
    return std::max(system[0].size(), system[1].size()) <= largest_resultant;
  const Index values = query.count > 0 ? 2 * std::min<Index>(query.count, max_order) : usual_values;
  const double allowed =
      std::max(affordable_searches * search_work(system, values, query.target.imag() == 0),
               affordable_seconds * work_per_second);
  if (contour_work(context) <= allowed)
    return true;
  const Mirrors mirrors(context, query.target);
  return least_determinants(query, &mirrors) * determinant_work(system) <= allowed;
}

/// The quotient at the nodes of one contour.
class Samples {
public:
  Samples(Context &context, const Quotient &quotient, const Ellipse &contour)
      : context_(context), quotient_(quotient), contour_(contour),
        mirrors_(context, contour.centre) {}

  const Vector<Complex> &logs() const { return logs_; }

  /// `count` is twice the number before, if there was one. False if a value is of no use.
  bool sample(Index count) {
    const Index stride = values_.empty() ? 1 : 2;
    Vector<Determinant::Value> values(count);
    for (Index j = 0; j < length(values_); ++j)
      values[2 * j] = values_[j];
    const Index period = mirrors_.negates ? count / 2 : count;
    const Index last = mirrors_.conjugates ? period / 2 : period - 1;
    context_.control.pool.for_each((last + 1) / stride, [&](Index k) {
      context_.control.check_time();
      const Index j = stride * (k + 1) - 1;
      values[j] = quotient_.determinant().at(contour_.at(node(j, count)));
    });
    // The polynomial is then real, up to a constant that node 0 shows.
    const Complex turn = mirrors_.negates ? negation_log(values[0]) : 0;
    for (Index j = last + 1; j < period; ++j)
      values[j] = {std::conj(values[period - j].log) + Complex(0, 2 * values[0].log.imag()) + turn,
                   values[period - j].solutions};
    for (Index j = period; j < count; ++j)
      values[j] = {values[j - period].log + turn, values[j - period].solutions};
    values_ = std::move(values);
    logs_.resize(count);
    for (Index j = 0; j < count; ++j)
      logs_[j] = divided(values_[j], contour_.at(node(j, count)));
    context_.step("count");
    return all_finite<Complex>(logs_);
  }

  Complex log_at(Complex mu) const { return divided(quotient_.determinant().at(mu), mu); }

private:
  /// The polynomial is even or odd. One more value tells which.
  Complex negation_log(const Determinant::Value &first) {
    if (!negation_log_)
      negation_log_ = context_.reversal
                          ? quotient_.determinant().at(-contour_.at(1)).log - first.log
                          : Complex();
    return *negation_log_;
  }

  Complex divided(const Determinant::Value &value, Complex mu) const {
    return value.solutions == values_[0].solutions ? quotient_.divided(value.log, mu) : infinity;
  }

  Context &context_;
  const Quotient &quotient_;
  Ellipse contour_;
  Mirrors mirrors_;
  std::optional<Complex> negation_log_;
  Vector<Determinant::Value> values_;
  Vector<Complex> logs_;
};

/// Muller's method from each suspect, and from each again while that brings more, up to the number
/// missing.
Vector<Guess> zeros_near(const Vector<Complex> &suspects, Index missing, Context &context,
                         Quotient &quotient) {
  const Index wanted = length(quotient.known()) + std::max(missing, length(suspects));
  Vector<Guess> all;
  for (Index before = -1; before < length(all);) {
    before = length(all);
    for (const Complex mu : suspects) {
      context.control.check_time();
      if (length(quotient.known()) >= wanted)
        return all;
      for (Guess &guess : quotient.find_zero(mu))
        all.push_back(std::move(guess));
    }
  }
  return all;
}

Index known_inside(const Quotient &quotient, const Ellipse &contour) {
  return std::count_if(quotient.known().begin(), quotient.known().end(),
                       [&](Complex value) { return contour.contains(value); });
}

/// Muller's method may stray to a zero outside the contour. The suspects themselves are then the
/// guesses.
Vector<Guess> leads(Context &context, Quotient quotient, const Winding &winding,
                    const Ellipse &contour) {
  const Vector<Complex> suspects = winding.suspects();
  const Index counted = known_inside(quotient, contour) + winding.turns();
  Vector<Guess> all;
  if (has_cheap_determinant(context.system)) {
    all = zeros_near(suspects, winding.turns(), context, quotient);
    if (known_inside(quotient, contour) >= counted)
      return all;
  }
  for (const Complex mu : suspects) {
    context.control.check_time();
    for (Guess &guess : quotient.determinant().guesses(mu))
      all.push_back(std::move(guess));
  }
  return all;
}

Verdict count_inside(Context &context, const Quotient &quotient, const Ellipse &contour) {
  const Index inside = known_inside(quotient, contour);
  const Index first = first_nodes(contour);
  // The unknown values outside are about as dense as those inside, and a node apart at worst.
  const Index most = std::clamp<Index>(4 * inside, 256, 2048);

  Samples samples(context, quotient, contour);
  for (Index count = first; samples.sample(count); count *= 2) {
    const Winding winding(contour, samples.logs());
    if (winding.is_level() && winding.agrees_at_probe(samples.log_at(winding.probe())))
      return {Grant::counted(),
              text("the argument principle, on ", count, " points of a contour round the wanted ",
                   "values, counts the ", inside, " that were found inside it")};
    if (winding.is_resolved() && winding.turns() > 0)
      return {.reason = text("the argument principle counts ", inside + winding.turns(),
                             " values inside its contour, of which ", inside, " were found"),
              .missing = winding.turns(),
              .leads = leads(context, quotient, winding, contour)};
    if (count >= nodes_to_tell_noise && winding.rough_share() > hopeless_share)
      break;
    if (2 * count > most)
      return {.reason = "the count by the argument principle did not settle, as happens when "
                        "values lie close to its contour",
              .leads = leads(context, quotient, winding, contour)};
  }
  return {.reason = "the count by the argument principle did not settle, as happens when the "
                    "problem is singular or its values are very sensitive"};
}

/// If the known values are as many as there can be, a circle round them all serves every question.
std::optional<Ellipse> whole_spectrum(const System &system, const Vector<Complex> &known) {
  if (static_cast<double>(known.size()) != pencil_order(system))
    return std::nullopt;
  return Ellipse{0, extent(known), extent(known)};
}

/// Whether a curve of solutions passes through this value of the parameter, entry by entry.
bool is_solved_at(const System &system, const Determinant &determinant, Complex mu) {
  const Vector<Determinant::Factor> factors = determinant.factors(mu);
  return std::any_of(factors.begin(), factors.end(), [&](const Determinant::Factor &factor) {
    Vector<double> offset = magnitudes(factor.point);
    scale<double>(epsilon, offset);
    return std::all_of(system.begin(), system.end(), [&](const Equation &equation) {
      return is_solved_near(equation, factor.point, offset);
    });
  });
}

/// The count has shown that these lie outside, although their errors reach the wanted area.
void drop_outside(FoundSet &found, Index parameter, const Ellipse &area, const Ellipse &contour) {
  const auto misleads = [&](const Eigenpair &pair) {
    const Complex value = pair.value[parameter];
    return !contour.contains(value) && !is_clear(area.gap(value), pair.error[parameter]);
  };
  for (Index k = 0; k < found.size(); ++k)
    if (misleads(found[k]))
      for (Eigenpair &pair : found.take_all())
        if (!misleads(pair))
          found.append(std::move(pair));
}

} // namespace

bool counts_by_contour(const Context &context) {
  const Index wish = context.control.settings.contour_count;
  return wish > 0 && has_determinant(context.system) && (wish > 1 || is_affordable(context));
}

double contour_work(const Context &context) {
  return least_determinants(context.query, nullptr) * determinant_work(context.system);
}

/// By Jensen's formula, it is the rate at which the mean of log |f| grows with the contour.
double expected_values(const Context &context) {
  constexpr Index nodes = 8;
  constexpr double growth = 0.01;
  const System &system = context.system;
  const Query &query = context.query;
  if (query.count > 0 || !query.box.is_bounded() || !has_determinant(system) ||
      !has_cheap_determinant(system))
    return 0;
  if (!context.warm_start.empty())
    return static_cast<double>(context.warm_start.size());
  const Ellipse area = wanted_area(query, context.found).value();
  double sum = 0;
  try {
    const auto determinant =
        determinant_of(system, query.parameter, std::abs(area.centre) + std::max(area.a, area.b));
    for (Index j = 0; j < nodes; ++j)
      for (const double sign : {1, -1}) {
        const Complex w = std::exp(sign * growth / 2) * node(4 * j + 1, 4 * nodes);
        sum += sign * determinant->at(area.at(w)).log.real();
      }
  } catch (const Error &error) {
    if (!error.gives_way())
      throw;
    return 0;
  }
  return is_finite(sum) ? std::clamp(sum / (nodes * growth), 0.0, pencil_order(system)) : 0;
}

Verdict count_by_contour(Context &context) {
  if (!has_determinant(context.system))
    return {.reason = "no count applies: the argument principle needs m = 2, or one large "
                      "equation among tiny ones"};
  if (!counts_by_contour(context))
    return {.reason = "the values were not counted; contour_count = 2 would count them"};
  const Index parameter = plane_parameter(context.query);
  std::optional<Ellipse> area = counted_area(context);
  if (!area)
    area = whole_spectrum(context.system, known_values(context.found, parameter));
  if (!area)
    return {.reason =
                context.found.size() < context.query.count
                    ? "no contour encloses the wanted values, as too few were found"
                    : "no contour encloses the wanted values, as they may lie at any distance"};

  const double margin = contour_margin(*area, found_discs(context.found, parameter));
  const double typical = std::abs(area->centre) + std::max(area->a, area->b) + margin;
  try {
    const auto determinant = determinant_of(context.system, parameter, typical);
    const Complex anywhere = area->grown(margin).at(node(1, fewest_nodes));
    if (!has_clear_ranks(context.system, parameter, anywhere, context.control))
      return {.reason =
                  "the argument principle cannot tell some huge solutions from infinite ones"};
    if (context.singular && is_solved_at(context.system, *determinant, anywhere))
      return {.reason = "the argument principle cannot count a singular problem"};
    const Quotient quotient(*determinant, context.found, parameter, is_real(context.system));
    Ellipse contour = area->grown(margin);
    Verdict verdict = count_inside(context, quotient, contour);
    if (!verdict.claim && verdict.missing == 0) {
      Vector<Guess> leads = std::move(verdict.leads);
      contour = area->grown(second_margin * margin);
      verdict = count_inside(context, quotient, contour);
      verdict.leads.insert(verdict.leads.end(), leads.begin(), leads.end());
    }
    if (verdict.claim) {
      context.singular = false; // What passed for a curve was the pseudospectrum of far values.
      drop_outside(context.found, parameter, *area, contour);
    }
    return verdict;
  } catch (const Error &error) {
    if (!error.gives_way())
      throw;
    return {.reason = text("the argument principle does not apply: ", error.what())};
  }
}

Verdict count_by_resultant(Context &context) {
  const Index parameter = context.query.parameter;
  const std::optional<Ellipse> area = wanted_area(context.query, context.found);
  if (!area || context.control.settings.contour_count == 0)
    return {.reason = "the values were not counted"};
  const double margin = contour_margin(*area, found_discs(context.found, parameter));
  const auto determinant = resultant_of(context.system, parameter);
  const Quotient quotient(*determinant, context.found, parameter, is_real(context.system));
  return count_inside(context, quotient, area->grown(margin));
}

} // namespace meptt::verify
