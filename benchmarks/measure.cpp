#include "benchmarks/measure.hpp"

#include "linalg/dense_lu.hpp"

#include <atomic>
#include <csignal>
#include <dlfcn.h>
#include <execinfo.h>
#include <fstream>
#include <malloc.h>
#include <sys/time.h>

namespace meptt::bench {
namespace {

std::array<void *, 1 << 16> samples;
std::atomic<std::size_t> sample_count;

void take_sample(int) {
  std::array<void *, 3> frames{}; // this handler, the signal's trampoline, the interrupted code
  backtrace(frames.data(), frames.size());
  samples[sample_count++ % samples.size()] = frames[2];
}

double status_bytes(const std::string &field) {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;)
    if (word == field)
      status >> kilobytes;
  return 1024 * kilobytes;
}

} // namespace

Result fastest(const Problem &problem, const Options &options, Index least) {
  const Stopwatch watch;
  Result best = solve(problem, options);
  while (--least > 0 || watch.seconds() + best.statistics.seconds < 1)
    if (Result next = solve(problem, options); next.statistics.seconds < best.statistics.seconds)
      best = std::move(next);
  return best;
}

double lu_seconds(Index n) {
  const Matrix<double> a(n, n, Random(0).vector<double>(n * n));
  double best = infinity;
  for (const Stopwatch total; total.seconds() < 0.2;) {
    Matrix<double> copy = a;
    const Stopwatch watch;
    const DenseLu<double> lu(std::move(copy));
    best = std::min(best, watch.seconds());
  }
  return best;
}

double blas_share(const std::function<void()> &work) {
  take_sample(0); // The first backtrace loads a library, which a signal handler must not do.
  sample_count = 0;
  std::signal(SIGPROF, take_sample);
  itimerval timer{{0, 1000}, {0, 1000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
  while (sample_count < 400)
    work();
  timer = {};
  setitimer(ITIMER_PROF, &timer, nullptr);
  const std::size_t count = std::min(sample_count.load(), samples.size());
  const auto inside = std::count_if(samples.begin(), samples.begin() + count, [](void *address) {
    Dl_info info{};
    const std::string library = dladdr(address, &info) != 0 ? info.dli_fname : "";
    const std::string name = library.substr(library.rfind('/') + 1);
    return name.find("blas") != std::string::npos || name.find("lapack") != std::string::npos;
  });
  return static_cast<double>(inside) / static_cast<double>(count);
}

double peak_bytes(const std::function<void()> &work) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5"; // resets the peak
  // The threads' arenas keep some freed memory, whose reuse would not show against a later base.
  static const double before = status_bytes("VmRSS:");
  work();
  return status_bytes("VmHWM:") - before;
}

} // namespace meptt::bench
