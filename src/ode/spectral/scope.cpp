#include "ode/spectral/scope.hpp"

#include "mep/rounding.hpp"
#include "ode/question.hpp"

#include <numbers>

namespace meptt::spectral {
namespace {

using Kind = Query::Kind;

/// A mesh that suits a point has its values to three or four digits, so they move by less than
/// this share of their size.
constexpr double moved_share = 2e-3;
/// At an edge through 0, that is taken of this share of the range.
constexpr double least_edge_share = 1e-3;
/// It outweighs any other term, and its square still fits.
constexpr double far_value = 1e60;
/// For several parameters, the border is followed with so many of the tuples.
constexpr Index border_tuples = 4;

double finite_size(double end) { return is_finite(end) ? std::abs(end) : 0; }

} // namespace

Scope::Scope(const Ode &ode, const Options &options)
    : ode_(ode), options_(options), query_(query_of(options, ode.parameters())),
      p_(query_.parameter) {}

bool Scope::is_bounded() const {
  return asks_for_range(options_) ? query_.box.is_bounded() : extent(query_.centre) < farthest;
}

Options Scope::widened(Index count, bool is_hermitian) const {
  Options wide = options_;
  wide.warm_start = nullptr;
  wide.settings.count = count;
  wide.settings.real_only = 0;
  if (wide.question == Kind::interval) {
    wide.question = is_hermitian ? Kind::interval : Kind::region;
    wide.im_lower = wide.im_upper = 0;
  }
  const double real_size = std::max(finite_size(wide.lower), finite_size(wide.upper));
  const double size = std::max({real_size, finite_size(wide.im_lower), finite_size(wide.im_upper)});
  const auto pad = [&](double edge) { return moved_share * (edge + least_edge_share * size); };
  wide.lower -= pad(finite_size(wide.lower));
  wide.upper += pad(finite_size(wide.upper));
  wide.im_lower -= pad(finite_size(wide.im_lower) + real_size);
  wide.im_upper += pad(finite_size(wide.im_upper) + real_size);
  return wide;
}

std::optional<double> Scope::last_distance(const Round &round) const {
  const Index count = std::min(query_.count, length(round.candidates));
  if (count == 0)
    return std::nullopt;
  return query_.distance(round.candidates[count - 1].pair.value);
}

Index Scope::select(Round &round) const {
  const std::optional<double> last = last_distance(round);
  for (Index k = 0; k < length(round.candidates); ++k) {
    Candidate &own = round.candidates[k];
    // A value errs by less than its tail.
    const double slack = query_.sensitivity(own.pair.value) * std::min(moved_share, own.tail) +
                         clear_margin * query_.sensitivity(vector_cast<Complex>(own.pair.error));
    own.matters = last ? k < query_.count || query_.distance(own.pair.value) <= *last + slack
                       : query_.box.excess(own.pair.value[p_]) <= slack;
  }
  return std::max<Index>(query_.count - length(round.candidates), 0);
}

bool Scope::covers(const Round &round, const Eigenpair &pair) const {
  if (asks_for_range(options_))
    return !wanted_positions(options_, {pair}, true).empty();
  return length(round.candidates) < query_.count ||
         query_.distance(pair.value) <= last_distance(round).value();
}

void Scope::add_point(Tuple lambda, Complex selected, Vector<Tuple> &points) const {
  lambda[p_] = selected;
  if (Tuple terms = ode_.term_values(lambda); all_finite<Complex>(terms))
    points.push_back(std::move(terms));
}

Vector<Complex> Scope::range_border(Index count) const {
  const Box &box = query_.box;
  const std::array<Complex, 4> corners{{{box.re_min, box.im_min},
                                        {box.re_max, box.im_min},
                                        {box.re_max, box.im_max},
                                        {box.re_min, box.im_max}}};
  Vector<Complex> values;
  const Index steps = std::max<Index>(count / 4, 1);
  for (Index side = 0; side < 4; ++side)
    for (Index k = 0; k < steps; ++k)
      if (const Complex z =
              corners[side] + (corners[(side + 1) % 4] - corners[side]) *
                                  (static_cast<double>(k) / static_cast<double>(steps));
          magnitude(z) < far_value && std::find(values.begin(), values.end(), z) == values.end())
        values.push_back(z);
  return values;
}

Vector<Tuple> Scope::first_points() const {
  Vector<Tuple> points;
  if (asks_for_range(options_))
    for (const Complex z : range_border(4))
      add_point(query_.centre, z, points);
  if (points.empty())
    add_point(query_.centre, is_bounded() ? query_.centre[p_] : 0, points);
  return points;
}

Vector<Tuple> Scope::border(const Round &round, Index count) const {
  Vector<const Candidate *> chosen;
  for (const Candidate &candidate : round.candidates)
    if (candidate.matters)
      chosen.push_back(&candidate);
  const bool is_real = round.is_self_adjoint();
  Vector<Complex> values;
  if (asks_for_range(options_)) {
    values = range_border(is_real ? 4 : count);
  } else if (!chosen.empty() && (!is_bounded() || query_.kind == Kind::multi_index)) {
    values = {chosen.back()->pair.value[p_]};
  } else if (!chosen.empty()) {
    const Tuple &last = chosen.back()->pair.value;
    const double radius =
        query_.kind == Kind::tuple ? query_.distance(last) : std::abs(last[p_] - query_.target);
    const double height = std::abs(query_.target.imag());
    const double half_chord = std::sqrt(std::max(radius - height, 0.0) * (radius + height));
    for (Index k = 0; k < (is_real ? 2 : count); ++k)
      values.push_back(is_real
                           ? query_.target.real() + (k == 0 ? half_chord : -half_chord)
                           : query_.target +
                                 std::polar(radius, 2 * std::numbers::pi * static_cast<double>(k) /
                                                        static_cast<double>(count)));
  }
  Vector<Tuple> points;
  const Index tuples = ode_.parameters() == 1 ? 0 : std::min(border_tuples, length(chosen));
  for (const Complex z : values) {
    if (tuples == 0)
      add_point(query_.centre, is_real ? z.real() : z, points);
    for (Index n = 0; n < tuples; ++n)
      add_point(chosen[length(chosen) - 1 - n * length(chosen) / tuples]->pair.value,
                is_real ? z.real() : z, points);
  }
  return points;
}

Vector<Tuple> Scope::open_ends() const {
  const bool is_range = asks_for_range(options_);
  Vector<Tuple> points;
  for (const double end :
       {is_range ? query_.box.re_min : query_.target.real(), is_range ? query_.box.re_max : 0})
    if (std::abs(end) >= farthest)
      add_point(query_.centre, std::copysign(far_value, end), points);
  return points;
}

} // namespace meptt::spectral
