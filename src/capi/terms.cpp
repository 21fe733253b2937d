#include "capi/handles.hpp"
#include "mep/function.hpp"
#include "support/control.hpp"

namespace {

using namespace meptt;
using namespace meptt::capi;

Polynomial read_polynomial(const double *re, const double *im, Index count, const char *name) {
  require(count >= 1, "the length of '", name, "' is ", count,
          "; a polynomial needs a coefficient");
  return read_complex(re, im, count, name);
}

/// Adds make(the parameter, counting from 0).
template <class Make>
meptt_status add_term(meptt_problem *problem, Index parameter, int64_t *j, Make make) {
  return guard([&] {
    Problem &value = deref(problem, "problem").value;
    const Index m = value.parameters();
    require(parameter >= -1 && parameter < m, "the term's parameter is ", parameter,
            "; it must be 0 to ", m - 1, ", or -1 for the last");
    write_optional(j, value.add_function(make(parameter < 0 ? m - 1 : parameter)) - 1);
  });
}

} // namespace

meptt_status meptt_problem_add_exp(meptt_problem *problem, int64_t parameter, double rate_re,
                                   double rate_im, int64_t *j) {
  return add_term(problem, parameter, j, [&](Index p) {
    return TermFunction::exponential(p, {rate_re, rate_im});
  });
}

meptt_status meptt_problem_add_rational(meptt_problem *problem, int64_t parameter,
                                        const double *p_re, const double *p_im, int64_t p_length,
                                        const double *q_re, const double *q_im, int64_t q_length,
                                        int64_t *j) {
  return add_term(problem, parameter, j, [&](Index p) {
    Polynomial numerator = read_polynomial(p_re, p_im, p_length, "p_re");
    return TermFunction::rational(p, std::move(numerator),
                                  read_polynomial(q_re, q_im, q_length, "q_re"));
  });
}

meptt_status meptt_problem_add_power(meptt_problem *problem, int64_t parameter, const double *p_re,
                                     const double *p_im, int64_t p_length, double exponent,
                                     double cut, int64_t *j) {
  return add_term(problem, parameter, j, [&](Index p) {
    return TermFunction::power(p, read_polynomial(p_re, p_im, p_length, "p_re"), exponent, cut);
  });
}

meptt_status meptt_problem_add_function(meptt_problem *problem, meptt_term_callback callback,
                                        void *data, int64_t *j) {
  return add_term(problem, -1, j, [&](Index) {
    require(callback != nullptr, "the argument 'callback' is NULL");
    return TermFunction::callers([callback, data](const Tuple &lambda) {
      Vector<double> real, imaginary;
      for (const Complex entry : lambda) {
        real.push_back(entry.real());
        imaginary.push_back(entry.imag());
      }
      const HostCall host;
      double re = 0, im = 0;
      callback(real.data(), imaginary.data(), length(lambda), data, &re, &im);
      return Complex(re, im);
    });
  });
}
