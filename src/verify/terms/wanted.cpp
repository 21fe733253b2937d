#include "verify/terms/wanted.hpp"

#include "mep/function.hpp"
#include "support/error.hpp"
#include "verify/contour/area.hpp"
#include "verify/terms/sheet.hpp"

namespace meptt::verify {
namespace {

/// An exponential if there is one, as it is the likeliest cause of an endless list.
const TermFunction *deciding_term(const System &system) {
  const TermFunction *term = nullptr;
  for_each_function(system, [&](Index, Index, const TermFunction &f) {
    if (!term || (f.rate() != 0.0 && term->rate() == 0.0) ||
        (term->is_rational() && !f.is_rational()))
      term = &f;
  });
  return term;
}

[[noreturn]] void refuse_unbounded(const System &system, std::string_view obstacle) {
  const TermFunction *term = deciding_term(system);
  if (!term || term->is_rational())
    fail(Fault::unsuitable, "method contour needs a bounded question; use auto");
  fail(Fault::unsuitable, "the question has no bounds, and with ", term->name(), " it ",
       term->rate() != 0.0 && obstacle.empty() ? "has" : "may have", " infinitely many answers",
       obstacle.empty() ? "" : ": ", obstacle,
       ". Ask for a bounded region, or for the values nearest to a finite target");
}

} // namespace

Index contour_parameter(const Context &context) {
  const TermFunction *term = deciding_term(context.system);
  if (context.query.kind != Query::Kind::tuple || !term)
    return plane_parameter(context.query);
  return term->parameter() >= 0 ? term->parameter() : context.query.parameter;
}

WantedArea::WantedArea(const Context &context)
    : query_(context.query), parameter_(contour_parameter(context)),
      centre_(query_.centre[parameter_]) {
  if (query_.kind == Query::Kind::multi_index)
    fail(Fault::unsuitable, "only a linear problem has multi-indices");
  if (query_.count > 0 ? magnitude(centre_) < farthest : query_.box.is_bounded())
    return;
  if (query_.count > 0 ? query_.kind == Query::Kind::tuple || centre_.real() < farthest
                       : query_.box.re_min <= -farthest)
    refuse_unbounded(context.system, "");
  try {
    centre_ = bounds_.emplace(context.system).rightmost();
  } catch (const Error &error) {
    if (!error.gives_way())
      throw;
    refuse_unbounded(context.system, error.what());
  }
  if (query_.count == 0 && !is_empty(within(0)) && !within(0).is_bounded())
    refuse_unbounded(context.system, "the bound on the roots overflows so far to the left");
}

Box WantedArea::within(double radius) const {
  if (!bounds_)
    return query_.count > 0 ? square(centre_, radius) : query_.box;
  return query_.count > 0 ? bounds_->right_of(centre_.real() - radius)
                          : intersection(query_.box, bounds_->right_of(query_.box.re_min));
}

double WantedArea::radius_for(const FoundSet &found) const {
  if (query_.count == 0)
    return 0;
  if (found.size() < query_.count)
    return infinity;
  const Tuple &last = found[found.ranking()[query_.count - 1]].value;
  if (query_.kind == Query::Kind::tuple)
    return query_.distance(last) / query_.weights[parameter_];
  return bounds_ ? (centre_ - last[parameter_]).real() : std::abs(last[parameter_] - centre_);
}

std::optional<Box> WantedArea::given(const FoundSet &found) const {
  const double radius = radius_for(found);
  return radius < infinity ? std::optional(within(radius)) : std::nullopt;
}

} // namespace meptt::verify
