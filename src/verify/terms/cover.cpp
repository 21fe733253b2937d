#include "verify/terms/cover.hpp"

#include "mep/function.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "verify/contour/quotient.hpp"
#include "verify/grant.hpp"
#include "verify/terms/wanted.hpp"

#include <set>

namespace meptt::verify {
namespace {

/// The contour lies outside the area by these shares of its extent in that direction, and in the
/// other, since values tend to lie on the lines that users choose.
constexpr double own_margin = 1.0 / 61, cross_margin = 1.0 / 997;
/// A caller's function need be analytic only in the area, so the margin shrinks until it passes.
constexpr std::array margin_shares{1.0, 1.0 / 64, 0.0};
/// Each sheet is a whole solve.
constexpr Index most_sheets = 256;
/// Branch points whose real parts agree to so many rounding errors share a line.
constexpr double line_roundings = 16;

using Turns = Vector<Index>; ///< for each term with a cut

/// The terms with a cut, each once, though several equations may have it.
Vector<const TermFunction *> terms_with_cuts(const System &system) {
  Vector<const TermFunction *> terms;
  for_each_function(system, [&](Index, Index, const TermFunction &f) {
    if (f.has_cut() && std::none_of(terms.begin(), terms.end(),
                                    [&](auto *other) { return other->name() == f.name(); }))
      terms.push_back(&f);
  });
  return terms;
}

/// It keeps away from the poles and branch points outside, and adds few roots of an exponential.
Box with_margin(const System &system, Index parameter, const Box &area, double share) {
  constexpr double least_extent = 1e-9; // of a point or a line, relative to its place
  const double least = least_extent * (outer_size(area) > 0 ? outer_size(area) : 1);
  double most = infinity;
  for_each_function(system, [&](Index, Index, const TermFunction &f) {
    if (f.parameter() != parameter)
      return;
    most = std::min(most, 1 / (16 * std::abs(f.rate())));
    for (const Complex point : f.singularities())
      if (const double gap = area.excess(point); is_clear(gap, least))
        most = std::min(most, gap / 4);
  });
  const auto margin = [&](double own, double cross) {
    const double usual = std::min(most, std::max(own_margin * own, cross_margin * cross));
    return std::max(share * usual, share > 0 || own < least ? least : 0);
  };
  return grown(area, margin(width(area), height(area)), margin(height(area), width(area)));
}

/// A point on each stretch of the sides between the cuts, and one on each cut. Every part into
/// which the cut of one term divides the box reaches a side, since arg p is harmonic.
Vector<Complex> sheet_samples(const Vector<const TermFunction *> &terms, const Box &box) {
  Vector<Complex> branch_points;
  for (const TermFunction *f : terms)
    for (const Complex point : f->singularities())
      branch_points.push_back(point);
  Vector<Complex> samples{generic_point(box)};
  const std::array<Complex, 4> ends = corners(box);
  for (Index side = 0; side < 4; ++side) {
    const Complex a = ends[side], b = ends[(side + 1) % 4];
    std::set<double> breaks{0, 1};
    for (Index k = 0; k < length(terms) && a != b; ++k)
      for (const double t : terms[k]->cut_crossings(a, b))
        breaks.insert(t);
    for (Index k = 0; k < length(branch_points) && a != b; ++k)
      breaks.insert(std::clamp(((branch_points[k] - a) / (b - a)).real(), 0.0, 1.0));
    for (auto t = breaks.begin(); *t < 1; ++t)
      for (const double place : {*t, (*t + *std::next(t)) / 2})
        samples.push_back(a + place * (b - a));
  }
  std::erase_if(samples, [&](Complex z) {
    return std::any_of(branch_points.begin(), branch_points.end(), [&](Complex point) {
      return std::abs(z - point) <=
             2 * line_roundings * epsilon * (std::abs(point) + longer_side(box));
    });
  });
  return samples;
}

/// The turns of the continuations from the anchor that give the terms' own values in the box. Where
/// cuts may cross, a combination can occur away from the sides, so all are taken.
std::set<Turns> sheets_in(const Vector<const TermFunction *> &terms, const Box &box,
                          Complex anchor) {
  Vector<TermFunction> continued;
  for (const TermFunction *f : terms)
    continued.push_back(f->continued(anchor, 0));
  std::set<Turns> met;
  for (const Complex z : sheet_samples(terms, box)) {
    Turns turns;
    for (const TermFunction &f : continued)
      turns.push_back(
          f.least_turns(f.turns_to_principal(z, line_roundings * epsilon * std::abs(z))));
    met.insert(std::move(turns));
  }
  if (met.empty())
    met.emplace(terms.size());
  if (std::all_of(terms.begin(), terms.end(),
                  [&](auto *f) { return f->has_parallel_cut(*terms[0]); }))
    return met;
  std::set<Turns> all{Turns()};
  for (Index k = 0; k < length(terms); ++k) {
    std::set<Turns> longer;
    for (const Turns &start : all)
      for (const Turns &own : met) {
        Turns next = start;
        next.push_back(own[k]);
        longer.insert(std::move(next));
      }
    all = std::move(longer);
    if (length(all) > most_sheets)
      fail(Fault::unsuitable, "the region cannot be split along the cut of ", terms[k]->name(),
           ": with those before, it gives more than ", most_sheets,
           " sheets. Ask for a region that fewer cuts cross");
  }
  return all;
}

System continued_system(const System &system, const Vector<const TermFunction *> &cut_terms,
                        Complex anchor, const Turns &turns) {
  System continued;
  for (const Equation &equation : system) {
    Vector<Term> terms;
    for (Index l = 0; l < equation.terms(); ++l) {
      const TermFunction *own = terms.emplace_back(equation.term(l)).function();
      for (Index k = 0; own && k < length(cut_terms); ++k)
        if (cut_terms[k]->name() == own->name())
          terms.back() = Term(own->continued(anchor, turns[k]));
    }
    continued.emplace_back(equation.matrices(), std::move(terms), equation.parameters(),
                           equation.conditions() - 1);
  }
  return continued;
}

/// Whether two sheets have the same terms at a tuple.
bool agree_at(const System &a, const System &b, const Tuple &value) {
  bool is_so = true;
  for_each_function(a, [&](Index i, Index l, const TermFunction &f) {
    if (f.has_cut())
      is_so = is_so && std::abs(f.value(value) - b[i].term(l).value(value)) <=
                           half_precision * std::abs(f.value(value));
  });
  return is_so;
}

/// Appends the pairs of one sheet, less those that another has given.
void append_new(Vector<Eigenpair> pairs, FoundSet &found) {
  std::erase_if(pairs, [&](const Eigenpair &pair) {
    for (Index k = 0; k < found.size(); ++k)
      if (!are_distinct(found[k], pair))
        return true;
    return false;
  });
  for (Eigenpair &pair : pairs)
    found.append(std::move(pair));
}

} // namespace

Cover::Cover(const Context &given, const Box &area, const Cover *earlier)
    : area_(area), parameter_(contour_parameter(given)) {
  if (is_empty(area))
    return;
  // If a caller's function passes at none of the margins, the widest at which it has values serves
  // best.
  Vector<std::unique_ptr<Sheet>> widest;
  std::string irregular;
  for (const double share : margin_shares) {
    try {
      split(given, with_margin(given.system, parameter_, area, share));
    } catch (const Error &error) {
      if (error.fault() != Fault::argument || (share == 0 && widest.empty()))
        throw;
      continue;
    }
    if (is_regular()) {
      widest.clear();
      break;
    }
    if (widest.empty()) {
      widest.swap(sheets_);
      irregular = irregular_term_;
    }
  }
  if (!widest.empty()) {
    sheets_ = std::move(widest);
    irregular_term_ = std::move(irregular);
  }
  if (earlier)
    inherit(*earlier);
}

void Cover::split(const Context &given, const Box &box) {
  sheets_.clear();
  irregular_term_.clear();
  std::set<std::pair<double, double>> lines; // with their errors
  for (const TermFunction *f : terms_with_cuts(given.system))
    for (const Complex point : f->singularities())
      if (const double error = line_roundings * epsilon * std::abs(point);
          f->parameter() == parameter_ && box.excess(point) <= error)
        lines.emplace(std::abs(point.real()) <= error ? 0 : point.real(), error);
  Box strip = box;
  for (const auto &[place, error] : lines)
    if (place > strip.re_min + error && place < box.re_max - error) {
      strip.re_max = place;
      add_sheets(given, strip);
      strip.re_min = place;
    }
  strip.re_max = box.re_max;
  add_sheets(given, strip);
}

void Cover::add_sheets(const Context &given, const Box &strip) {
  // A value on a line that rounding has put inside the area may lie on either side of it.
  Box part = intersection(strip, area_);
  if (width(part) < 0 && -width(part) <= line_roundings * epsilon * outer_size(area_))
    part.re_max = part.re_min;
  if (is_empty(part))
    return;
  Vector<const TermFunction *> terms = terms_with_cuts(given.system);
  std::erase_if(terms, [&](const TermFunction *f) { return f->parameter() != parameter_; });
  const Complex anchor = generic_point(strip);
  const bool is_uncut =
      terms.empty() || sheets_in(terms, grown(strip, half_precision * width(strip), 0), anchor) ==
                           std::set<Turns>{Turns(terms.size())};
  bool has_branch_point = false;
  for (const TermFunction *f : terms)
    for (const Complex point : f->singularities())
      has_branch_point =
          has_branch_point || strip.excess(point) <= half_precision * std::abs(point);
  if (is_uncut && !has_branch_point)
    sheets_.push_back(std::make_unique<Sheet>(given, parameter_, strip, System()));
  else
    for (const Turns &turns : sheets_in(terms, part, anchor))
      sheets_.push_back(std::make_unique<Sheet>(
          given, parameter_, strip, continued_system(given.system, terms, anchor, turns)));
  if (is_regular())
    irregular_term_ = sheets_.back()->irregular_term(strip);
}

void Cover::inherit(const Cover &earlier) {
  for (const std::unique_ptr<Sheet> &sheet : sheets_)
    for (const std::unique_ptr<Sheet> &old : earlier.sheets_) {
      const Context &source = old->context();
      Vector<Eigenpair> pairs;
      for (Index k = 0; k < source.found.size(); ++k)
        if (agree_at(source.system, sheet->context().system, source.found[k].value) &&
            !sheet->lies_at_pole(source.found[k]))
          pairs.push_back(source.found[k]);
      append_new(std::move(pairs), sheet->context().found);
    }
}

void Cover::collect(FoundSet &found) const {
  found.take_all();
  for (const std::unique_ptr<Sheet> &sheet : sheets_) {
    const FoundSet &own = sheet->context().found;
    Vector<Eigenpair> pairs;
    for (Index k = 0; k < own.size(); ++k) {
      // The other strips answer for their values.
      const Complex z = own[k].value[parameter_];
      const double x = std::clamp(z.real(), sheets_[0]->box().re_min, sheets_.back()->box().re_max);
      if (is_clear(std::max(sheet->box().re_min - x, x - sheet->box().re_max),
                   own[k].error[parameter_] + epsilon * std::abs(z)))
        continue;
      if (std::optional<Eigenpair> pair = sheet->as_given(own[k]))
        pairs.push_back(std::move(*pair));
    }
    append_new(std::move(pairs), found);
  }
}

Verdict Cover::examine(Context &context) const {
  collect(context.found);
  if (context.control.settings.contour_count == 0)
    return {.reason = "the values were not counted; contour_count = 1 would count them"};
  if (!is_regular())
    return {.reason = text(irregular_term_, " has a pole or a cut where the question reaches, so ",
                           "the argument principle does not apply")};
  const std::optional<Box> wanted = WantedArea(context).given(context.found);
  if (!wanted || !(is_empty(*wanted) || encloses(area_, *wanted)))
    return {.reason = "no contour encloses the wanted values, as too few were found"};
  Index inside = 0, nodes = 0;
  for (const std::unique_ptr<Sheet> &sheet : sheets_) {
    if (std::string doubt = sheet->doubt(*wanted); !doubt.empty())
      return {.reason = std::move(doubt)};
    const Trace trace = sheet->trace(sheet->box());
    if (!trace.is_settled)
      return {.reason = "the count by the argument principle did not settle, as happens when "
                        "rounding errors swamp the determinant on its contour"};
    const Vector<Complex> known = known_values(sheet->context().found, parameter_);
    const Index own = std::count_if(known.begin(), known.end(),
                                    [&](Complex z) { return sheet->box().excess(z) <= 0; });
    if (trace.turns != 0)
      return {.reason = text("the argument principle counts ", own + trace.turns,
                             " values inside a contour, where ", own, " were found"),
              .missing = std::max<Index>(trace.turns, 0)};
    inside += own;
    nodes += length(trace.nodes) - 1;
  }
  return {Grant::counted(),
          text("the argument principle, on ", nodes, " points round the wanted values, counts the ",
               inside, " that were found",
               sheets_.size() > 1 ? text(" on ", sheets_.size(), " sheets") : " inside")};
}

} // namespace meptt::verify
