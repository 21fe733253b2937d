#include "ode/spectral/ends.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "support/error.hpp"

#include <map>

namespace meptt::spectral {
namespace {

/// The shares of the width at which an end is examined. The last two lie at rounding level, and
/// show a coefficient that is only nearly singular.
constexpr std::array end_shares{1e-5, 1e-7, 1.6e-39, 1e-40};
/// From the first of them to the second, a logarithm grows by more than this factor.
constexpr double singular_growth = 1.2;
/// Extrapolation from the two gives a limit to about this.
constexpr double limit_accuracy = 1e-6;
/// Rows of norm 1 are dependent if a singular value is below this.
constexpr double dependent_conditions = 1e-13;

class EndExaminer {
public:
  EndExaminer(const Operator &op, Index end, double width)
      : op_(op), end_(end), terms_(op.generic_terms()) {
    const double edge = op.edge(end), ulp = epsilon * std::abs(edge);
    const std::array least{1e8 * ulp, 1e6 * ulp, 64 * ulp, 4 * ulp};
    Vector<double> x;
    for (Index k = 0; k < length(end_shares); ++k) {
      x.push_back(edge + (end == 0 ? 1 : -1) * std::max(end_shares[k] * width, least[k]));
      distances_.push_back(x.back() - edge);
    }
    values_ = op.sample(x);
    turn_ = op.turn(x[0]);
  }

  bool is_singular() const {
    const auto grows = [&](auto size) {
      const bool levels_off =
          size(2) > 0 && size(3) < singular_growth * size(2) && size(2) >= size(1) / 2;
      return !(size(1) <= singular_growth * size(0)) && !levels_off;
    };
    if (grows([&](Index k) { return 1 / std::abs(op_.leading_determinant(values_, k)); }))
      return true;
    for (Index c = 0; c < values_.cols(); ++c)
      if (grows([&](Index k) { return std::abs(values_(k, c)); }))
        return true;
    return false;
  }

  /// Whether the solutions behave like fixed powers: by Fuchs's test, each derivative that a term
  /// lacks allows it one more order of a pole.
  bool is_regular() const {
    for (Index c = 0; c < values_.cols(); ++c) {
      const Summand &part = op_.summands()[c];
      const auto size = [&](Index k) {
        return std::abs(values_(k, c) /
                        op_.diagonal(values_, k, terms_, part.row, op_.order(part.row))) *
               std::pow(std::abs(distances_[k]),
                        static_cast<double>(op_.order(part.row) - part.derivative));
      };
      if (!(size(1) <= singular_growth * size(0)) ||
          (part.term > 0 && size(1) * singular_growth > size(0)))
        return false;
    }
    return true;
  }

  /// The limit of distance^lowered times the coefficient of that many derivatives less, over the
  /// leading one; NaN if there is none. Simple fractions are taken as exact. `adds_flux` adds
  /// that of p'.
  Complex limit(Index u, Index lowered, bool adds_flux = false) const {
    const Index order = op_.order(u);
    std::array<Complex, 2> ratios;
    for (const Index k : {0, 1})
      ratios[k] = std::pow(distances_[k] * turn_, static_cast<int>(lowered)) *
                  op_.diagonal(values_, k, terms_, u, order - lowered) /
                  op_.diagonal(values_, k, terms_, u, order);
    if (!(std::abs(ratios[1]) <= singular_growth * std::abs(ratios[0]) + limit_accuracy))
      return std::nan("");
    Complex own =
        ratios[1] + (ratios[1] - ratios[0]) * distances_[1] / (distances_[0] - distances_[1]);
    if (std::abs(ratios[1]) * singular_growth < std::abs(ratios[0]))
      own = 0;
    if (adds_flux)
      own += std::log(std::abs(op_.leading_determinant(values_, 1) /
                               op_.leading_determinant(values_, 0))) /
             std::log(distances_[1] / distances_[0]);
    constexpr double denominator = 12, flux_accuracy = 1e-4;
    const double simple = std::round(denominator * own.real()) / denominator;
    return std::abs(own - simple) < (adds_flux ? flux_accuracy : limit_accuracy) ? simple : own;
  }

  /// What a kind of end means for unknown u of second order at a singular point. With the drift a
  /// and no pole in the last coefficient, the exponents are 0 and 1 - a. For a >= 1 only one
  /// solution has a finite energy, and the discretisation finds it unaided.
  std::optional<Condition> condition(Index u, const Condition &given, EndNature &nature) const {
    const Complex drift = limit(u, 1, op_.equation().flux_form);
    const bool has_pole = limit(u, 2) != 0.0;
    if (drift == 0.0 && !has_pole && !given.is_bounded())
      return given;
    require_no_robin(op_.index(), end_, given);
    if (!is_finite(drift) || drift.imag() != 0) {
      nature.needs_smoothness = true;
      return std::nullopt;
    }
    const bool allows_constant =
        !has_pole && drift.real() > 0 && (given.is_bounded() || given.beta != 0);
    return drift.real() >= 1 || allows_constant ? std::nullopt : std::optional(dirichlet);
  }

private:
  const Operator &op_;
  Index end_;
  Tuple terms_;
  Vector<double> distances_; ///< with their signs
  Matrix<Complex> values_;
  Complex turn_;
};

class ConditionList {
public:
  ConditionList(const Operator &op, double width)
      : op_(op), equation_(op.equation()), width_(width) {}

  Ends run() {
    add_given();
    if (equation_.ends[0].is_periodic)
      add_bloch();
    for (const Index end : {0, 1})
      if (is_finite(op_.edge(end)))
        add_kind(end);
    const Index given = length(ends_.conditions);
    for (const Index end : {0, 1})
      if (!is_finite(op_.edge(end)))
        add_cut(end);
    require_number(given);
    require_independent();
    for (const Vector<Summand> &condition : ends_.conditions)
      note_binding(condition);
    return std::move(ends_);
  }

private:
  static Summand at(Index end, Index u, Index derivative, Complex factor = 1) {
    return {.unknown = u, .derivative = derivative, .factor = factor, .end = end};
  }

  void add_given() {
    std::map<Index, Vector<Summand>> rows;
    for (const Summand &part : equation_.conditions) {
      require(part.unknown < op_.unknowns(), "equation ", op_.index(), ": condition ", part.row,
              " holds unknown ", part.unknown, ", which is in no row");
      require(part.derivative < op_.order(part.unknown), "equation ", op_.index(), ": condition ",
              part.row, " holds derivative ", part.derivative, " of an unknown of order ",
              op_.order(part.unknown), "; only lower ones may occur");
      require(is_finite(op_.edge(part.end)), "equation ", op_.index(), ": condition ", part.row,
              " is at an infinite end, where the solutions decay and no condition is needed");
      rows[part.row].push_back(part);
      has_condition_[part.end] = true;
      if (part.end != rows[part.row][0].end)
        ends_.coupling = 1;
    }
    for (auto &[row, parts] : rows)
      ends_.conditions.push_back(std::move(parts));
  }

  void add_bloch() {
    ends_.coupling = equation_.ends[0].multiplier;
    for (Index u = 0; u < op_.unknowns(); ++u)
      for (Index d = 0; d < op_.order(u); ++d)
        ends_.conditions.push_back({at(1, u, d), at(0, u, d, -equation_.ends[0].multiplier)});
  }

  void add_kind(Index end) {
    const EndExaminer examiner(op_, end, width_);
    EndNature &nature = ends_.natures[end];
    nature.is_singular = examiner.is_singular();
    if (nature.is_singular && op_.order(0) > 0)
      nature.weight_power = 2 * examiner.limit(0, 1).real() / static_cast<double>(op_.order(0));
    Condition kind = equation_.ends[end];
    if (kind.is_periodic)
      return;
    if (!equation_.is_end_set[end] && !equation_.conditions.empty()) {
      if (has_condition_[end] || !nature.is_singular)
        return;
      kind = bounded;
    }
    if (kind.is_bounded() && !nature.is_singular)
      refuse_bounded_end(op_.index(), end, op_.edge(end),
                         std::abs(op_.leading_determinant(op_.sample({op_.edge(end)}), 0)));
    for (Index u = 0; u < op_.unknowns(); ++u) {
      const std::optional<Condition> own =
          nature.is_singular && op_.order(u) == 2 ? examiner.condition(u, kind, nature) : kind;
      if (!own || own->is_bounded()) {
        is_open_[end] = true;
        nature.lacks_conditions = nature.lacks_conditions || op_.order(u) != 2;
        nature.needs_smoothness =
            nature.needs_smoothness || (op_.order(u) != 2 && !examiner.is_regular());
      } else if (own->beta == 0) {
        for (Index d = 0; d < op_.order(u) / 2; ++d)
          ends_.conditions.push_back({at(end, u, d)});
      } else {
        require(op_.order(u) == 2, "equation ", op_.index(), ": a Neumann or Robin end needs ",
                "unknowns of second order; state each condition instead");
        ends_.conditions.push_back({at(end, u, 1, own->beta)});
        if (own->alpha != 0)
          ends_.conditions.back().push_back(at(end, u, 0, own->alpha));
      }
    }
  }

  /// Half of the conditions: the lowest derivatives, and every other unknown of odd order.
  void add_cut(Index end) {
    Index odd = end;
    for (Index u = 0; u < op_.unknowns(); ++u)
      for (Index d = 0, count = (op_.order(u) + (op_.order(u) % 2 == 1 ? odd++ % 2 : 0)) / 2;
           d < count; ++d)
        ends_.conditions.push_back({at(end, u, d)});
  }

  void require_number(Index given) const {
    const Index count = length(ends_.conditions), needed = op_.total_order() - (count - given);
    const bool has_open_end = is_open_[0] || is_open_[1];
    require(given == needed || (has_open_end && given < needed), "equation ", op_.index(), " has ",
            given < needed ? "too few" : "too many", " conditions: ", given, ", where its order ",
            op_.total_order(), " needs ", needed, count > given ? " beside the decay" : "");
  }

  void require_independent() const {
    const Index top = op_.highest_derivative();
    const Tuple terms = op_.generic_terms();
    Matrix<Complex> forms(2 * op_.unknowns() * top, length(ends_.conditions));
    for (Index c = 0; c < forms.cols(); ++c) {
      for (const Summand &part : ends_.conditions[c])
        forms((part.end * op_.unknowns() + part.unknown) * top + part.derivative, c) +=
            terms[part.term] * part.factor *
            std::pow(width_, static_cast<double>(-part.derivative));
      normalize<Complex>(forms.column(c));
    }
    require(forms.cols() == 0 || svd(std::move(forms)).s.back() > dependent_conditions, "equation ",
            op_.index(), ": its conditions are dependent: one follows from the others");
  }

  void note_binding(const Vector<Summand> &condition) {
    for (const Summand &a : condition) {
      EndNature &nature = ends_.natures[a.end];
      nature.may_bind = nature.may_bind || a.term > 0 ||
                        (!ends_.coupling && 2 * a.derivative >= op_.order(a.unknown) &&
                         (condition.size() > 1 || op_.total_order() > 2));
      for (const Summand &b : condition)
        if (a.term == 0 && b.term == 0 && a.end == b.end && a.derivative > b.derivative)
          nature.robin_rate = std::max(
              nature.robin_rate, std::pow(std::abs(b.factor / a.factor),
                                          1 / static_cast<double>(a.derivative - b.derivative)));
    }
  }

  const Operator &op_;
  const DifferentialEquation &equation_;
  double width_;
  std::array<bool, 2> has_condition_{}, is_open_{};
  Ends ends_;
};

} // namespace

Ends examine_ends(const Operator &op, double width) { return ConditionList(op, width).run(); }

} // namespace meptt::spectral
