#include "callbacks.hpp"

#include "handles.hpp"

#include <mex.h>

#include <algorithm>
#include <chrono>
#include <complex>
#include <exception>
#include <initializer_list>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace gateway {
namespace {

/// Too short to be felt, and long enough that entering the interpreter costs nothing.
constexpr std::chrono::milliseconds time_between_polls{50};

// While one is set, no callback enters the host, so no other call can meet it.
std::exception_ptr interruption;
mxArray *error = nullptr;

/// Runs `body`, which enters the host. False if it or an earlier callback has failed.
template <class Body>
bool enter_host(Body body) noexcept {
  try {
    if (!interruption && !error)
      body();
  } catch (...) {
    interruption = std::current_exception();
  }
  return !interruption && !error;
}

void destroy(mxArray *array) {
  if (array)
    mxDestroyArray(array);
}

std::complex<double> number_in(const mxArray *array) {
  return {mxGetScalar(array), mxIsComplex(array) ? *mxGetPi(array) : 0};
}

mxArray *scalar_of(std::complex<double> value) {
  mxArray *array = mxCreateDoubleMatrix(1, 1, value.imag() == 0 ? mxREAL : mxCOMPLEX);
  *mxGetPr(array) = value.real();
  if (value.imag() != 0)
    *mxGetPi(array) = value.imag();
  return array;
}

/// `caller(function, arguments...)` returns a value, and the error that it caught or [].
std::optional<std::complex<double>>
evaluate(const char *caller, void *function,
         std::initializer_list<std::complex<double>> arguments) noexcept {
  std::complex<double> value;
  const bool succeeded = enter_host([&] {
    std::vector<mxArray *> inputs{static_cast<mxArray *>(function)};
    for (const std::complex<double> argument : arguments)
      inputs.push_back(scalar_of(argument));
    mxArray *outputs[2] = {};
    mexCallMATLAB(2, outputs, static_cast<int>(inputs.size()), inputs.data(), caller);
    if (mxIsEmpty(outputs[1]))
      value = number_in(outputs[0]);
    else
      error = std::exchange(outputs[1], nullptr);
    for (std::size_t k = 1; k < inputs.size(); ++k)
      destroy(inputs[k]);
    for (mxArray *output : outputs)
      destroy(output);
  });
  return succeeded ? std::optional(value) : std::nullopt;
}

/// The user's function with nothing around it, for speed. Nothing unless that gives one double.
template <class Make>
std::optional<std::complex<double>> evaluate_directly(void *function, Make make_argument) noexcept {
  std::optional<std::complex<double>> value;
  enter_host([&] {
    mxArray *inputs[] = {static_cast<mxArray *>(function), make_argument()};
    mxArray *output = nullptr;
    mxArray *const trapped = mexCallMATLABWithTrap(1, &output, 2, inputs, "feval");
    if (!trapped && output && mxIsDouble(output) && !mxIsSparse(output) &&
        mxGetNumberOfElements(output) == 1)
      value = number_in(output);
    for (mxArray *array : {inputs[1], output, trapped})
      destroy(array);
  });
  return value;
}

bool poll() noexcept {
  static std::chrono::steady_clock::time_point latest;
  return enter_host([] {
    if (const auto now = std::chrono::steady_clock::now(); now - latest > time_between_polls) {
      latest = now;
      mexCallMATLAB(0, nullptr, 0, nullptr, "meptt.internal.poll");
    }
  });
}

/// NaN makes the library give up.
std::complex<double> coefficient(std::complex<double> t, void *data) noexcept {
  constexpr double failed = std::numeric_limits<double>::quiet_NaN();
  if (const auto *array = static_cast<const mxArray *>(data); mxIsDouble(array))
    return poll() ? number_in(array) : failed;
  if (const auto value = evaluate_directly(data, [&] { return scalar_of(t); }))
    return *value;
  // Octave's trap loses the error, so a second call has to catch it.
  return evaluate("meptt.internal.coefficient", data, {t}).value_or(failed);
}

template <class T>
meptt_status lend(int64_t point, double value, const T **lent, void *data) noexcept {
  const auto number = evaluate("feval", data, {static_cast<double>(point), value});
  if (!number)
    return MEPTT_STOPPED;
  *lent = handles.find<T>(static_cast<int64_t>(number->real()));
  return *lent ? MEPTT_OK : MEPTT_ERROR_ARGUMENT;
}

} // namespace

int32_t progress_callback(int64_t step, int64_t found, double seconds, void *data) {
  if (!data)
    return !poll();
  const auto stop =
      evaluate("feval", data, {static_cast<double>(step), static_cast<double>(found), seconds});
  return !stop || *stop != 0.0;
}

double coefficient_callback(double t, void *data) { return coefficient(t, data).real(); }

void complex_coefficient_callback(double t, void *data, double *re, double *im) {
  const std::complex<double> value = coefficient(t, data);
  *re = value.real();
  *im = value.imag();
}

void term_callback(const double *value_re, const double *value_im, int64_t m, void *data,
                   double *re, double *im) {
  const auto row = [&] {
    mxArray *const array = mxCreateDoubleMatrix(1, static_cast<mwSize>(m), mxCOMPLEX);
    std::copy_n(value_re, m, mxGetPr(array));
    std::copy_n(value_im, m, mxGetPi(array));
    return array;
  };
  const std::complex<double> value =
      evaluate_directly(data, row).value_or(std::numeric_limits<double>::quiet_NaN());
  *re = value.real();
  *im = value.imag();
}

void batch_coefficient_callback(const double *t_re, const double *t_im, int64_t count, void *data,
                                double *re, double *im) {
  for (int64_t k = 0; k < count; ++k) {
    const std::complex<double> value = coefficient({t_re[k], t_im[k]}, data);
    re[k] = value.real();
    im[k] = value.imag();
  }
}

meptt_status problem_callback(int64_t point, double value, const meptt_problem **problem,
                              void *data) {
  return lend(point, value, problem, data);
}

meptt_status ode_callback(int64_t point, double value, const meptt_ode **ode, void *data) {
  return lend(point, value, ode, data);
}

void resume_unwinding() {
  mxArray *caught = std::exchange(error, nullptr);
  if (interruption)
    std::rethrow_exception(std::exchange(interruption, nullptr));
  if (caught)
    mexCallMATLAB(0, nullptr, 1, &caught, "rethrow");
}

} // namespace gateway
