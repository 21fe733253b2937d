// The library as a guest: it prints nothing, leaves the host's state alone, and allows threads.
#include "tests/capi/models.hpp"

#include <cfenv>
#include <clocale>
#include <cstdio>
#include <locale>
#include <thread>
#include <unistd.h>

extern "C" {
int openblas_get_num_threads();
void openblas_set_num_threads(int threads);
}

using namespace meptt;
using namespace meptt::client;

namespace {

/// The number of bytes that work() writes to a file descriptor.
template <class Work>
Index printed(int descriptor, Work work) {
  std::fflush(nullptr);
  std::FILE *file = std::tmpfile();
  REQUIRE(file);
  const int saved = dup(descriptor);
  dup2(fileno(file), descriptor);
  work();
  std::fflush(nullptr);
  const Index bytes = lseek(descriptor, 0, SEEK_CUR);
  dup2(saved, descriptor);
  close(saved);
  std::fclose(file);
  return bytes;
}

/// Runs work() with an odd rounding mode, one flag raised and, where there are any, traps. Says
/// whether all three are as before.
template <class Work>
bool keeps_float_state(Work work) {
  std::fenv_t saved;
  std::feholdexcept(&saved);
  std::fesetround(FE_UPWARD);
  std::feraiseexcept(FE_UNDERFLOW);
  const int flags = std::fetestexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  const int traps = fegetexcept();
#endif
  work();
  bool kept = std::fegetround() == FE_UPWARD && std::fetestexcept(FE_ALL_EXCEPT) == flags;
#ifdef __GLIBC__
  kept = kept && fegetexcept() == traps;
#endif
  std::fesetenv(&saved);
  return kept;
}

struct DecimalComma : std::numpunct<char> {
  char do_decimal_point() const override { return ','; }
};

} // namespace

TEST_CASE("only verbosity prints, and only to stderr") {
  // Overflow is what makes LAPACK print.
  Model extreme = chain({5, 4});
  extreme.matrices[0][0](0, 1) = 1e308;
  extreme.matrices[1][2](3, 0) = 1e-308;
  Model singular = chain({5, 4});
  singular.matrices[1] = Vector<Matrix<Complex>>(3, Matrix<Complex>(4, 4));
  const Problem plain = to_problem(chain({5, 4}));
  for (const std::string method : methods) {
    INFO(method);
    const Options options = nearest(2, 0, method);
    Problem problem;
    const auto work = [&] {
      meptt_result *result = nullptr;
      meptt_solve(problem.get(), options.get(), &result);
      meptt_result_destroy(result);
    };
    for (const Problem &next : {to_problem(extreme), to_problem(singular), Problem(), plain}) {
      problem = next;
      Index errors = 0;
      CHECK(printed(STDOUT_FILENO, [&] { errors = printed(STDERR_FILENO, work); }) == 0);
      CHECK(errors == 0);
    }
    require_ok(meptt_options_set_int(options.get(), "verbosity", 1));
    Index errors = 0;
    CHECK(printed(STDOUT_FILENO, [&] { errors = printed(STDERR_FILENO, work); }) == 0);
    CHECK(errors > 0);
  }
}

TEST_CASE("calls that only check or copy leave the floating-point state alone too") {
  const Problem problem = empty_problem({1});
  const Options options = nearest(1);
  CHECK(keeps_float_state([&] {
    const Index starts[] = {0, 2};
    const Index indices[] = {0, 0};
    for (const double entry : {0.1, 1e308, not_a_number}) {
      const double values[] = {entry, 1e308};
      meptt_problem_set_matrix_sparse(problem.get(), 0, 0, MEPTT_ROW_MAJOR, 0, starts, indices,
                                      values);
      meptt_options_set_real(options.get(), "tolerance", entry);
      meptt_options_set_int(options.get(), "target", INT64_MAX);
      meptt_ode *ode = nullptr;
      meptt_gallery_ellipsoid(entry, 1.5, 2, 0, 0, 0, &ode);
      meptt_ode_set_interval(ode, 0, -1e308, entry);
      meptt_ode_destroy(ode);
    }
  }));
}

TEST_CASE("eight threads get the answers of a lone solve, and the host's state is as before") {
  const int blas_threads = openblas_get_num_threads();
  const std::string c_locale = std::setlocale(LC_ALL, nullptr);
  const std::locale comma(std::locale::classic(), new DecimalComma);
  const std::locale host_locale = std::locale::global(comma);
  openblas_set_num_threads(3);
  const int odd_blas_threads = openblas_get_num_threads();

  // Small kernels, LAPACK, the band solver and KLU.
  const Vector<Model> models{chain({5, 4}), chain({18, 2}, Kind::hermitian), chain({40, 2}),
                             scrambled(chain({40, 2}))};
  for (const std::string method : methods) {
    INFO(method);
    const Options options = nearest(3, 0, method);
    require_ok(meptt_options_set_int(options.get(), "threads", 2));
    if (method == "tt-paper")
      require_ok(meptt_options_set_int(options.get(), "sweeps", 2));
    Vector<Problem> problems;
    Vector<Pairs> lone;
    for (const Model &model : models) {
      lone.push_back(pairs_of(solve(problems.emplace_back(to_problem(model)), options)));
      check_valid(model, lone.back());
    }
    for (const bool shared : {true, false}) {
      std::array<Pairs, 8> answers;
      std::array<bool, 8> kept{};
      Vector<std::thread> threads;
      for (Index t = 0; t < 8; ++t)
        threads.emplace_back([&, t, own = shared ? problems[t % 4] : to_problem(models[t % 4])] {
          meptt_result *result = nullptr;
          kept[t] = keeps_float_state([&] { meptt_solve(own.get(), options.get(), &result); });
          answers[t] = pairs_of(result);
          meptt_result_destroy(result);
        });
      for (Index t = 0; t < 8; ++t) {
        threads[t].join();
        CHECK(kept[t]);
        CHECK(answers[t] == lone[t % 4]);
      }
      CHECK(openblas_get_num_threads() == odd_blas_threads);
    }
  }
  CHECK(refused(meptt_options_set_real(nearest(1).get(), "tolerance", 1.5), "is 1.5;"));
  CHECK(bool(std::locale() == comma));
  CHECK(c_locale == std::setlocale(LC_ALL, nullptr));
  std::locale::global(host_locale);
  openblas_set_num_threads(blas_threads);
}

TEST_CASE("threads that share large factorisations get the bits of one thread") {
  meptt_ode *ode = nullptr;
  meptt_problem *made = nullptr;
  require_ok(meptt_gallery_ellipsoid(1, 1.5, 2, 0, 0, 0, &ode));
  require_ok(meptt_ode_discretize(ode, 90, &made));
  meptt_ode_destroy(ode);
  const Problem problem(made, meptt_problem_destroy);
  for (const std::string method : {"index", "tt"}) {
    INFO(method);
    const Options options = nearest(3, 0, method);
    require_ok(meptt_options_set_int(options.get(), "threads", 1));
    const Pairs alone = pairs_of(solve(problem, options));
    REQUIRE(alone.size() == 3);
    require_ok(meptt_options_set_int(options.get(), "threads", 3));
    CHECK(pairs_of(solve(problem, options)) == alone);
  }
}

TEST_CASE("threads have their own messages") {
  meptt_options_set_int(nullptr, "count", 1);
  std::string before;
  std::string after;
  std::thread([&] {
    before = meptt_last_error();
    meptt_result_count(nullptr);
    after = meptt_last_error();
  }).join();
  CHECK(before.empty());
  CHECK(after.find("'result'") != std::string::npos);
  CHECK(std::string(meptt_last_error()).find("'options'") != std::string::npos);
}
