#include "ode/shooting/profile.hpp"

#include "ode/shooting/taylor.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace meptt::oscillation {
namespace {

template <class T>
auto span_at(const Profile<T> &profile, double t) {
  return std::partition_point(profile.spans.begin(), profile.spans.end(),
                              [&](const auto &span) { return span.cell->upper < t; });
}

/// f, f' and f'', as far as `order`.
template <class T>
std::array<T, 3> jet(const Polynomial<T> &f, double x, Index order) {
  if (order == 0)
    return {horner(f, x)};
  std::array<T, 3> sums{};
  for (auto term = f.rbegin(); term != f.rend(); ++term)
    sums = {sums[0] * x + *term, sums[1] * x + sums[0], sums[2] * x + 2.0 * sums[1]};
  return sums;
}

/// The same of f exp(g + scale).
template <class T>
std::array<T, 3> gauged(const Polynomial<T> &f, const Polynomial<T> &g, double scale, double x,
                        Index order) {
  const auto [u, du, ddu] = jet(f, x, order);
  const auto [e, de, dde] = jet(g, x, order);
  const T factor = std::exp(e + scale);
  return {factor * u, factor * (du + de * u), factor * (ddu + 2.0 * de * du + (dde + de * de) * u)};
}

template <class T>
class ShotFunction final : public Eigenfunction {
public:
  ShotFunction(Profile<T> profile, const Domain &domain, const Vector<double> &t,
               Vector<Complex> &values)
      : Eigenfunction(domain), profile_(std::move(profile)) {
    double top = -infinity;
    for (const auto &span : profile_.spans)
      top = std::max(top, span.scale + std::real(span.cell->gauge[0]));
    // In units of exp(top), all values are in range.
    shift_ = -top;
    values = ShotFunction::evaluate(0, t);
    const double largest = peak(t, values);
    shift_ -= std::log(largest);
    for (Complex &value : values)
      value *= 1 / largest;
  }

  Index zeros() const override { return profile_.zeros; }

  Vector<double> edges() const override {
    Vector<double> edges;
    const auto add = [&](const Piece<T> *piece) {
      for (const double edge :
           {piece->lower, piece == profile_.match ? piece->centre() : piece->lower, piece->upper})
        if (edges.empty() || edge > edges.back())
          edges.push_back(edge);
    };
    if (profile_.tips[0].zone)
      add(profile_.tips[0].zone);
    for (const auto &span : profile_.spans)
      add(span.cell);
    if (profile_.tips[1].zone)
      add(profile_.tips[1].zone);
    return edges;
  }

  Vector<Complex> evaluate(Index order, const Vector<double> &points) const override {
    Vector<Complex> values(points.size());
    Local local;
    Runs runs;
    for (Index k = 0; k < length(points);) {
      const std::optional<Run> run = order == 0 ? run_from(points, k) : std::nullopt;
      if (run)
        runs.list[runs.count++] = *run;
      else
        values[k] = at(points[k], order, local);
      k = run ? run->end : k + 1;
      if (runs.count == cells_at_once || (k == length(points) && runs.count > 0))
        sum_runs(runs, points, values);
    }
    return values;
  }

private:
  using Span = typename Profile<T>::Span;

  /// The points first..end-1, which one series serves.
  struct Run {
    const Span *span = nullptr;
    const State<T> *state = nullptr;
    Index first = 0, end = 0;
  };
  struct Runs {
    CellGroup<Run> list;
    Index count = 0;
    CellGroup<Polynomial<T>> b;
    Vector<Pair<T>> terms;
  };

  const State<T> &state_at(const Span &span, double t) const {
    return span.cell == profile_.match && t > span.cell->centre() ? profile_.above_match
                                                                  : span.state;
  }
  static double place_in(const Cell<T> &cell, double t) {
    return ((t - cell.lower) - (cell.upper - t)) / (cell.upper - cell.lower);
  }

  /// Nothing unless the first point lies inside a cell.
  std::optional<Run> run_from(const Vector<double> &t, Index first) const {
    const auto span = span_at(profile_, t[first]);
    const auto is_inside = [&](Index k) {
      return k < length(t) && t[k] > span->cell->lower && t[k] < span->cell->upper;
    };
    if (span == profile_.spans.end() || !is_inside(first))
      return std::nullopt;
    Run run{&*span, &state_at(*span, t[first]), first, first + 1};
    while (is_inside(run.end) && &state_at(*span, t[run.end]) == run.state)
      ++run.end;
    return run;
  }

  /// As at() for the order 0, with several cells and points side by side. It empties the `runs`.
  void sum_runs(Runs &runs, const Vector<double> &t, Vector<Complex> &values) const {
    constexpr Index points_at_once = 4;
    for (Index n = 0; n < runs.count; ++n)
      runs.list[n].span->cell->combine(profile_.point, runs.b[n]);
    runs.terms.clear();
    const CellGroup<Index> counts = expand(runs.b, runs.count, runs.terms);
    Pair<T> *terms = runs.terms.data();
    for (Index n = 0; n < runs.count; terms += counts[n++]) {
      const auto &[span, state, first, end] = runs.list[n];
      const Cell<T> &cell = *span->cell;
      for (Index k = 0; k < counts[n] / 2; ++k) { // Now a pair is an even term and the next one.
        const Pair<T> even = terms[2 * k], odd = terms[2 * k + 1];
        terms[k] = {state->u * even[0] + state->slope * even[1],
                    state->u * odd[0] + state->slope * odd[1]};
      }
      T factor = 0;
      for (Index k = first; k < end; k += points_at_once) {
        std::array<double, points_at_once> x{};
        std::array<T, points_at_once> even{}, odd{};
        for (Index j = 0; j < points_at_once; ++j)
          x[j] = place_in(cell, t[std::min(k + j, end - 1)]);
        for (Index i = counts[n] / 2 - 1; i >= 0; --i)
          for (Index j = 0; j < points_at_once; ++j) {
            even[j] = even[j] * (x[j] * x[j]) + terms[i][0];
            odd[j] = odd[j] * (x[j] * x[j]) + terms[i][1];
          }
        for (Index j = 0; j < std::min(points_at_once, end - k); ++j) {
          if (k + j == first || cell.gauge.size() > 1)
            factor = std::exp(horner(cell.gauge, x[j]) + (span->scale + shift_));
          values[k + j] = factor * (even[j] + x[j] * odd[j]);
        }
      }
    }
    runs.count = 0;
  }

  /// The series of the latest cell or zone.
  struct Local {
    const Piece<T> *piece = nullptr;
    const State<T> *state = nullptr;
    Polynomial<T> b, series;
    Vector<Pair<T>> terms;
  };

  T at(double point, Index order, Local &local) const {
    const double t = std::clamp(point, domain().lower, domain().upper);
    const auto &[first, last] = profile_.tips;
    if (first.zone && t < first.zone->upper)
      return in_tip(first, t - first.zone->lower, order, local);
    if (last.zone && t > last.zone->lower)
      return (order == 1 ? -1.0 : 1.0) * in_tip(last, last.zone->upper - t, order, local);
    const auto span = span_at(profile_, t);
    return span != profile_.spans.end() && t >= span->cell->lower ? in_span(*span, t, order, local)
                                                                  : 0;
  }

  /// The largest magnitude among the samples, the cells' centres and the ends, and then at the top
  /// of that lobe.
  double peak(const Vector<double> &t, const Vector<Complex> &values) const {
    double largest = std::numeric_limits<double>::min(), place = profile_.spans[0].cell->centre();
    const auto offer = [&](double own_place, double size) {
      if (size > largest && is_finite(size)) {
        largest = size;
        place = own_place;
      }
    };
    for (Index k = 0; k < length(t); ++k)
      offer(t[k], modulus(values[k]));
    for (const auto &[cell, state, scale, mass] : profile_.spans)
      offer(cell->centre(), std::abs(state.u * std::exp(cell->gauge[0] + scale + shift_)));
    Local local;
    for (const Index side : {0, 1})
      if (const End<T> &end = profile_.medium->form.ends[side];
          end.kind != EndKind::regular || end.state.u != T(0))
        if (const double edge = side == 0 ? domain().lower : domain().upper; is_finite(edge))
          offer(edge, std::abs(at(edge, 0, local)));
    constexpr int newton_steps = 4;
    for (int step = 0; step < newton_steps; ++step) {
      const double from = place;
      const T y = at(from, 0, local), rate = at(from, 1, local) / y;
      const double curvature =
          std::norm(rate) + std::real(at(from, 2, local) / y) - std::norm(std::real(rate));
      if (const double next = from - std::real(rate) / curvature; curvature < 0 && is_finite(next))
        offer(next, std::abs(at(next, 0, local)));
      if (place == from)
        break;
    }
    return largest;
  }

  T in_span(const Span &span, double t, Index order, Local &local) const {
    const Cell<T> &cell = *span.cell;
    const State<T> &state = state_at(span, t);
    if (std::exchange(local.piece, &cell) != &cell) {
      cell.combine(profile_.point, local.b);
      local.terms.clear();
      expand(local.b, local.terms);
    }
    if (std::exchange(local.state, &state) != &state) {
      local.series.clear();
      local.series.reserve(local.terms.size());
      for (const auto &[even, odd] : local.terms)
        local.series.push_back(state.u * even + state.slope * odd);
    }
    T value =
        gauged(local.series, cell.gauge, span.scale + shift_, place_in(cell, t), order)[order];
    for (Index k = 0; k < order; ++k)
      value /= cell.half();
    return value;
  }

  T in_tip(const typename Profile<T>::Tip &tip, double distance, Index order, Local &local) const {
    const Zone<T> &zone = *tip.zone;
    if (std::exchange(local.piece, &zone) != &zone) {
      zone.combine(profile_.point, local.b);
      local.series = frobenius(local.b, tip.exponent);
      local.state = nullptr;
    }
    T power = tip.exponent + zone.power;
    if (is_natural(power))
      power = std::round(std::real(power));
    const double width = 2 * zone.half(), x = distance / width;
    const std::array<T, 3> smooth = gauged(local.series, zone.gauge, tip.scale + shift_, x, order);
    T sum = 0, falling = 1; // Leibniz's rule for x^power times the smooth part
    for (Index k = 0; k <= order && falling != T(0); ++k, falling *= power, power -= 1) {
      const T factor = x > 0 ? std::exp(power * std::log(x))
                             : T(power == T(0) ? 1 : (std::real(power) > 0 ? 0 : infinity));
      sum += (order == 2 && k == 1 ? 2.0 : 1.0) * falling * factor * smooth[order - k];
    }
    return tip.factor * sum / std::pow(width, static_cast<double>(order));
  }

  Profile<T> profile_;
  double shift_ = 0; ///< the logarithm of the normalisation
};

} // namespace

template <class T>
bool Profile<T>::lives_at(double t) const {
  constexpr double fair_share = 0.1;
  double most = 0;
  for (const Span &span : spans)
    most = std::max(most, span.mass);
  const auto span = span_at(*this, t);
  return span != spans.end() && t >= span->cell->lower && span->mass > fair_share * most;
}

template <class T>
double Profile<T>::lopsidedness() const {
  constexpr double uneven_cells = 4;
  double most = 0, matched = infinity;
  for (const Span &span : spans) {
    most = std::max(most, span.mass);
    matched = span.cell == match ? span.mass : matched;
  }
  return most > uneven_cells * matched ? std::sqrt(most / (uneven_cells * matched)) : 1;
}

template <class T>
std::shared_ptr<const Eigenfunction> to_eigenfunction(Profile<T> profile, const Domain &domain,
                                                      const Vector<double> &t,
                                                      Vector<Complex> &values) {
  return std::make_shared<const ShotFunction<T>>(std::move(profile), domain, t, values);
}

template struct Profile<double>;
template struct Profile<Complex>;
template std::shared_ptr<const Eigenfunction>
to_eigenfunction(Profile<double>, const Domain &, const Vector<double> &, Vector<Complex> &);

} // namespace meptt::oscillation
