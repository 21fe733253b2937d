#include "capi/ode/handles.hpp"

namespace {

using namespace meptt;
using namespace meptt::capi;

const Modes &with_mode(const meptt_modes *modes, Index k) {
  const Modes &value = deref(modes, "modes").value;
  require_index(k, length(value.functions), "the mode index k");
  return value;
}

const Eigenfunction &factor_of(const meptt_modes *modes, Index k, Index i) {
  const auto &factors = with_mode(modes, k).functions[k];
  require_index(i, length(factors), "the equation index i");
  return *factors[i];
}

Index unknowns_of(const meptt_modes *modes, Index i) {
  const Modes &value = deref(modes, "modes").value;
  require_index(i, length(value.points), "the equation index i");
  return value.unknowns_of(i);
}

/// Points that rounding has put just outside the domain count as its ends.
Vector<double> read_points(const double *t, Index count, Index i, const Domain &domain) {
  const auto size = [](double end) { return is_finite(end) ? std::abs(end) : 0; };
  const double slack = 4 * epsilon * (size(domain.lower) + size(domain.upper));
  Vector<double> points(count);
  for (Index k = 0; k < count; ++k) {
    points[k] = t[k];
    require(t[k] >= domain.lower - slack && t[k] <= domain.upper + slack, "equation ", i, ": t[", k,
            "] = ", t[k], " is not in the interval [", domain.lower, ", ", domain.upper, "]");
  }
  return points;
}

void require_derivative(Index derivative) {
  require(derivative >= 0 && derivative <= 2, "the derivative is ", derivative,
          "; it must be 0, 1 or 2");
}

PiecewiseSeries series_of(const meptt_modes *modes, Index k, Index i, Index derivative) {
  static_assert(series_terms == MEPTT_SERIES_TERMS);
  const Eigenfunction &factor = factor_of(modes, k, i);
  require_derivative(derivative);
  return factor.series(derivative);
}

} // namespace

void meptt_modes_destroy(meptt_modes *modes) { delete modes; }

meptt_status meptt_modes_result(const meptt_modes *modes, meptt_result **result) {
  return create(result, "result", [&] { return deref(modes, "modes").value.result; });
}

int64_t meptt_modes_count(const meptt_modes *modes) {
  return guard([&] { return length(deref(modes, "modes").value.functions); });
}

int64_t meptt_modes_points(const meptt_modes *modes, int64_t i) {
  return guard([&] {
    const Vector<Index> &points = deref(modes, "modes").value.points;
    require_index(i, length(points), "the equation index i");
    return points[i];
  });
}

int64_t meptt_modes_unknowns(const meptt_modes *modes, int64_t i) {
  return guard([&] { return unknowns_of(modes, i); });
}

meptt_status meptt_modes_select_unknown(const meptt_modes *modes, int64_t i, int64_t unknown,
                                        meptt_modes **selected) {
  return create(selected, "selected", [&] {
    require_index(unknown, unknowns_of(modes, i), "the index of the unknown");
    Modes copy = modes->value;
    for (auto &factors : copy.functions)
      if (unknown > 0)
        factors[i] = factors[i]->further_unknowns()[unknown - 1];
    if (!copy.unknowns.empty())
      copy.unknowns[i] = 1;
    return copy;
  });
}

int32_t meptt_modes_is_resolved(const meptt_modes *modes, int64_t k) {
  return guard([&] { return static_cast<int32_t>(with_mode(modes, k).is_resolved(k)); });
}

int32_t meptt_modes_continuum(const meptt_modes *modes, double *edge) {
  return guard([&] {
    const std::optional<double> &continuum = deref(modes, "modes").value.continuum;
    if (continuum)
      write_optional(edge, *continuum);
    return static_cast<int32_t>(continuum.has_value());
  });
}

int64_t meptt_modes_zeros(const meptt_modes *modes, int64_t k, int64_t i) {
  return guard([&] {
    const Eigenfunction &factor = factor_of(modes, k, i);
    if (!modes->value.result.pairs[k].real)
      fail(Fault::unsuitable, "mode ", k, " is complex, so it has no sign changes to count");
    return factor.zeros();
  });
}

meptt_status meptt_modes_evaluate(const meptt_modes *modes, int64_t k, int64_t i,
                                  int32_t derivative, const double *t, double *re, double *im,
                                  int64_t count) {
  return guard([&] {
    const Eigenfunction &factor = factor_of(modes, k, i);
    require_derivative(derivative);
    require(count >= 0, "the count of points is ", count, "; it must not be negative");
    if (count == 0)
      return;
    const Vector<double> points = read_points(&deref(t, "t"), count, i, factor.domain());
    write_complex(factor.evaluate(derivative, points), re, im, count);
  });
}

int64_t meptt_modes_series_pieces(const meptt_modes *modes, int64_t k, int64_t i,
                                  int32_t derivative) {
  return guard([&] { return series_of(modes, k, i, derivative).coefficients.cols(); });
}

meptt_status meptt_modes_series(const meptt_modes *modes, int64_t k, int64_t i, int32_t derivative,
                                double *edges, double *re, double *im, int64_t pieces) {
  return guard([&] {
    const PiecewiseSeries series = series_of(modes, k, i, derivative);
    const Index needed = series.coefficients.cols();
    require(pieces >= needed, "there is room for ", pieces, " pieces, but ", needed, " are needed");
    deref(edges, "edges");
    write_complex(series.coefficients.entries(), re, im, series_terms * needed);
    write_array(series.edges, edges, needed + 1, "edges");
  });
}
