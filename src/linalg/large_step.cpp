#include "linalg/large_step.hpp"

#include "linalg/products.hpp"
#include "support/control.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <iomanip>

namespace meptt {
namespace {

/// A step may be predicted to end at this multiple of the limit. If the prediction is too long, a
/// solve that fits is then still made; if it is too short, the solve ends within twice the limit.
constexpr double overrun = 1.25;

/// Operations a second, from products that are too small to be large steps themselves.
double product_speed() {
  constexpr Index n = 256;
  constexpr int trials = 4;
  static std::atomic<double> known = 0;
  if (known == 0) {
    const ControlScope uncounted(nullptr);
    const Matrix<double> a(n, n);
    Matrix<double> c(n, n);
    double least = infinity;
    for (int trial = 0; trial < trials; ++trial) {
      const Stopwatch watch;
      gemm<double>(1, a, Op::none, a, Op::none, 1, c);
      least = std::min(least, watch.seconds());
    }
    known = dense_work<double>(2, n, n, n) / least;
  }
  return known;
}

} // namespace

void require_time(double work, const char *what) {
  const Control *control = ControlScope::current();
  if (!control || work < least_large_work || !is_finite(control->settings.time_limit))
    return;
  const double seconds = work / product_speed();
  if (control->seconds() + seconds > overrun * control->settings.time_limit)
    throw Stop{text(what, " cannot be interrupted and would take about ",
                    std::setprecision(seconds < 100 ? 2 : 6),
                    seconds < 100 ? seconds : std::round(seconds),
                    " s, more than time_limit leaves")};
}

void require_bytes(double bytes, const char *what) {
  if (const Control *control = ControlScope::current())
    require_memory(bytes, control->memory_limit(), what);
}

void count_work(double work) {
  constexpr double most_work = 1e17; // a month, and far from overflow
  if (const Control *control = ControlScope::current())
    control->work.fetch_add(std::llround(std::min(work, most_work)), std::memory_order_relaxed);
}

void count_factorization() {
  if (const Control *control = ControlScope::current())
    control->factorizations.fetch_add(1, std::memory_order_relaxed);
}

void check_current_time() {
  if (const Control *control = ControlScope::current())
    control->check_time();
}

} // namespace meptt
