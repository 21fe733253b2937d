#include "solve/costs.hpp"

#include "methods/paths/recall.hpp"
#include "support/error.hpp"

#include <iomanip>

namespace meptt {
namespace {

/// Of the allowed time, for the estimate of the share found.
constexpr double sampling_share = 0.1;

/// A method that is not preferred must be clearly cheaper.
double handicapped(const Cost &cost) {
  constexpr double factor = 2, seconds = 0.1;
  return cost.method->is_preferred ? cost.seconds : factor * cost.seconds + seconds;
}

std::string duration(double seconds) {
  constexpr std::array<std::pair<double, const char *>, 4> units{
      {{31557600, "years"}, {86400, "days"}, {3600, "hours"}, {60, "minutes"}}};
  for (const auto &[size, name] : units)
    if (seconds >= 2 * size)
      return text(std::setprecision(3), std::round(seconds / size), " ", name);
  return text(std::ceil(seconds), " seconds");
}

} // namespace

void add_costs(const Context &context, const std::function<bool(const MethodEntry &)> &is_chosen,
               Vector<Cost> &costs) {
  for (const MethodEntry &entry : method_table())
    if (const double seconds = entry.seconds && is_chosen(entry) ? entry.seconds(context) : infinity;
        seconds < infinity)
      costs.push_back({&entry, seconds});
  std::stable_sort(costs.begin(), costs.end(),
                   [](const Cost &a, const Cost &b) { return handicapped(a) < handicapped(b); });
}

std::string shortfall(Context &context, const Vector<Cost> &untried) {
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
  if (untried.empty())
    return message + "; no method that could count them applies within the memory limit";
  return message + text("; a complete answer would take about ", duration(untried[0].seconds),
                        " on one core, with method = \"", untried[0].method->name,
                        "\" or a time_limit beyond that");
}

} // namespace meptt
