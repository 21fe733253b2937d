#include "capi/ode/handles.hpp"
#include "ode/collocation/collocation.hpp"
#include "support/control.hpp"

namespace {

using namespace meptt;
using namespace meptt::capi;

/// The equations of a handle that has an equation i.
template <class Handle>
auto &with_equation(Handle *ode, Index i) {
  auto &value = deref(ode, "ode").value;
  require_index(i, value.parameters(), "the equation index i");
  return value;
}

Condition condition_of(Index i, int32_t kind, double alpha, double beta) {
  switch (kind) {
  case MEPTT_DIRICHLET:
    return dirichlet;
  case MEPTT_NEUMANN:
    return neumann;
  case MEPTT_BOUNDED:
    return bounded;
  case MEPTT_PERIODIC:
    return periodic;
  case MEPTT_ROBIN:
    require(alpha != 0 || beta != 0, "equation ", i,
            ": the Robin condition has alpha = beta = 0; one of them must not be 0");
    return {alpha, beta};
  default:
    fail(Fault::argument, "equation ", i, ": the kind of condition ", kind,
         " is none of MEPTT_DIRICHLET (0), MEPTT_NEUMANN (1), MEPTT_ROBIN (2), MEPTT_BOUNDED (3), ",
         "MEPTT_PERIODIC (4)");
  }
}

void require_end(Index i, int32_t end) {
  require(end == MEPTT_LOWER_END || end == MEPTT_UPPER_END, "equation ", i, ": the end ", end,
          " is neither MEPTT_LOWER_END (0) nor MEPTT_UPPER_END (1)");
}

/// Clamped, so that an absurd j is refused and does not overflow.
Index term_of(int64_t j) { return std::min(j, std::numeric_limits<Index>::max() - 1) - MEPTT_A; }

BatchFunction batch_function(meptt_batch_coefficient_callback callback, void *data) {
  return [callback, data](const Vector<Complex> &t, Complex *values) {
    const Index count = length(t);
    Vector<double> parts(4 * count);
    double *t_re = parts.data(), *t_im = t_re + count, *re = t_im + count, *im = re + count;
    for (Index k = 0; k < count; ++k) {
      t_re[k] = t[k].real();
      t_im[k] = t[k].imag();
    }
    const HostCall host;
    callback(t_re, t_im, count, data, re, im);
    for (Index k = 0; k < count; ++k)
      values[k] = {re[k], im[k]};
  };
}

void set_coefficient(meptt_ode *ode, Index i, Index j, Function function) {
  Ode &value = with_equation(ode, i);
  require(j >= MEPTT_P && j < value.parameters(), "equation ", i, ": the coefficient index j = ", j,
          " is out of range: it must be MEPTT_P, MEPTT_Q, MEPTT_R or 0 to ",
          value.parameters() - 1);
  value.set_coefficient(i, j - MEPTT_P, std::move(function));
}

} // namespace

meptt_status meptt_ode_create(int64_t m, meptt_ode **ode) {
  return create(ode, "ode", [&] { return Ode(m); });
}

void meptt_ode_destroy(meptt_ode *ode) { delete ode; }

int64_t meptt_ode_parameters(const meptt_ode *ode) {
  return guard([&] { return deref(ode, "ode").value.parameters(); });
}

meptt_status meptt_ode_set_interval(meptt_ode *ode, int64_t i, double lower, double upper) {
  return guard([&] { with_equation(ode, i).set_interval(i, lower, upper); });
}

meptt_status meptt_ode_set_half_line(meptt_ode *ode, int64_t i, double lower, double scale) {
  return guard([&] { with_equation(ode, i).set_half_line(i, lower, scale); });
}

meptt_status meptt_ode_get_interval(const meptt_ode *ode, int64_t i, double *lower, double *upper) {
  return guard([&] {
    const Domain &domain = with_equation(ode, i).interval(i);
    write_optional(lower, domain.lower);
    write_optional(upper, domain.upper);
  });
}

meptt_status meptt_ode_set_coefficient(meptt_ode *ode, int64_t i, int64_t j,
                                       meptt_coefficient_callback callback, void *data) {
  return guard([&] {
    const auto function = [callback, data](double t) {
      const HostCall host;
      return callback(t, data);
    };
    set_coefficient(ode, i, j, callback ? function : Function());
  });
}

meptt_status meptt_ode_set_coefficient_complex(meptt_ode *ode, int64_t i, int64_t j,
                                               meptt_complex_coefficient_callback callback,
                                               void *data) {
  return guard([&] {
    const auto function = [callback, data](double t) {
      const HostCall host;
      double re = 0, im = 0;
      callback(t, data, &re, &im);
      return Complex(re, im);
    };
    set_coefficient(ode, i, j, callback ? function : Function());
  });
}

meptt_status meptt_ode_set_flux_form(meptt_ode *ode, int64_t i, int32_t flux_form) {
  return guard([&] {
    Ode &value = with_equation(ode, i);
    require(flux_form == 0 || flux_form == 1, "'flux_form' is ", flux_form, "; it must be 0 or 1");
    value.set_flux_form(i, flux_form == 1);
  });
}

meptt_status meptt_ode_set_breakpoints(meptt_ode *ode, int64_t i, const double *t, int64_t count) {
  return guard([&] {
    Ode &value = with_equation(ode, i);
    require(count >= 0, "the count of breakpoints is ", count, "; it must not be negative");
    Vector<double> points(count);
    std::copy_n(count > 0 ? &deref(t, "t") : t, count, points.begin());
    value.set_breakpoints(i, std::move(points));
  });
}

meptt_status meptt_ode_set_condition(meptt_ode *ode, int64_t i, int32_t end, int32_t kind,
                                     double alpha, double beta) {
  return guard([&] {
    Ode &value = with_equation(ode, i);
    require_end(i, end);
    value.set_condition(i, end, condition_of(i, kind, alpha, beta));
  });
}

meptt_status meptt_ode_set_bloch(meptt_ode *ode, int64_t i, double re, double im) {
  return guard([&] {
    for (const Index end : {0, 1})
      with_equation(ode, i).set_condition(i, end, {.is_periodic = true, .multiplier = {re, im}});
  });
}

meptt_status meptt_ode_add_term(meptt_ode *ode, int64_t i, int64_t row, int64_t unknown,
                                int32_t derivative, int64_t j, double re, double im,
                                meptt_batch_coefficient_callback callback, void *data) {
  return guard([&] {
    with_equation(ode, i).add_summand(i, {row, unknown, derivative, term_of(j), Complex(re, im),
                                          callback ? batch_function(callback, data) : nullptr});
  });
}

meptt_status meptt_ode_add_to_condition(meptt_ode *ode, int64_t i, int64_t condition, int32_t end,
                                        int64_t unknown, int32_t derivative, int64_t j, double re,
                                        double im) {
  return guard([&] {
    Ode &value = with_equation(ode, i);
    require_end(i, end);
    value.add_to_condition(i, {condition, unknown, derivative, term_of(j), {re, im}, {}, end});
  });
}

meptt_status meptt_ode_set_terms(meptt_ode *ode, const meptt_problem *problem) {
  return guard([&] { deref(ode, "ode").value.set_terms(deref(problem, "problem").value); });
}

meptt_status meptt_ode_set_rotation(meptt_ode *ode, int64_t i, double angle, double radius) {
  return guard([&] { with_equation(ode, i).set_rotation(i, {angle, radius}); });
}

meptt_status meptt_ode_set_points(meptt_ode *ode, int64_t i, int64_t n) {
  return guard([&] { with_equation(ode, i).set_points(i, n); });
}

// The next two work on a copy, so that a callback may change or destroy the handle.

meptt_status meptt_ode_discretize(const meptt_ode *ode, int64_t n, meptt_problem **problem) {
  return create(problem, "problem",
                [&] { return collocate(deref(ode, "ode").value.simplified(), n); });
}

meptt_status meptt_ode_solve(const meptt_ode *ode, const meptt_options *options,
                             meptt_modes **modes) {
  const meptt_status status = create(modes, "modes", [&] {
    return solve_ode(Ode(deref(ode, "ode").value), options_or_defaults(options));
  });
  return status < 0 ? status : static_cast<meptt_status>((*modes)->value.result.ending);
}
