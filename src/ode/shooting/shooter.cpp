#include "ode/shooting/shooter.hpp"

#include <algorithm>
#include <numbers>

namespace meptt::oscillation {
namespace {

/// The rounding errors of a step, relative to its terms.
constexpr double step_error = 4 * epsilon;
/// With the lesser exponent, the fits count most at the singular point, where they are worst. On
/// Jacobi's equations the error is up to this many times their tolerance.
constexpr double lesser_errors = 32;
/// A path with twice the wanted zeros and this many more still gives Newton's method a slope.
constexpr double spare_zeros = 20;
/// A copy is matched in another well if the product of the solutions there has this share of its
/// largest value.
constexpr double copy_share = 1e-8;

/// Counts sign changes. An exact 0 keeps the sign.
struct Zeros {
  bool positive;
  Index count = 0;
  void pass(double u) {
    if (u != 0 && (u > 0) != positive) {
      positive = !positive;
      ++count;
    }
  }
};

template <class T>
AtNodes<T> at_nodes(const Pair<T> *terms, Index count, State<T> state) {
  std::array<T, half_nodes> even{}, odd{};
  for (Index k = count - 2; k >= 0; k -= 2) {
    const T first = state.u * terms[k][0] + state.slope * terms[k][1];
    const T second = state.u * terms[k + 1][0] + state.slope * terms[k + 1][1];
    for (Index n = 0; n < half_nodes; ++n) {
      even[n] = even[n] * (gauss_nodes[n] * gauss_nodes[n]) + first;
      odd[n] = odd[n] * (gauss_nodes[n] * gauss_nodes[n]) + second;
    }
  }
  AtNodes<T> values;
  for (Index n = 0; n < half_nodes; ++n) {
    values[half_nodes + n] = even[n] + gauss_nodes[n] * odd[n];
    values[half_nodes - 1 - n] = even[n] - gauss_nodes[n] * odd[n];
  }
  return values;
}

/// The integral of x^(2 exponent - 2) b s^2 over (0, 1), to the few digits that a slope needs.
template <class T>
T zone_integral(const Polynomial<T> &b, const Polynomial<T> &s, T exponent) {
  constexpr Index terms = 8;
  constexpr double least_power = 1e-2; // At a double exponent the slope is infinite.
  std::array<T, terms> square{};
  for (Index i = 0; i < std::min(terms, length(s)); ++i)
    for (Index k = 0; k < std::min(terms - i, length(s)); ++k)
      square[i + k] += s[i] * s[k];
  T sum = 0;
  for (Index n = 0; n < terms + 2; ++n) {
    T term = 0;
    for (Index i = std::max<Index>(0, n - terms + 1); i <= std::min(n, length(b) - 1); ++i)
      term += b[i] * square[n - i];
    const T power = 2.0 * exponent + static_cast<double>(n - 1);
    sum += term / (magnitude(power) < least_power ? least_power : power);
  }
  return sum;
}

} // namespace

/// Joins the two solutions, and integrates over the result.
template <class T>
class Shooter<T>::Match {
public:
  Match(const Shooter &shooter, const Point<T> &point)
      : shooter_(shooter), passages_(shooter.passages_), point_(point) {
    shot_.gradient.resize(point.size());
    shot_.profile.medium = shooter.medium_;
    shot_.profile.point = point;
    shot_.profile.spans.reserve(passages_.size());
    for (const Passage<T> &passage : passages_)
      width_ += 2 * passage.step.cell->half();
  }

  Shot<T> separated(const Aim<T> &aim) {
    const Index joint = heaviest(aim);
    const auto &[left, right] = passages_[joint].from;
    const double rate = rate_of(passages_[joint]);
    const double half = passages_[joint].step.cell->half();
    // Both get the norm 1, and the same sign or phase.
    const T overlap = conjugate(right.state.u) * left.state.u * rate +
                      conjugate(right.state.slope) * left.state.slope / rate;
    factors_ = {1 / std::sqrt(square(left.state, rate) / half),
                (overlap == T(0) ? 1 : overlap / std::abs(overlap)) /
                    std::sqrt(square(right.state, rate) / half)};
    references_ = {left.scale, right.scale};

    std::array<Zeros, 2> zeros{first_sign(0), first_sign(1)};
    for (Index n = 0; n < joint; ++n)
      follow(zeros[0], passages_[n], 0);
    const std::array inner{values_of(passages_[joint], 0), values_of(passages_[joint], 1)};
    AtNodes<T> joined = inner[0];
    for (Index n = half_nodes; n < 2 * half_nodes; ++n)
      joined[n] = inner[1][n] * factors_[1] / factors_[0];
    add(passages_[joint], 0, joined);
    shot_.profile.match = passages_[joint].step.cell;
    shot_.profile.above_match = {factors_[1] * right.state.u, factors_[1] * right.state.slope};
    const Index first_right = length(shot_.profile.spans);
    for (Index n = length(passages_) - 1; n > joint; --n)
      follow(zeros[1], passages_[n], 1);
    std::reverse(shot_.profile.spans.begin() + first_right, shot_.profile.spans.end());
    for (const Index side : {0, 1})
      add_end(side);

    if constexpr (is_complex<T>) {
      shot_.miss = factors_[0] * factors_[1] *
                   (left.state.u * right.state.slope - left.state.slope * right.state.u) / half;
    } else {
      for (const Index side : {0, 1})
        count(zeros[side], passages_[joint], side, inner[side], true);
      const auto angle = [&](const State<T> &state, const Zeros &own, double direction) {
        return std::atan2(rate * std::abs(state.u),
                          (own.positive ? 1 : -1) * direction * state.slope);
      };
      shot_.miss =
          std::numbers::pi * static_cast<double>(zeros[0].count + zeros[1].count - aim.zeros - 1) +
          angle(left.state, zeros[0], 1) + angle(right.state, zeros[1], -1);
    }
    shot_.profile.zeros = aim.zeros;
    return std::move(shot_);
  }

private:
  /// The local wave number, in the units of x.
  double rate_of(const Passage<T> &passage) const {
    return std::max(std::sqrt(passage.size), passage.step.cell->half() / width_);
  }
  static double square(State<T> state, double rate) {
    return std::norm(state.u) * rate + std::norm(state.slope) / rate;
  }
  /// The integral of u^2 times the sizes of the b_c of the parameters, over `square`.
  double heft(const Passage<T> &passage) const {
    const Cell<T> &cell = *passage.step.cell;
    double sum = std::numeric_limits<float>::min();
    for (Index c = 1; c < length(cell.bounds); ++c)
      sum += cell.bounds[c].size;
    return sum / (cell.half() * rate_of(passage));
  }

  Index heaviest(const Aim<T> &aim) const {
    std::array<Index, 2> best{}; // of all steps, and of those that no copy has
    std::array<double, 2> most{-infinity, -infinity};
    for (Index n = 0; n < length(passages_); ++n) {
      const auto &[left, right] = passages_[n].from;
      const double rate = rate_of(passages_[n]);
      const double mass = left.scale + right.scale +
                          std::log(heft(passages_[n]) *
                                   std::sqrt(square(left.state, rate) * square(right.state, rate)));
      const bool is_free =
          std::none_of(aim.copies.begin(), aim.copies.end(), [&](const auto *copy) {
            return copy->lives_at(passages_[n].step.cell->centre());
          });
      for (Index kind = 0; kind < (is_free ? 2 : 1); ++kind)
        if (mass > most[kind]) {
          most[kind] = mass;
          best[kind] = n;
        }
    }
    return most[1] > most[0] + std::log(copy_share) ? best[1] : best[0];
  }

  Zeros first_sign(Index side) const {
    const auto [u, slope] = shooter_.starts_[side];
    return {u != T(0) ? std::real(u) > 0 : (std::real(slope) > 0) == (side == 0)};
  }

  AtNodes<T> values_of(const Passage<T> &passage, Index side) const {
    return at_nodes(&shooter_.terms_[passage.first_term], passage.terms, passage.from[side].state);
  }

  /// Follows the solution from `side` across the step, or to its centre.
  static void count(Zeros &zeros, const Passage<T> &passage, Index side, const AtNodes<T> &values,
                    bool to_centre) {
    const State<T> &state = passage.from[side].state;
    for (Index n = 0; n < (to_centre ? 1 : 2) * half_nodes; ++n)
      zeros.pass(std::real(values[side == 0 ? n : 2 * half_nodes - 1 - n]));
    zeros.pass(std::real(
        to_centre ? state.u : ((side == 0 ? passage.to_upper : passage.to_lower) * state).u));
  }

  /// exp(2 scale) in the units of the match
  double squared_scale(double scale) {
    if (scale != last_scale_)
      last_square_ = std::exp(2 * (last_scale_ = scale));
    return last_square_;
  }

  void follow(Zeros &zeros, const Passage<T> &passage, Index side) {
    const AtNodes<T> values = values_of(passage, side);
    add(passage, side, values);
    if constexpr (!is_complex<T>)
      count(zeros, passage, side, values, false);
  }

  void add(const Passage<T> &passage, Index side, const AtNodes<T> &values) {
    const Cell<T> &cell = *passage.step.cell;
    const auto &[state, own_scale] = passage.from[side];
    const double scale = own_scale - references_[side];
    const T factor = factors_[side] * factors_[side] * squared_scale(scale) / cell.half();
    AtNodes<T> squares;
    double mass = 0;
    for (Index n = 0; n < 2 * half_nodes; ++n) {
      squares[n] = factor * values[n] * values[n];
      mass += magnitude(squares[n]) *
              gauss_weights[n < half_nodes ? half_nodes - 1 - n : n - half_nodes];
    }
    const Vector<AtNodes<T>> &rule = cell.quadrature();
    for (Index j = 0; j < length(rule); ++j)
      for (Index n = 0; n < 2 * half_nodes; ++n)
        shot_.gradient[j + 1] -= rule[j][n] * squares[n];
    double size = 0;
    for (Index c = 0; c < length(point_); ++c)
      size += magnitude(point_[c]) * cell.bounds[c].size;
    const double energy = mass * size + magnitude(factor) * (magnitude(state.u * state.slope) +
                                                             std::norm(state.slope));
    shot_.energy += energy;
    shot_.noise +=
        (step_error + cell.relative_error) * energy + mass * pairing_size(cell.error, point_);
    shot_.profile.spans.push_back({&cell,
                                   {factors_[side] * state.u, factors_[side] * state.slope},
                                   scale,
                                   mass * cell.half() * heft(passage) * rate_of(passage)});
  }

  void add_end(Index side) {
    const End<T> &end = shooter_.medium_->form.ends[side];
    if (!shooter_.path_.reaches_end[side] || end.limit.empty())
      return;
    const T factor = factors_[side] * factors_[side] * squared_scale(-references_[side]);
    const Zone<T> *zone = shooter_.path_.zones[side];
    if (!zone) {
      shot_.truncation += magnitude(factor) * pairing_size(end.doubt, point_) /
                          (end.distance * (2 * magnitude(end.root(point_)) + 1));
      return;
    }
    const T exponent = end.exponent(point_);
    const double width = 2 * zone->half();
    for (Index c = 1; c < length(point_); ++c)
      shot_.gradient[c] -=
          factor / width * zone_integral(zone->b[c], shooter_.tip_series_[side], exponent);
    const double magnified = end.lesser ? lesser_errors * shooter_.medium_->form.accuracy : 0;
    shot_.noise +=
        magnitude(factor) / width *
        (pairing_size(zone->error, point_) + zone->relative_error + magnified + step_error);
    shot_.profile.tips[side] = {zone, exponent, factors_[side], -references_[side]};
  }

  const Shooter &shooter_;
  const Vector<Passage<T>> &passages_;
  const Point<T> &point_;
  double width_ = 0;
  std::array<T, 2> factors_{};
  std::array<double, 2> references_{};
  double last_scale_ = 0, last_square_ = 1;
  Shot<T> shot_;
};

template <class T>
void Shooter<T>::expand_steps(const Point<T> &point) {
  passages_.clear();
  terms_.clear();
  for (Index n = 0; n < length(path_.steps); n += cells_at_once) {
    const Index cells = std::min(cells_at_once, length(path_.steps) - n);
    for (Index k = 0; k < cells; ++k) {
      Polynomial<T> &b = group_[k];
      path_.steps[n + k].cell->combine(point, b);
      while (b.size() > 1 && magnitude(b.back()) < epsilon * epsilon)
        b.pop_back();
    }
    Index first = length(terms_);
    const CellGroup<Index> counts = expand(group_, cells, terms_);
    for (Index k = 0; k < cells; first += counts[k++])
      add_passage(path_.steps[n + k], first, counts[k], weight(group_[k]));
  }
}

template <class T>
void Shooter<T>::add_passage(const Step<T> &step, Index first, Index count, double size) {
  Pair<T> even{}, odd{}, even_slope{}, odd_slope{};
  for (Index k = count - 2; k >= 0; k -= 2)
    for (const Index s : {0, 1}) {
      even[s] += terms_[first + k][s];
      odd[s] += terms_[first + k + 1][s];
      even_slope[s] += static_cast<double>(k) * terms_[first + k][s];
      odd_slope[s] += static_cast<double>(k + 1) * terms_[first + k + 1][s];
    }
  // These act on (u, du/dx) and give (u, du/dt), so their determinant is 1 / half.
  const double half = step.cell->half();
  const auto edge = [&](double x, Index s) {
    return State<T>{even[s] + x * odd[s], (odd_slope[s] + x * even_slope[s]) / half};
  };
  passages_.push_back(
      {step, {edge(-1, 0), edge(-1, 1)}, {edge(1, 0), edge(1, 1)}, first, count, size});
}

template <class T>
State<T> Shooter<T>::start(Index side, const Point<T> &point) {
  const End<T> &end = medium_->form.ends[side];
  State<T> state;
  if (!path_.reaches_end[side]) {
    const Cell<T> &cell = *(side == 0 ? path_.steps[0] : path_.steps.back()).cell;
    cell.combine(point, b_);
    state = {1, scalar_cast<T>(std::sqrt(Complex(b_[0]))) / cell.half()};
  } else if (const Zone<T> *zone = path_.zones[side]) {
    zone->combine(point, b_);
    const T exponent = end.exponent(point);
    const Polynomial<T> &series = tip_series_[side] = frobenius(b_, exponent);
    for (Index k = length(series) - 1; k >= 0; --k) {
      state.u += series[k];
      state.slope += (exponent + static_cast<double>(k)) * series[k];
    }
    state.slope /= 2 * zone->half();
  } else {
    state = end.start(point);
  }
  return {state.u, side == 0 ? state.slope : -state.slope};
}

template <class T>
void Shooter<T>::propagate(State<T> lower, State<T> upper) {
  starts_ = {lower, upper};
  Scaled<T> own{lower};
  for (Passage<T> &passage : passages_) {
    own.state = passage.step.joint.forward(own.state);
    own.scale += passage.step.skipped;
    own.state = to_centre(passage, passage.to_lower, own.state);
    own.rescale();
    passage.from[0] = own;
    own.state = passage.to_upper * own.state;
  }
  own = {path_.last_joint.backward(upper)};
  for (auto passage = passages_.rbegin(); passage != passages_.rend(); ++passage) {
    own.state = to_centre(*passage, passage->to_upper, own.state);
    own.rescale();
    passage->from[1] = own;
    own.state = passage->step.joint.backward(passage->to_lower * own.state);
    own.scale += passage->step.skipped;
  }
}

template <class T>
Shot<T> Shooter<T>::shoot(const Point<T> &point, const Aim<T> &aim) {
  const NormalForm<T> &form = medium_->form;
  if (form.ends[0].oscillates(point) || form.ends[1].oscillates(point))
    return {infinity};
  find_path(*medium_, point, aim.core, 2 * static_cast<double>(aim.zeros) + spare_zeros, path_);
  if (path_.too_long || path_.steps.empty())
    return {path_.too_long ? infinity : -infinity};
  expand_steps(point);
  propagate(start(0, point), start(1, point));
  return Match(*this, point).separated(aim);
}

template class Shooter<double>;
template class Shooter<Complex>;

} // namespace meptt::oscillation
