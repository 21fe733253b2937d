#include "scan/scan.hpp"
#include "capi/ode/handles.hpp"
#include "ode/spectral/bands.hpp"
#include "solve/solve.hpp"

#include <numbers>

struct meptt_scan {
  meptt::Scan value;
};

namespace {

using namespace meptt;
using namespace meptt::capi;

Vector<double> read_values(const double *values, Index count) {
  require(count >= 1, "the count of values is ", count, "; a scan needs at least one");
  return vector_cast<double>(read_complex(values, nullptr, count, "values"));
}

/// Calls the host for one point. Its handle is borrowed.
template <class Handle, class Callback>
const Handle &fetch(Callback callback, Index point, double value, void *data) {
  const Handle *handle = nullptr;
  const std::string before = meptt_last_error();
  const meptt_status status = callback(point, value, &handle, data);
  if (status == MEPTT_STOPPED)
    throw Stop{};
  const std::string_view cause = meptt_last_error();
  if (status < 0)
    fail(status < MEPTT_ERROR_INTERNAL ? Fault::argument : static_cast<Fault>(status),
         "the callback failed with status ", status, cause == before ? "" : ": ",
         cause == before ? "" : cause);
  require(status == MEPTT_OK, "the callback returned ", status,
          "; it must return MEPTT_OK, MEPTT_STOPPED or a negative status");
  require(handle != nullptr, "the callback returned MEPTT_OK, but set no handle");
  return *handle;
}

/// The same relative places of any domain, as the grids differ from point to point. They are
/// unevenly spaced, so that no two oscillating modes agree at all of them.
Vector<double> shape_points(const Domain &domain) {
  constexpr Index samples = 128;
  const double lower = domain.lower;
  const double upper = domain.upper;
  Vector<double> t(samples);
  for (Index k = 0; k < samples; ++k) {
    const double s = std::cos(std::numbers::pi * (static_cast<double>(k) + 0.5) / samples);
    const double far = (1 + s) / (1 - s);
    t[k] = is_finite(lower)
               ? (is_finite(upper) ? std::lerp(lower, upper, (1 + s) / 2) : lower + far)
               : (is_finite(upper) ? upper - far : s / (1 - s * s));
  }
  return t;
}

Solved solve_point(const Ode &ode, const Options &options, spectral::Bands &bands) {
  if (std::optional<spectral::Bands::Answer> answer = bands.solve(ode, options))
    return {std::move(answer->result), std::move(answer->shapes)};
  Modes modes = solve_ode(ode, options, &bands);
  Vector<Factors> shapes;
  for (const auto &factors : modes.functions) {
    Factors &shape = shapes.emplace_back();
    for (const auto &y : factors)
      shape.push_back(y->evaluate(0, shape_points(y->domain())));
  }
  return {std::move(modes.result), std::move(shapes)};
}

/// The `point` of a call between the values.
constexpr Index no_point = -1;

template <class Callback, class Prepare>
meptt_status run(const double *values, Index count, Callback callback, PointSource source,
                 const meptt_options *options, meptt_scan **result, Prepare prepare) {
  const meptt_status status = create(result, "scan", [&] {
    require(callback != nullptr, "the argument 'callback' is NULL");
    source.values = read_values(values, count);
    source.solver_for = [&](Index point) { return prepare(point, source.values[point]); };
    source.solver_at = [&](double value) { return prepare(no_point, value); };
    return scan(count, source, options_or_defaults(options));
  });
  return status < 0 ? status : static_cast<meptt_status>((*result)->value.ending);
}

const Vector<Scan::Place> &branch_of(const meptt_scan *scan, Index branch) {
  const Vector<Vector<Scan::Place>> &branches = deref(scan, "scan").value.branches;
  require_index(branch, length(branches), "the branch index");
  return branches[branch];
}

const Event &event_of(const meptt_scan *scan, Index event) {
  const Vector<Event> &events = deref(scan, "scan").value.events;
  require_index(event, length(events), "the event index");
  return events[event];
}

/// Writes entry j of tuple(point, pair) along a branch, and NaN where that has none.
template <class Part>
void write_along(const meptt_scan *scan, Index branch, Index j, Part tuple, double *re, double *im,
                 Index given) {
  const Vector<Scan::Place> &places = branch_of(scan, branch);
  constexpr double absent = std::numeric_limits<double>::quiet_NaN();
  Vector<Complex> all(scan->value.points.size(), {absent, im ? absent : 0});
  for (const Scan::Place &place : places) {
    const Solved &solved = scan->value.points[place.point].solved;
    require_index(j, length(solved.result.pairs[place.pair].value), "the parameter index j");
    if (const Tuple *own = tuple(solved, place.pair); own && is_finite((*own)[j]))
      all[place.point] = (*own)[j];
  }
  write_complex(all, re, im, given);
}

template <class Part>
void write_points(const meptt_scan *scan, Part part, Index *out, Index given, const char *name) {
  Vector<Index> all;
  for (const ScanPoint &point : deref(scan, "scan").value.points)
    all.push_back(part(point));
  write_array(all, out, given, name);
}

} // namespace

meptt_status meptt_scan_problems(const double *values, int64_t count,
                                 meptt_problem_callback callback, void *data,
                                 const meptt_options *options, meptt_scan **scan) {
  bool is_bound = false;
  PointSource source{.solver_for = {}, .is_portable = true};
  source.is_latest_bound = [&] { return is_bound; };
  source.problem_at = [&](double value) {
    return fetch<meptt_problem>(callback, no_point, value, data).value;
  };
  return run(values, count, callback, source, options, scan, [&](Index point, double value) {
    const auto problem =
        std::make_shared<const Problem>(fetch<meptt_problem>(callback, point, value, data).value);
    is_bound = problem->has_callers_term();
    return PointSolver([problem](const Options &asked) {
      return Solved{.result = solve(*problem, asked), .problem = problem};
    });
  });
}

meptt_status meptt_scan_odes(const double *values, int64_t count, meptt_ode_callback callback,
                             void *data, const meptt_options *options, meptt_scan **scan) {
  // The coefficients are the host's functions, and are called throughout a solve.
  const PointSource source{.solver_for = {}, .is_portable = false};
  spectral::Bands bands(shape_points);
  return run(values, count, callback, source, options, scan, [&](Index point, double value) {
    return PointSolver([ode = fetch<meptt_ode>(callback, point, value, data).value,
                        &bands](const Options &asked) { return solve_point(ode, asked, bands); });
  });
}

void meptt_scan_destroy(meptt_scan *scan) { delete scan; }

meptt_status meptt_scan_result(const meptt_scan *scan, int64_t point, meptt_result **result) {
  const meptt_status status = create(result, "result", [&] {
    const Vector<ScanPoint> &points = deref(scan, "scan").value.points;
    require_index(point, length(points), "the point");
    if (const std::optional<Error> &failure = points[point].failure)
      throw Error(*failure);
    return points[point].solved.result;
  });
  return status < 0 ? status : static_cast<meptt_status>((*result)->value.ending);
}

meptt_status meptt_scan_statuses(const meptt_scan *scan, int64_t *statuses, int64_t length) {
  const auto status = [](const ScanPoint &point) {
    return point.failure ? static_cast<Index>(point.failure->fault())
                         : static_cast<Index>(point.solved.result.ending);
  };
  return guard([&] { write_points(scan, status, statuses, length, "statuses"); });
}

meptt_status meptt_scan_completeness(const meptt_scan *scan, int64_t *completeness,
                                     int64_t length) {
  const auto claim = [](const ScanPoint &point) {
    return static_cast<Index>(point.solved.result.claim.completeness());
  };
  return guard([&] { write_points(scan, claim, completeness, length, "completeness"); });
}

const char *meptt_scan_warning(const meptt_scan *scan) {
  return scan ? scan->value.warning.c_str() : "";
}

int64_t meptt_scan_branch_count(const meptt_scan *scan) {
  return guard([&] { return length(deref(scan, "scan").value.branches); });
}

meptt_status meptt_scan_branch_pairs(const meptt_scan *scan, int64_t branch, int64_t *pairs,
                                     int64_t length) {
  return guard([&] {
    const Vector<Scan::Place> &places = branch_of(scan, branch);
    Vector<Index> all(scan->value.points.size(), -1);
    for (const Scan::Place &place : places)
      all[place.point] = place.pair;
    write_array(all, pairs, length, "pairs");
  });
}

meptt_status meptt_scan_branch_values(const meptt_scan *scan, int64_t branch, int64_t j, double *re,
                                      double *im, int64_t length) {
  const auto value = [](const Solved &solved, Index k) { return &solved.result.pairs[k].value; };
  return guard([&] { write_along(scan, branch, j, value, re, im, length); });
}

int32_t meptt_scan_has_slopes(const meptt_scan *scan) {
  return guard([&] { return static_cast<int32_t>(deref(scan, "scan").value.has_slopes); });
}

meptt_status meptt_scan_branch_slopes(const meptt_scan *scan, int64_t branch, int64_t j, double *re,
                                      double *im, int64_t length) {
  const auto slope = [](const Solved &solved, Index k) {
    return solved.slopes.empty() ? nullptr : &solved.slopes[k];
  };
  return guard([&] {
    require(deref(scan, "scan").value.has_slopes,
            "the scan has no slopes; set the option 'slopes'");
    write_along(scan, branch, j, slope, re, im, length);
  });
}

int64_t meptt_scan_event_count(const meptt_scan *scan) {
  return guard([&] { return length(deref(scan, "scan").value.events); });
}

meptt_status meptt_scan_event(const meptt_scan *scan, int64_t event, int32_t *kind, double *at,
                              int64_t *branch_count) {
  return guard([&] {
    const Event &own = event_of(scan, event);
    write_optional(kind, static_cast<int32_t>(own.kind));
    write_optional(at, own.at);
    write_optional(branch_count, length(own.branches));
  });
}

meptt_status meptt_scan_event_value(const meptt_scan *scan, int64_t event, double *re, double *im,
                                    int64_t length) {
  return guard([&] { write_complex(event_of(scan, event).value, re, im, length); });
}

meptt_status meptt_scan_event_branches(const meptt_scan *scan, int64_t event, int64_t *branches,
                                       int64_t length) {
  return guard([&] { write_array(event_of(scan, event).branches, branches, length, "branches"); });
}
