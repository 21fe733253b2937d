// The whole API in random order, with random arguments. Arrays are as long as their lengths claim,
// and handles are alive or NULL: the library cannot check those two things.
#include "support/random.hpp"
#include "tests/capi/models.hpp"

#include <functional>
#include <map>

using namespace meptt;
using namespace meptt::client;

namespace {

constexpr Index capacity = 4096; ///< of every array

void destroy(meptt_problem *handle) { meptt_problem_destroy(handle); }
void destroy(meptt_options *handle) { meptt_options_destroy(handle); }
void destroy(meptt_result *handle) { meptt_result_destroy(handle); }
void destroy(meptt_ode *handle) { meptt_ode_destroy(handle); }
void destroy(meptt_modes *handle) { meptt_modes_destroy(handle); }
void destroy(meptt_train *handle) { meptt_train_destroy(handle); }
void destroy(meptt_operator *handle) { meptt_operator_destroy(handle); }
void destroy(meptt_spectrum *handle) { meptt_spectrum_destroy(handle); }

/// Products multiply ranks, so handles that have grown are not used again.
template <class Handle>
bool is_worth_keeping(const Handle *handle) {
  std::array<Index, 8> ranks{};
  if constexpr (std::is_same_v<Handle, meptt_train>)
    meptt_train_ranks(handle, ranks.data(), 8);
  if constexpr (std::is_same_v<Handle, meptt_operator>)
    meptt_operator_ranks(handle, ranks.data(), 8);
  if constexpr (std::is_same_v<Handle, meptt_result>)
    for (const Pair &pair : pairs_of(handle)) {
      CHECK(all_finite<Complex>(pair.value));
      for (Index i = 0; i < length(pair.value); ++i)
        CHECK((all_finite<Complex>(pair.right[i]) && all_finite<Complex>(pair.left[i])));
    }
  return std::ranges::max(ranks) <= 9;
}

class Caller {
public:
  explicit Caller(Index seed) : random_(seed) {}
  ~Caller() {
    std::apply([](auto &...pools) { (clear(pools), ...); }, pools_);
  }
  Caller(const Caller &) = delete;
  Caller &operator=(const Caller &) = delete;

  struct Entry {
    const char *name;
    std::function<Index()> call;
  };
  Vector<Entry> entries();
  Index below(Index n) { return random_.below(n); }

private:
  template <class Handle>
  using Pool = std::array<Handle *, 3>;

  static void clear(auto &pool) {
    for (auto *handle : pool)
      destroy(handle);
  }
  bool rarely() { return below(16) == 0; }
  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(length(choices))];
  }

  /// Mostly in lowest..highest, and otherwise absurd.
  Index whole(Index lowest = 0, Index highest = 1) {
    return rarely() ? one_of<Index>({-4, 0, INT64_MIN, INT64_MAX})
                    : lowest + below(highest - lowest + 1);
  }
  int32_t flag(int32_t first = 0) { return rarely() ? -7 : first + static_cast<int32_t>(below(2)); }
  /// Of an array, so never beyond its end.
  Index count(Index highest) { return rarely() ? one_of<Index>({0, -1, INT64_MIN}) : highest; }
  Index room() { return rarely() ? below(6) - 2 : capacity; }
  double real(double lower = -2, double upper = 2) {
    return rarely() ? one_of({0.0, 1e308, -1e308, 5e-324, 1e-160, infinity, not_a_number})
                    : random_.uniform(lower, upper);
  }
  template <class T>
  T *or_null(T *pointer) {
    return below(32) == 0 ? nullptr : pointer;
  }
  const double *reals() {
    Vector<double> &values = reals_[turn_++ % reals_.size()];
    const bool integers = rarely(); // They make singular and defective problems.
    for (Index k = 0; k < 300; ++k)
      values[k] = integers ? static_cast<double>(below(2)) : random_.uniform(-1, 1);
    values[below(8)] = real();
    return or_null(values.data());
  }
  const double *imaginary() { return below(3) == 0 ? reals() : nullptr; }
  const Index *wholes(Vector<Index> values) {
    if (rarely())
      values[below(length(values))] = one_of<Index>({-1, 0, 3, INT64_MIN, INT64_MAX});
    return or_null((wholes_[turn_++ % wholes_.size()] = std::move(values)).data());
  }
  const Index *sizes() { return wholes({2, rarely() ? 1 : 2, 2}); }
  const Index *ranks() { return wholes({1, 1 + below(2), 1, 1}); }
  Index modes() { return count(rarely() ? 1 + 2 * below(2) : 2); }
  double *out() { return or_null(out_.data()); }
  Index *whole_out() { return or_null(whole_out_.data()); }
  const char *name(bool statistic = false) {
    const char *known = "%s%n";
    if (statistic)
      meptt_statistic_describe(below(meptt_statistic_count() + 1), &known, nullptr);
    else
      meptt_option_describe(below(meptt_option_count() + 1), &known, nullptr, nullptr, nullptr,
                            nullptr);
    return or_null(known);
  }

  /// Converts to any handle that the function takes.
  struct AnyHandle {
    Caller &caller;
    template <class Handle>
    operator Handle *() const {
      return caller.or_null(
          std::get<Pool<std::remove_const_t<Handle>>>(caller.pools_)[caller.below(3)]);
    }
  };

  /// A copy of some options under which a solve ends soon.
  Options brief(double bytes = 2e6) {
    meptt_options *copy = nullptr;
    if (meptt_options_copy(AnyHandle{*this}, &copy) < 0)
      meptt_options_create(&copy);
    meptt_options_set_progress(
        copy, [](int64_t step, int64_t, double, void *) -> int32_t { return step > 20; }, nullptr);
    meptt_options_set_real(copy, "memory_limit", bytes);
    meptt_options_set_real(copy, "time_limit", rarely() ? 0 : infinity);
    meptt_options_set_int(copy, "verbosity", 0);
    return {copy, meptt_options_destroy};
  }

  /// Calls a function whose last argument is a new handle, which then replaces an older one.
  template <class... Parameters>
  Index make(meptt_status (*function)(Parameters...), auto... arguments) {
    using Output = std::tuple_element_t<sizeof...(Parameters) - 1, std::tuple<Parameters...>>;
    using Handle = std::remove_pointer_t<std::remove_pointer_t<Output>>;
    if (below(64) == 0) {
      const meptt_status status = function(arguments..., nullptr);
      CHECK(status == MEPTT_ERROR_ARGUMENT);
      return status;
    }
    auto *handle = reinterpret_cast<Handle *>(this);
    const meptt_status status = function(arguments..., &handle);
    REQUIRE((handle == nullptr) == (status < 0));
    if (handle && is_worth_keeping(handle))
      std::swap(handle, std::get<Pool<Handle>>(pools_)[below(3)]);
    destroy(handle);
    return status;
  }

  /// A new problem whose matrices are nearly all set, so that solves get somewhere.
  meptt_status filled_problem(meptt_problem **problem) {
    const Index m = 1 + below(3);
    const meptt_status status = meptt_problem_create(m, wholes({2, 3, 1}), problem);
    for (Index i = 0; i < m && status == MEPTT_OK; ++i)
      for (Index j = -1; j < m; ++j)
        (rarely() ? meptt_problem_set_matrix_complex
                  : meptt_problem_set_matrix)(*problem, i, j, MEPTT_COL_MAJOR, reals(), 3);
    return status;
  }

  Random random_;
  std::tuple<Pool<meptt_problem>, Pool<meptt_options>, Pool<meptt_result>, Pool<meptt_ode>,
             Pool<meptt_modes>, Pool<meptt_train>, Pool<meptt_operator>, Pool<meptt_spectrum>>
      pools_{};
  std::size_t turn_ = 0;
  Vector<Vector<double>> reals_{8, Vector<double>(capacity, 0.5)};
  std::array<Vector<Index>, 8> wholes_;
  Vector<double> out_ = Vector<double>(capacity);
  Vector<Index> whole_out_ = Vector<Index>(capacity);
  const char *text_ = nullptr;
};

#define CALL(function, ...)                                                                        \
  {                                                                                                \
#function, [=, this]() -> Index { return meptt_##function(__VA_ARGS__); }                      \
  }
#define MAKE(function, ...)                                                                        \
  {                                                                                                \
#function, [=, this] { return make(meptt_##function __VA_OPT__(, ) __VA_ARGS__); }             \
  }

Vector<Caller::Entry> Caller::entries() {
  const AnyHandle any{*this};
  const auto layout = [this] { return flag(MEPTT_ROW_MAJOR); };
  const auto coefficient = [this] {
    return one_of<meptt_coefficient_callback>({nullptr, [](double, void *) { return -1.0; },
                                               [](double t, void *) { return t; },
                                               [](double t, void *) { return std::log(t); }});
  };
  const auto fill = +[](Caller *self, meptt_problem **out) { return self->filled_problem(out); };
  return {
      {"a filled problem", [=, this] { return make(fill, this); }},
      MAKE(problem_create, whole(1, 3), sizes()),
      CALL(problem_parameters, any),
      CALL(problem_size, any, whole()),
      CALL(problem_set_matrix, any, whole(), whole(-1), layout(), reals(), whole(2, 9)),
      CALL(problem_set_matrix_complex, any, whole(), whole(-1), layout(), reals(), whole(2, 9)),
      CALL(problem_set_matrix_sparse, any, whole(), whole(-1), layout(), flag(),
           wholes({0, 1, 3, 3, 3, 3, 3, 3, 3}), wholes({1, 1, 0}), reals()),
      CALL(problem_set_matrix_sparse_complex, any, whole(), whole(-1), layout(), flag(),
           wholes({1, 2, 4, 4, 4, 4, 4, 4, 4}), wholes({1, 2, 2}), reals()),
      CALL(problem_get_matrix, any, whole(), whole(-1), layout(), out(), out(), whole(2, 9)),

      MAKE(options_create),
      MAKE(options_copy, any),
      CALL(options_set_int, any, name(), whole(0, 3)),
      CALL(options_set_int, any, "count", whole(1, 3)),
      CALL(options_set_real, any, name(), real()),
      CALL(options_set_string, any, rarely() ? name() : "method",
           or_null(methods[below(length(methods))])),
      CALL(options_get_int, any, name(), whole_out()),
      CALL(options_get_real, any, name(), out()),
      CALL(options_get_string, any, below(2) ? name() : "method", or_null(&text_)),
      CALL(option_describe, whole(), or_null(&text_), nullptr, &text_, &text_, &text_),
      CALL(options_set_interval, any, real(), real()),
      CALL(options_set_multi_index, any, wholes({0, 1, 0}), whole(1, 3)),
      CALL(options_set_target_tuple, any, reals(), imaginary(), whole(1, 3)),
      CALL(options_set_real, any, "target", real()),
      CALL(options_set_warm_start, any, any),
      CALL(options_set_progress, any, nullptr, nullptr),

      MAKE(solve, any, brief().get()),
      MAKE(solve, any, nearest(1 + below(4), 0, methods[below(length(methods))]).get()),
      MAKE(refine, any, brief().get(), reals(), imaginary(), room(), reals(), imaginary(), room()),
      CALL(result_count, any),
      CALL(result_completeness, any),
      CALL(result_parameters, any),
      CALL(result_size, any, whole()),
      {"result_method", [=] { return meptt_result_method(any) ? 0 : MEPTT_ERROR_INTERNAL; }},
      {"result_reason", [=] { return meptt_result_reason(any) ? 0 : MEPTT_ERROR_INTERNAL; }},
      CALL(result_is_real, any, whole()),
      CALL(result_eigenvalue, any, whole(), out(), out(), room()),
      CALL(result_eigenvector, any, whole(), whole(), flag(), out(), out(), room()),
      CALL(result_backward_error, any, whole(), out()),
      CALL(result_error_estimate, any, whole(), out(), room()),
      CALL(result_has_multi_indices, any),
      CALL(result_multi_index, any, whole(), whole_out(), room()),
      CALL(result_eigenvalues, any, out(), out(), room()),
      CALL(result_eigenvectors, any, whole(), flag(), out(), out(), room()),
      CALL(result_real_flags, any, whole_out(), room()),
      CALL(result_multiplicities, any, whole_out(), room()),
      CALL(result_backward_errors, any, out(), room()),
      CALL(result_error_estimates, any, out(), room()),
      CALL(result_multi_indices, any, whole_out(), room()),
      CALL(result_statistic, any, name(true), out()),
      CALL(statistic_describe, whole(), or_null(&text_), or_null(&text_)),
      CALL(result_operator_ranks, any, flag(), whole_out(), room()),

      MAKE(gallery_ellipsoid, real(0.5, 1), real(1, 2), real(2, 3), flag(), flag(), flag()),
      MAKE(gallery_baer),
      MAKE(gallery_mathieu, real(1, 3), real(0, 2), flag(), flag()),
      MAKE(gallery_lame, real(0, 7)),
      MAKE(gallery_four_point),
      MAKE(gallery_h2plus, real(0, 4), whole()),
      MAKE(gallery_random, whole(1, 3), whole(1, 3), whole()),
      MAKE(gallery_coupled, whole(1, 3), whole(1, 3), whole()),
      MAKE(ode_create, whole(1, 2)),
      CALL(ode_parameters, any),
      CALL(ode_set_interval, any, whole(), real(), real()),
      CALL(ode_set_half_line, any, whole(), real(), real()),
      CALL(ode_get_interval, any, whole(), out(), out()),
      CALL(ode_set_coefficient, any, whole(), whole(-3), coefficient(), nullptr),
      CALL(ode_set_condition, any, whole(), flag(), flag() + flag(1), real(), real()),
      CALL(ode_set_points, any, whole(), whole(3, 6)),
      MAKE(ode_discretize, any, whole(3, 5)),
      MAKE(ode_solve, any, brief(3e5).get()), // This keeps the grids coarse.
      MAKE(modes_result, any),
      CALL(modes_count, any),
      CALL(modes_points, any, whole()),
      CALL(modes_is_resolved, any, whole()),
      CALL(modes_zeros, any, whole(), whole()),
      CALL(modes_evaluate, any, whole(), whole(), flag() + flag(), reals(), out(), out(), count(1)),

      MAKE(train_from_cores, modes(), sizes(), ranks(), reals(), imaginary(), room()),
      MAKE(train_from_full, modes(), sizes(), reals(), imaginary(), room(), real(0, 1)),
      MAKE(train_rank_one, modes(), sizes(), reals(), imaginary(), room()),
      MAKE(train_random, modes(), sizes(), ranks(), whole()),
      MAKE(train_from_result, any, whole(), flag()),
      CALL(train_modes, any),
      CALL(train_is_real, any),
      CALL(train_full_length, any),
      CALL(train_sizes, any, whole_out(), room()),
      CALL(train_ranks, any, whole_out(), room()),
      CALL(train_core, any, whole(), out(), out(), room()),
      CALL(train_entry, any, wholes({1, 0, 0}), count(3), out(), out()),
      CALL(train_full, any, out(), out(), room()),
      MAKE(train_add, any, any),
      MAKE(train_scale, any, real(), real()),
      CALL(train_dot, any, any, out(), out()),
      CALL(train_norm, any, out()),
      MAKE(train_orthogonalize, any, whole()),
      MAKE(train_round, any, real(0, 1), whole()),
      MAKE(operator_from_cores, modes(), sizes(), ranks(), reals(), imaginary(), room()),
      MAKE(operator_from_kronecker, modes(), sizes(), whole(1, 3), reals(), imaginary(), room()),
      MAKE(operator_delta, any, whole()),
      MAKE(operator_outer, any, any),
      CALL(operator_modes, any),
      CALL(operator_is_real, any),
      CALL(operator_full_length, any),
      CALL(operator_sizes, any, whole_out(), room()),
      CALL(operator_ranks, any, whole_out(), room()),
      CALL(operator_full, any, out(), out(), room()),
      MAKE(operator_add, any, any),
      MAKE(operator_scale, any, real(), real()),
      MAKE(operator_round, any, real(0, 1), whole()),
      MAKE(operator_adjoint, any),
      MAKE(operator_apply, any, any),
      MAKE(operator_eigenpairs, any, brief().get()),
      CALL(spectrum_count, any),
      CALL(spectrum_eigenvalue, any, whole(), out()),
      CALL(spectrum_residual, any, whole(), out()),
      MAKE(spectrum_eigenvector, any, whole()),
      CALL(spectrum_statistic, any, name(true), out()),
  };
}

} // namespace

TEST_CASE("random calls end in a result or a refusal") {
  std::map<std::string, Index> successes;
  for (Index seed = 0; seed < 3; ++seed) {
    Caller caller(seed);
    const Vector<Caller::Entry> entries = caller.entries();
    for (Index turn = 0; turn < 10000; ++turn) {
      const Caller::Entry &entry = entries[caller.below(length(entries))];
      INFO("seed ", seed, ", turn ", turn, ": ", std::string(entry.name));
      const Index status = entry.call();
      successes[entry.name] += status >= 0 ? 1 : 0;
      if (status < 0) {
        const std::string message = meptt_last_error();
        CHECK_MESSAGE((status > MEPTT_ERROR_INTERNAL && !message.empty()), message);
      }
    }
  }
  for (const auto &entry : successes)
    CHECK_MESSAGE(entry.second > 0, entry.first, " was only ever refused");
}
