#include "ode/question.hpp"

#include "linalg/products.hpp"
#include "mep/scaling.hpp"
#include "solve/question.hpp"

namespace meptt {

using Kind = Query::Kind;

Index selected_parameter(const Options &options, Index m) {
  return options.settings.parameter < 0 ? m - 1 : options.settings.parameter;
}

bool asks_for_range(const Options &options) {
  return options.question == Kind::interval || options.question == Kind::region ||
         options.question == Kind::all;
}

Query query_of(const Options &options, Index m) {
  return make_query(options, Vector<double>(m, 1.0));
}

/// A query takes all beyond `farthest` for infinite, so the values are measured by the largest.
Vector<Index> wanted_positions(const Options &options, const Vector<Eigenpair> &pairs,
                               bool must_be_complete) {
  if (pairs.empty())
    return {};
  double unit = 1;
  for (const Eigenpair &pair : pairs)
    unit = std::max(unit, power_of_two(std::log2(1 + extent(pair.value))));
  const Query query = make_query(options, Vector<double>(pairs[0].value.size(), unit));
  FoundSet found(query);
  for (const Eigenpair &pair : pairs) {
    Eigenpair scaled;
    scale<Complex>(1 / unit, scaled.value = pair.value);
    scale<double>(1 / unit, scaled.error = pair.error);
    found.append(std::move(scaled));
  }
  return wanted_pairs(found, query, must_be_complete);
}

double expected_zeros(const Options &options, Index i, Index m) {
  if (options.question == Kind::multi_index)
    return static_cast<double>(options.multi_index[i]);
  if (asks_for_range(options))
    return 0;
  return std::pow(static_cast<double>(options.settings.count), 1 / static_cast<double>(m));
}

Options continuing(Options options, Control &control) {
  options.settings.time_limit = std::max(0.0, control.settings.time_limit - control.seconds());
  options.settings.certify = 0;
  options.is_claim_used = options.is_differentiated = false;
  if (control.settings.progress)
    options.settings.progress = [&control](Index, Index found, double) {
      try {
        control.step("matrices", found);
        return false;
      } catch (const Stop &) {
        return true;
      }
    };
  return options;
}

void add_counters(const Statistics &statistics, Statistics &totals) {
  for (const StatisticEntry &entry : statistic_table)
    totals.*entry.member += statistics.*entry.member;
}

} // namespace meptt
