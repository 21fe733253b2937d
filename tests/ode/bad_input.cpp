// Each mistake gets a status, and a message that names it.
#include "tests/ode/handles.hpp"

using namespace ode_test;

namespace {

void refused(int64_t status, const std::string &words, int64_t expected = MEPTT_ERROR_ARGUMENT) {
  const std::string message = meptt_last_error();
  CHECK_MESSAGE(status == expected, words);
  CHECK_MESSAGE(message.find(words) != std::string::npos, message, " lacks ", words);
}

meptt_status solve(const Ode &ode, const Options &options = nullptr) {
  meptt_modes *modes = nullptr;
  const meptt_status status = meptt_ode_solve(ode.get(), options.get(), &modes);
  CHECK((status < 0) == (modes == nullptr));
  meptt_modes_destroy(modes);
  return status;
}

} // namespace

TEST_CASE("the builder refuses bad settings, and keeps the earlier ones") {
  const Ode owner = make_ode(meptt_gallery_mathieu, 2, 1, 0, 0);
  meptt_ode *ode = owner.get();
  refused(meptt_ode_set_interval(ode, 1, 2, 1), "equation 1: the interval (2, 1) is reversed");
  refused(meptt_ode_set_interval(ode, 1, 2, 2), "empty");
  refused(meptt_ode_set_interval(ode, 1, INFINITY, 0), "reversed");
  refused(meptt_ode_set_interval(ode, 1, -1e308, 1e308), "not finite");
  const double not_a_point = NAN;
  refused(meptt_ode_set_breakpoints(ode, 1, &not_a_point, 1), "equation 1: a breakpoint is nan");
  refused(meptt_ode_set_breakpoints(ode, 1, nullptr, 1), "'t' is NULL");
  refused(meptt_ode_set_breakpoints(ode, 1, nullptr, -1), "negative");
  refused(meptt_ode_set_flux_form(ode, 1, 2), "0 or 1");
  refused(meptt_ode_set_interval(ode, 1, NAN, 1), "not finite");
  refused(meptt_ode_set_interval(ode, 2, 0, 1), "i = 2");
  refused(meptt_ode_set_half_line(ode, 0, 0, 0), "scale");
  refused(meptt_ode_set_half_line(ode, 0, NAN, 1), "must be finite");
  refused(meptt_ode_set_points(ode, 1, 3), "equation 1: n = 3 is too small");
  refused(meptt_ode_set_points(ode, 1, -1), "too small");
  refused(meptt_ode_set_points(ode, 1, INT64_MAX), "too large", MEPTT_ERROR_MEMORY);
  refused(meptt_ode_set_coefficient(ode, 0, 2, minus_one, nullptr), "j = 2");
  refused(meptt_ode_set_coefficient(ode, 0, -4, minus_one, nullptr), "j = -4");
  refused(meptt_ode_set_condition(ode, 0, 2, MEPTT_NEUMANN, 0, 0), "end 2");
  refused(meptt_ode_set_condition(ode, 0, 0, 5, 0, 0), "kind");
  refused(meptt_ode_set_condition(ode, 0, 0, MEPTT_ROBIN, 0, 0), "alpha = beta = 0");
  refused(meptt_ode_set_condition(ode, 0, 0, MEPTT_ROBIN, 1, NAN), "finite");
  CHECK(relative_error(Solved(owner, nearest(1)).last(0), 2.675044952) < 1e-9);
}

TEST_CASE("a solve refuses equations that make no sense") {
  const Ode ode = make_ode(meptt_gallery_mathieu, 2, 1, 0, 0);
  SUBCASE("NaN") {
    const auto root = [](double t, void *) { return std::sqrt(0.3 - t); };
    ok(meptt_ode_set_coefficient(ode.get(), 1, MEPTT_Q, root, nullptr));
    refused(solve(ode), "equation 1: the coefficient q is NaN at t = 0.3");
    refused(solve(with_points(ode, 20)), "equation 1: the coefficient q is NaN");
  }
  SUBCASE("a regular end") {
    ok(meptt_ode_set_condition(ode.get(), 1, MEPTT_UPPER_END, MEPTT_BOUNDED, 0, 0));
    refused(solve(ode), "equation 1: the upper end is bounded, but p does not vanish");
  }
  SUBCASE("one periodic end") {
    ok(meptt_ode_set_condition(ode.get(), 0, MEPTT_UPPER_END, MEPTT_PERIODIC, 0, 0));
    refused(solve(ode), "equation 0: only one end is periodic");
    ok(meptt_ode_set_condition(ode.get(), 0, MEPTT_LOWER_END, MEPTT_PERIODIC, 0, 0));
    ok(meptt_ode_set_interval(ode.get(), 0, 0, INFINITY));
    refused(solve(ode), "the interval is infinite");
  }
  SUBCASE("a breakpoint outside") {
    const double far = 7;
    ok(meptt_ode_set_breakpoints(ode.get(), 0, &far, 1));
    refused(solve(ode), "equation 0: the breakpoint 7 is not in the interval");
  }
  SUBCASE("what one grid cannot state") {
    ok(meptt_ode_set_flux_form(ode.get(), 1, 1));
    refused(solve(with_points(ode, 20)), "equation 1: collocation on a given number");
    ok(meptt_ode_set_interval(ode.get(), 0, 0, INFINITY));
    refused(solve(ode), "a half-line with a scale");
  }
  SUBCASE("NaN where the modes of a half-line live") {
    const Ode line = vibrating_string(INFINITY);
    const auto root = [](double t, void *) { return std::sqrt(5 - t); };
    ok(meptt_ode_set_coefficient(line.get(), 0, MEPTT_R, root, nullptr));
    refused(solve(line), "equation 0: the coefficient r is NaN at t = 5");
  }
  SUBCASE("infinitely many modes") {
    refused(solve(ode, between(0, INFINITY)), "infinitely many", MEPTT_ERROR_UNSUITABLE);
    refused(solve(ode, nearest(1, INFINITY)), "infinitely many", MEPTT_ERROR_UNSUITABLE);
    refused(solve(make_ode(meptt_gallery_four_point), everything()), "cannot be counted",
            MEPTT_ERROR_UNSUITABLE);
  }
  SUBCASE("overflow") {
    ok(meptt_ode_set_interval(ode.get(), 0, 0, 1e-200));
    refused(solve(ode), "equation 0: the matrix overflows");
    refused(solve(with_points(ode, 20)), "equation 0: the collocation matrix overflows");
  }
  SUBCASE("no interval") {
    refused(solve(make_ode(meptt_ode_create, 2)), "equation 0 has no interval");
  }
  SUBCASE("too many points") {
    refused(solve(with_points(ode, 900'000)), "memory limit", MEPTT_ERROR_MEMORY);
  }
  SUBCASE("too many modes") {
    refused(solve(ode, nearest(INT64_MAX)), "memory limit", MEPTT_ERROR_MEMORY);
  }
  SUBCASE("options that do not fit") {
    const Options options = nearest(1);
    ok(meptt_options_set_int(options.get(), "parameter", 2));
    refused(solve(ode, options), "parameter");
  }
  SUBCASE("no n") {
    meptt_problem *problem = nullptr;
    refused(meptt_ode_discretize(ode.get(), 0, &problem), "equation 0: n = 0 is too small");
  }
}

TEST_CASE("options for another m are refused before any coefficient is called") {
  const Solved other(make_ode(meptt_gallery_mathieu, 2.0, 1.0, 0, 0), nearest(1));
  const Options warm = nearest(1);
  ok(meptt_options_set_warm_start(warm.get(), other.result.get()));
  const Options second = nearest(1);
  ok(meptt_options_set_int(second.get(), "parameter", 1));

  int calls = 0;
  const Ode ode = vibrating_string();
  const auto counted = [](double, void *count) { return ++*static_cast<int *>(count), 1.0; };
  ok(meptt_ode_set_coefficient(ode.get(), 0, MEPTT_P, counted, &calls));
  meptt_modes *modes = nullptr;
  refused(meptt_ode_solve(ode.get(), warm.get(), &modes), "the warm start has 2 parameters");
  refused(meptt_ode_solve(ode.get(), second.get(), &modes), "'parameter' is 1");
  CHECK(calls == 0);
}

TEST_CASE("modes refuse bad indices and points") {
  const Solved solved(vibrating_string(), nearest(2));
  const meptt_modes *modes = solved.modes.get();
  double y = 7;
  const auto evaluate = [&](int32_t derivative, double t, int64_t count = 1) {
    return meptt_modes_evaluate(modes, 0, 0, derivative, &t, &y, nullptr, count);
  };
  refused(evaluate(3, 1), "derivative");
  refused(evaluate(0, 3.2), "not in the interval");
  refused(evaluate(0, NAN), "not in the interval");
  refused(evaluate(0, 1, -1), "negative");
  ok(evaluate(0, 1, 0));
  refused(meptt_modes_evaluate(modes, 0, 0, 0, nullptr, &y, nullptr, 1), "'t' is NULL");
  CHECK(y == 7);
  refused(meptt_modes_series_pieces(modes, 0, 0, 3), "derivative");
  refused(meptt_modes_series(modes, 0, 0, 0, &y, &y, nullptr, 0), "room for 0 pieces");
  refused(meptt_modes_is_resolved(modes, 2), "k = 2");
  refused(meptt_modes_zeros(modes, 0, 1), "i = 1");
  refused(meptt_modes_points(modes, -1), "i = -1");
}

TEST_CASE("NULL handles are refused") {
  meptt_problem *problem = nullptr;
  meptt_result *result = nullptr;
  for (const int64_t status : std::initializer_list<int64_t>{
           meptt_ode_create(1, nullptr), meptt_ode_parameters(nullptr),
           meptt_ode_set_interval(nullptr, 0, 0, 1), meptt_ode_set_half_line(nullptr, 0, 0, 1),
           meptt_ode_get_interval(nullptr, 0, nullptr, nullptr),
           meptt_ode_set_coefficient(nullptr, 0, 0, nullptr, nullptr),
           meptt_ode_set_condition(nullptr, 0, 0, 0, 0, 0), meptt_ode_set_points(nullptr, 0, 0),
           meptt_ode_discretize(nullptr, 8, &problem), solve(nullptr),
           meptt_ode_solve(vibrating_string().get(), nullptr, nullptr),
           meptt_modes_result(nullptr, &result), meptt_modes_count(nullptr),
           meptt_modes_points(nullptr, 0), meptt_modes_is_resolved(nullptr, 0),
           meptt_modes_zeros(nullptr, 0, 0),
           meptt_modes_evaluate(nullptr, 0, 0, 0, nullptr, nullptr, nullptr, 0),
           meptt_gallery_baer(nullptr), meptt_gallery_random(2, 2, 0, nullptr)})
    refused(status, "NULL");
  meptt_ode_destroy(nullptr);
  meptt_modes_destroy(nullptr);
}

TEST_CASE("the gallery refuses impossible shapes") {
  meptt_ode *ode = nullptr;
  meptt_problem *problem = nullptr;
  refused(meptt_ode_create(0, &ode), "m is 0");
  refused(meptt_gallery_ellipsoid(1, 1, 2, 0, 0, 0, &ode), "x < y < z");
  refused(meptt_gallery_ellipsoid(1, 1.5, 2, 0, 2, 0, &ode), "sigma");
  refused(meptt_gallery_mathieu(1, 2, 0, 0, &ode), "a > b");
  refused(meptt_gallery_mathieu(NAN, 1, 0, 0, &ode), "a > b");
  refused(meptt_gallery_lame(7, &ode), "angle");
  refused(meptt_gallery_h2plus(0, 0, &ode), "bond length");
  refused(meptt_gallery_h2plus(2, -1, &ode), "azimuthal");
  refused(meptt_gallery_random(-1, 5, 0, &problem), "m is -1");
  refused(meptt_gallery_coupled(2, 0, 0, &problem), "order");
  refused(meptt_gallery_coupled(2, 10'000'000, 0, &problem), "memory", MEPTT_ERROR_MEMORY);
  CHECK(ode == nullptr);
  CHECK(problem == nullptr);
}
