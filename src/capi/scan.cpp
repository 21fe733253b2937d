#include "scan/scan.hpp"
#include "capi/ode/handles.hpp"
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

/// Each factor at the same relative places of its domain, as the grids differ from point to point.
/// The places are unevenly spaced, so that no two oscillating modes agree at all of them.
Vector<Factors> shapes_of(const Modes &modes) {
  constexpr Index samples = 128;
  Vector<Factors> shapes;
  for (const auto &factors : modes.functions) {
    Factors &shape = shapes.emplace_back();
    for (const auto &y : factors) {
      const double lower = y->domain().lower;
      const double upper = y->domain().upper;
      Vector<double> t(samples);
      for (Index k = 0; k < samples; ++k) {
        const double s = std::cos(std::numbers::pi * (static_cast<double>(k) + 0.5) / samples);
        const double far = (1 + s) / (1 - s);
        t[k] = is_finite(lower)
                   ? (is_finite(upper) ? std::lerp(lower, upper, (1 + s) / 2) : lower + far)
                   : (is_finite(upper) ? upper - far : s / (1 - s * s));
      }
      shape.push_back(y->evaluate(0, t));
    }
  }
  return shapes;
}

template <class Callback, class Prepare>
meptt_status run(const double *values, Index count, Callback callback, bool is_portable,
                 const meptt_options *options, meptt_scan **result, Prepare prepare,
                 const bool *is_bound = nullptr) {
  const meptt_status status = create(result, "scan", [&] {
    require(callback != nullptr, "the argument 'callback' is NULL");
    const Vector<double> own = read_values(values, count);
    const PointSource source{[&](Index point) { return prepare(point, own[point]); }, is_portable,
                             [&] { return is_bound && *is_bound; }};
    return scan(count, source, options_or_defaults(options));
  });
  return status < 0 ? status : static_cast<meptt_status>((*result)->value.ending);
}

const Vector<Scan::Place> &branch_of(const meptt_scan *scan, Index branch) {
  const Vector<Vector<Scan::Place>> &branches = deref(scan, "scan").value.branches;
  require_index(branch, length(branches), "the branch index");
  return branches[branch];
}

} // namespace

meptt_status meptt_scan_problems(const double *values, int64_t count,
                                 meptt_problem_callback callback, void *data,
                                 const meptt_options *options, meptt_scan **scan) {
  bool is_bound = false;
  const auto prepare = [&](Index point, double value) {
    const Problem &lent = fetch<meptt_problem>(callback, point, value, data).value;
    is_bound = lent.has_callers_term();
    return PointSolver(
        [problem = lent](const Options &asked) { return Solved{solve(problem, asked)}; });
  };
  return run(values, count, callback, true, options, scan, prepare, &is_bound);
}

meptt_status meptt_scan_odes(const double *values, int64_t count, meptt_ode_callback callback,
                             void *data, const meptt_options *options, meptt_scan **scan) {
  // The coefficients are the host's functions, and are called throughout a solve.
  return run(values, count, callback, false, options, scan, [&](Index point, double value) {
    return PointSolver(
        [ode = fetch<meptt_ode>(callback, point, value, data).value](const Options &asked) {
          Modes modes = solve_ode(ode, asked);
          Vector<Factors> shapes = shapes_of(modes);
          return Solved{std::move(modes.result), std::move(shapes)};
        });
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
  return guard([&] {
    const Vector<Scan::Place> &places = branch_of(scan, branch);
    constexpr double absent = std::numeric_limits<double>::quiet_NaN();
    Vector<Complex> all(scan->value.points.size(), {absent, im ? absent : 0});
    for (const Scan::Place &place : places) {
      const Tuple &value = scan->value.points[place.point].solved.result.pairs[place.pair].value;
      require_index(j, meptt::length(value), "the parameter index j");
      all[place.point] = value[j];
    }
    write_complex(all, re, im, length);
  });
}
