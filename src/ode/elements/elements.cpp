#include "ode/elements/elements.hpp"

#include "mep/rounding.hpp"
#include "ode/elements/mesh.hpp"
#include "ode/question.hpp"
#include "solve/solve.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "verify/oscillation/same_list.hpp"

namespace meptt::oscillation {
namespace {

using Kind = Query::Kind;
using List = Vector<ShotMode<Complex>>;

/// With `effort_growth`, the last mesh is five times as fine as the first.
constexpr int most_rounds = 6;
/// A list that is too short must stay the same for more rounds than a full one.
constexpr int rounds_for_short_list = 3;
constexpr double effort_growth = 1.4;
/// The guesses are this accurate at the worst, so a range is widened by as much.
constexpr double guess_error = 0.02;
/// The matrices need no more digits than this, since shooting refines their values.
constexpr double guess_tolerance = 1e-8;
/// Spurious values may take the places of wanted ones, so there are half as many guesses again, and
/// a few more. No matrix has `most_guesses` values that fit in memory.
constexpr double guesses_a_mode = 1.5, spare_guesses = 4, most_guesses = 1e9;
/// Two guesses that both miss by less than this stand for two modes, even at one eigenvalue.
constexpr double sure_miss = 1e-2;
/// For each node: the entries of the matrices, and a cell.
constexpr double bytes_a_node = 2000;

class Rounds {
public:
  Rounds(const Ode &ode, const ComplexMedia &media, bool is_real, const Options &options,
         Control &control)
      : ode_(ode), media_(media), is_real_(is_real), options_(options), control_(control),
        m_(length(media)), p_(selected_parameter(options, m_)), polisher_(media, control),
        sizes_(m_, points_for(0)) {}

  Modes run() {
    Ending ending = Ending::complete;
    bool settled = false;
    try {
      settled = refine_until_settled();
    } catch (const Stop &) {
      ending = Ending::stopped;
      if (latest_.size() > best_.size())
        best_ = wanted(std::move(latest_));
    }
    const bool lacks_pairs = is_short(best_);
    Modes modes = to_modes(ode_, std::move(best_), sizes_);
    modes.result.method = matrix_.method;
    modes.result.has_multi_indices = matrix_.has_multi_indices && is_real_;
    modes.result.statistics = matrix_.statistics;
    modes.result.ending =
        ending == Ending::complete && (lacks_pairs || !settled) ? Ending::fewer_found : ending;
    modes.result.explain(
        ending == Ending::stopped ? "the solve was stopped"
        : settled ? "shooting confirmed each mode, and the list is the same on finer elements"
                  : "the list did not settle on finer elements");
    return modes;
  }

private:
  bool is_short(const List &list) const {
    return !asks_for_range(options_) &&
           length(list) < (options_.question == Kind::multi_index ? 1 : options_.settings.count);
  }

  bool refine_until_settled() {
    Vector<Point<Complex>> points = first_points();
    double effort = 1;
    for (int round = 0, same = 0; round < most_rounds; ++round, effort *= effort_growth) {
      latest_.clear();
      propose(points, effort);
      List list = wanted(std::move(latest_));
      same = round > 0 && same_answer(query_of(options_, m_), pairs_of(list), pairs_of(best_),
                                      settled_tolerance)
                 ? same + 1
                 : 0;
      best_ = std::move(list);
      if (same >= (is_short(best_) || best_.empty() ? rounds_for_short_list - 1 : 1))
        return true;
      if (!best_.empty())
        points = asks_for_range(options_) ? first_points() : Vector<Point<Complex>>{};
      for (const ShotMode<Complex> &mode : best_)
        points.push_back(mode.profiles[0].point);
    }
    return false;
  }

  Vector<Point<Complex>> first_points() const {
    Point<Complex> point(m_ + 1);
    point[0] = 1;
    if (options_.question == Kind::tuple)
      std::copy(options_.target_tuple.begin(), options_.target_tuple.end(), point.begin() + 1);
    if (options_.question == Kind::nearest && is_finite(options_.settings.target))
      point[p_ + 1] = {options_.settings.target, options_.settings.target_imag};
    if (!asks_for_range(options_))
      return {point};
    Vector<Point<Complex>> points(2, point);
    const double height = options_.question == Kind::region
                              ? std::clamp(0.0, options_.im_lower, options_.im_upper)
                              : 0;
    points[0][p_ + 1] = {options_.lower, height};
    points[1][p_ + 1] = {options_.upper, height};
    return points;
  }

  Options widened(double effort) const {
    Options question = continuing(options_, control_);
    question.warm_start = nullptr;
    question.settings.tolerance = guess_tolerance;
    question.settings.contour_count = 0;
    const auto count = static_cast<double>(question.settings.count);
    question.settings.count = static_cast<Index>(
        std::min(effort * (guesses_a_mode * count + spare_guesses), most_guesses));
    if (asks_for_range(question)) {
      const double pad = guess_error * std::max(std::abs(question.lower), std::abs(question.upper));
      question.lower -= pad;
      question.upper += pad;
      if (question.question == Kind::interval && !is_real_) {
        question.question = Kind::region;
        question.im_lower = question.im_upper = 0;
      }
      question.im_lower -= pad;
      question.im_upper += pad;
    }
    return question;
  }

  void propose(const Vector<Point<Complex>> &points, double effort) {
    Vector<Mesh> meshes;
    Vector<Index> orders;
    for (Index i = 0; i < m_; ++i) {
      const double zeros = expected_zeros(options_, i, m_);
      require_memory(bytes_a_node * zeros * zeros, control_.memory_limit(),
                     text("a mesh for ", zeros, " zeros"));
      orders.push_back(length(meshes.emplace_back(*media_[i], points, zeros, effort).nodes()));
      require_memory(bytes_a_node * static_cast<double>(orders[i]), control_.memory_limit(),
                     text("the mesh of equation ", i));
      sizes_[i] = std::max(orders[i], points_for(0));
    }
    Problem problem(orders);
    for (Index i = 0; i < m_; ++i)
      meshes[i].set_matrices(i, problem);
    matrix_ = solve(problem, widened(effort));
    add_counters(matrix_.statistics, control_.statistics);
    if (matrix_.ending == Ending::stopped)
      throw Stop{};
    Vector<std::pair<const Eigenpair *, double>> sources; // of `latest_`, with their misses
    for (const Eigenpair &guess : matrix_.pairs) {
      Vector<Aim<Complex>> aims;
      for (Index i = 0; i < m_; ++i)
        aims.push_back({orders[i], core_of(meshes[i].nodes(), guess.right[i])});
      confirm(guess, std::move(aims), sources);
    }
    control_.step("shooting", length(latest_));
  }

  void confirm(const Eigenpair &guess, Vector<Aim<Complex>> aims,
               Vector<std::pair<const Eigenpair *, double>> &sources) {
    std::optional<Polisher::Newton> newton = polisher_.polish(guess.value, aims);
    if (!newton)
      return;
    ShotMode<Complex> mode = std::move(newton->mode);
    for (Index k = length(latest_) - 1; k >= 0; --k) {
      if (are_distinct(latest_[k].pair, mode.pair))
        continue;
      if (std::max(newton->miss, sources[k].second) > sure_miss)
        return;
      // Otherwise two close modes led to one, and the guesses show the gap.
      if (!separate(latest_[k], aims, mode))
        for (Index j = 0; j < m_; ++j) {
          mode.pair.error[j] += std::abs(guess.value[j] - sources[k].first->value[j]);
          mode.resolved &=
              mode.pair.error[j] <= options_.settings.tolerance * extent(mode.pair.value);
        }
      mode.pair.multiplicity = ++latest_[k].pair.multiplicity;
      break;
    }
    mode.pair.real = is_real_ && guess.real && meptt::is_real(mode.pair.value);
    mode.pair.multi_index = is_real_ ? guess.multi_index : MultiIndex{};
    sources.emplace_back(&guess, newton->miss);
    latest_.push_back(std::move(mode));
  }

  /// Gives `mode` the other eigenfunction of a periodic equation, if one has two.
  bool separate(const ShotMode<Complex> &copy, Vector<Aim<Complex>> &aims,
                ShotMode<Complex> &mode) {
    for (Index i = 0; i < m_; ++i)
      if (media_[i]->form.is_periodic())
        aims[i].copies = {&copy.profiles[i]};
    const std::optional<Polisher::Newton> other = polisher_.step(mode.pair.value, aims);
    for (Index i = 0; i < m_ && other; ++i) {
      const State<Complex> a = copy.profiles[i].seam, b = other->mode.profiles[i].seam;
      if (std::abs(a.u * b.slope - a.slope * b.u) >
          0.5 * (std::abs(a.u * b.slope) + std::abs(a.slope * b.u))) {
        mode.profiles[i] = other->mode.profiles[i];
        return true;
      }
    }
    return false;
  }

  List wanted(List list) const {
    List kept;
    for (const Index k : wanted_positions(options_, pairs_of(list), false))
      kept.push_back(std::move(list[k]));
    return kept;
  }

  const Ode &ode_;
  const ComplexMedia &media_;
  bool is_real_;
  const Options &options_;
  Control &control_;
  Index m_, p_;
  Polisher polisher_;
  Vector<Index> sizes_;
  Result matrix_;
  List best_, latest_;
};

} // namespace

Modes solve_by_elements(const Ode &ode, const ComplexMedia &media, bool is_real,
                        const Options &options, Control &control) {
  return Rounds(ode, media, is_real, options, control).run();
}

} // namespace meptt::oscillation
