#include "solve/question.hpp"

#include "mep/rounding.hpp"
#include "support/order.hpp"

namespace meptt {
namespace {

using Kind = Query::Kind;

/// A real value of a complex problem has an imaginary part of rounding errors alone. To lose it is
/// worse than to admit one that is nearly real.
constexpr double axis_errors = 10;

double scaled(double value, double unit) { return std::clamp(value / unit, -farthest, farthest); }

Complex scaled(Complex value, double unit) {
  return {scaled(value.real(), unit), scaled(value.imag(), unit)};
}

double finite_part(double end) { return std::abs(end) < farthest ? end : 0; }

/// The middle of a range, or its point nearest to 0 if it has no end.
double finite_point(double lower, double upper) {
  return std::max(-lower, upper) < farthest ? (lower + upper) / 2 : std::clamp(0.0, lower, upper);
}

void set_box(Query &query, const Options &options, double unit) {
  Box &box = query.box;
  Complex &target = query.centre[query.parameter];
  query.count = 0;
  if (query.kind == Kind::all) {
    query.box_reach = farthest;
    return;
  }
  box = {scaled(options.lower, unit), scaled(options.upper, unit), 0, 0};
  query.box_reach =
      8 * epsilon * (std::abs(finite_part(box.re_min)) + std::abs(finite_part(box.re_max)));
  if (query.kind == Kind::interval) {
    target = (box.re_min + box.re_max) / 2;
    query.box_reach += target.real() < 0 ? box.re_max : -box.re_min;
  } else {
    box.im_min = scaled(options.im_lower, unit);
    box.im_max = scaled(options.im_upper, unit);
    target = {finite_point(box.re_min, box.re_max), finite_point(box.im_min, box.im_max)};
  }
}

} // namespace

Query make_query(const Options &options, const Vector<double> &units) {
  const Settings &settings = options.settings;
  const Index m = length(units);
  Query query;
  query.kind = options.question;
  query.count = settings.count;
  query.parameter = settings.parameter < 0 ? m - 1 : settings.parameter;
  query.weights = units;
  query.centre.resize(m);
  const double unit = units[query.parameter];
  if (query.kind == Kind::nearest) {
    query.centre[query.parameter] = scaled({settings.target, settings.target_imag}, unit);
  } else if (query.kind == Kind::tuple) {
    for (Index j = 0; j < m; ++j)
      query.centre[j] = scaled(options.target_tuple[j], units[j]);
  } else if (query.kind == Kind::multi_index) {
    query.count = 1;
    query.multi_index = options.multi_index;
  } else {
    set_box(query, options, unit);
  }
  query.target = query.centre[query.parameter];
  return query;
}

Vector<Index> wanted_pairs(const FoundSet &found, const Query &query, bool must_be_complete) {
  if (query.count > 0 || query.kind == Kind::all) {
    Vector<Index> ranking = found.ranking();
    ranking.resize(query.count > 0 ? std::min(query.count, found.size()) : found.size());
    return ranking;
  }
  const Index p = query.parameter;
  const Box &box = query.box;
  Vector<Index> inside = order_by(found.size(), [&](Index k) { return found[k].value[p].real(); });
  std::erase_if(inside, [&](Index k) {
    double error = found[k].error[p];
    if (!must_be_complete || found[k].is_accurate)
      error = std::min(error, half_precision * std::max(std::abs(found[k].value[p]), 1.0));
    const double across = edge_errors * error;
    const double up = axis_errors * error;
    const Box wider{box.re_min - across, box.re_max + across, box.im_min - up, box.im_max + up};
    return wider.excess(found[k].value[p]) > 0;
  });
  return inside;
}

} // namespace meptt
