#include "solve/schedule.hpp"

#include "mep/work.hpp"
#include "methods/dense/dense_solver.hpp"
#include "methods/paths/recall.hpp"
#include "support/error.hpp"
#include "verify/contour/contour.hpp"

#include <iomanip>

namespace meptt {
namespace {

/// After a list that is most likely complete, a claim is worth this many times the work so far.
constexpr double worth_of_claim = 10;
/// A method that has taken this many times its predicted work has met a hard problem.
constexpr double usual_overrun = 2;
/// Of the allowed time, for the estimate of the share found.
constexpr double sampling_share = 0.1;

/// A method that is not preferred must be clearly cheaper.
double handicapped(const Schedule::Turn &cost) {
  constexpr double factor = 2, seconds = 0.1;
  return cost.method->is_preferred ? cost.seconds : factor * cost.seconds + seconds;
}

bool is_sure(const MethodEntry &method) { return method.reach == Reach::whole; }

bool is_thorough(const MethodEntry &method) { return method.reach == Reach::wanted; }

std::string duration(double seconds) {
  constexpr std::array<std::pair<double, const char *>, 4> units{
      {{31557600, "years"}, {86400, "days"}, {3600, "hours"}, {60, "minutes"}}};
  for (const auto &[size, name] : units)
    if (seconds >= 2 * size)
      return text(std::setprecision(3), std::round(seconds / size), " ", name);
  return text(std::ceil(seconds), " seconds");
}

} // namespace

void Schedule::add(Context &context, const std::function<bool(const MethodEntry &)> &is_chosen) {
  if (has_pencil(context.system) && pencil_order(context.system) > cheap_dense_order)
    context.expected_values = verify::expected_values(context);
  for (const MethodEntry &entry : method_table())
    if (const double seconds =
            entry.seconds && is_chosen(entry) ? entry.seconds(context) : infinity;
        seconds < infinity)
      insert({&entry, seconds});
}

void Schedule::insert(const Turn &turn) {
  const auto precedes = [](const Turn &a, const Turn &b) {
    return handicapped(a) < handicapped(b);
  };
  turns_.insert(std::upper_bound(turns_.begin(), turns_.end(), turn, precedes), turn);
}

void Schedule::remove(const MethodEntry &method) {
  std::erase_if(turns_, [&](const Turn &turn) { return turn.method == &method; });
}

double Schedule::seconds_of_first(const std::function<bool(const MethodEntry &)> &is_chosen) const {
  const auto first = std::find_if(turns_.begin(), turns_.end(),
                                  [&](const Turn &turn) { return is_chosen(*turn.method); });
  return first == turns_.end() ? infinity : first->seconds;
}

double Schedule::spent_seconds() const {
  return static_cast<double>(given_.control.work) / work_per_second;
}

bool Schedule::wants_count() const {
  return options_.settings.contour_count > 0 && options_.is_claim_used;
}

bool Schedule::has_sequel() const {
  return !turns_.empty() && turns_[0].seconds <= allowed_seconds(options_.settings);
}

double Schedule::affordable_seconds() const {
  const double allowed = allowed_seconds(options_.settings);
  if (!reach_)
    return wants_all(given_) || given_.found.size() == 0 ? infinity : allowed;
  if (reach_ == Reach::part)
    return wants_count() ? allowed : 0;
  if (options_.settings.contour_count == 0)
    return spent_seconds();
  return std::max(std::min(wants_count() ? worth_of_claim * spent_seconds() : 0, allowed),
                  2 * quick_seconds);
}

/// A search that counts nothing itself adds nothing to a likely list, nor a slice to a whole one.
bool Schedule::could_improve(const MethodEntry &method) const {
  return method.reach != Reach::part || reach_.value_or(Reach::part) == Reach::part ||
         (reach_ == Reach::wanted && method.is_counted_alone);
}

/// The methods that may fail get no more work together than a sure one would need.
double Schedule::search_budget() const {
  const double sure = seconds_of_first(is_sure);
  return sure <= std::min(affordable_seconds(), allowed_seconds(options_.settings))
             ? sure - searched_seconds_
             : infinity;
}

/// A sure method gives way to a search in turn, if it meets more clusters than it can resolve.
double Schedule::end_of(const Turn &turn) const {
  constexpr double least_seconds = 0.1;
  const MethodEntry &method = *turn.method;
  const double own = usual_overrun * turn.seconds;
  if (is_sure(method)) {
    const auto is_open_search = [&](const Turn &other) {
      return other.method->reach == Reach::wanted && (!reach_ || other.has_run_out);
    };
    return !turn.has_run_out && std::any_of(turns_.begin(), turns_.end(), is_open_search)
               ? turn.start + std::max(own, quick_seconds)
               : infinity;
  }
  // The sweeps have no cost that could be predicted, so they get that of the search after them.
  const double search = method.is_counted_alone ? infinity : seconds_of_first(is_thorough);
  const double end =
      turn.start + std::min(search_budget(), search <= affordable_seconds() ? search : infinity);
  return method.has_fixed_cost && !turn.has_run_out && !turns_.empty()
             ? std::min(end, turn.start + usual_overrun * own + least_seconds)
             : end;
}

std::optional<Schedule::Turn> Schedule::next(bool only_quick) {
  const double allowed = affordable_seconds();
  const double dense = seconds_of_first([](const MethodEntry &own) { return own.name == "dense"; });
  const double budget = search_budget();
  const auto chosen = std::find_if(turns_.begin(), turns_.end(), [&](const Turn &turn) {
    return turn.seconds <= allowed && could_improve(*turn.method) &&
           (is_sure(*turn.method) || turn.seconds <= budget) &&
           (!only_quick || (turn.seconds < std::min(dense, quick_seconds) && !turn.has_run_out));
  });
  if (chosen == turns_.end() || (reach_ == Reach::whole && given_.singular))
    return std::nullopt;
  Turn turn = *chosen;
  turns_.erase(chosen);
  turn.start = spent_seconds();
  turn.end = end_of(turn);
  return turn;
}

void Schedule::finish(const Turn &turn) {
  searched_seconds_ = is_sure(*turn.method) ? 0 : searched_seconds_ + spent_seconds() - turn.start;
  if (spent_seconds() > turn.end)
    insert({turn.method, usual_overrun * (spent_seconds() - turn.start), true});
}

std::string Schedule::shortfall() const {
  Context &context = given_;
  const Control &control = context.control;
  const double seconds = control.settings.contour_count == 0
                             ? 0
                             : std::min(sampling_share * allowed_seconds(control.settings),
                                        (control.settings.time_limit - control.seconds()) / 2);
  std::string message = "the list was not counted, and wanted values may be missing";
  if (const std::optional<double> share = Recall(context, seconds).share(context)) {
    context.control.statistics.estimated_share = *share;
    message += text("; it holds an estimated ", std::floor(100 * *share), "% of them");
  }
  if (turns_.empty())
    return message + "; no method that could count them applies within the memory limit";
  return message + text("; a complete answer would take about ", duration(turns_[0].seconds),
                        " on one core, with method = \"", turns_[0].method->name,
                        "\" or a time_limit beyond that");
}

} // namespace meptt
