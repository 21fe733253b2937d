// The gallery against published values, with automatic resolution.
#include "tests/common/tables.hpp"
#include "tests/ode/handles.hpp"

#include <fstream>
#include <iterator>
#include <sstream>

using namespace ode_test;

namespace {

/// Each row of a table holds the zeros of the m factors, and then the tuple.
void check_table(const Ode &ode, const std::string &name) {
  std::ifstream file(meptt::test::reference_folder() + "/" + name);
  std::vector<Values> rows;
  for (std::string line; std::getline(file, line);)
    if (std::istringstream words(line); !line.empty() && line[0] != '#')
      rows.emplace_back(std::istream_iterator<double>(words), std::istream_iterator<double>());
  REQUIRE(rows.size() >= 40);

  const Solved solved(ode, nearest(std::ssize(rows)));
  CHECK(solved.completeness() == MEPTT_COUNTED);
  const int64_t m = meptt_ode_parameters(ode.get());
  for (int64_t k = 0; k < std::ssize(rows); ++k)
    for (int64_t i = 0; i < m; ++i) {
      CAPTURE(k);
      const double expected = rows[k][m + i];
      CHECK(std::abs(solved.tuple(k)[i] - expected) < 1e-9 * (1 + std::abs(expected)));
      CHECK(solved.zeros(k, i) == std::lround(rows[k][i]));
    }
}

} // namespace

TEST_CASE("the ellipsoid's table") {
  check_table(make_ode(meptt_gallery_ellipsoid, 1, 1.5, 2, 0, 0, 0), "ellipsoid.txt");
}

TEST_CASE("the ellipsoid has 174 values in [100, 200]") {
  const Solved solved(make_ode(meptt_gallery_ellipsoid, 1, 1.5, 2, 0, 0, 0), between(100, 200));
  CHECK(solved.count() == 174);
  CHECK(solved.completeness() == MEPTT_COUNTED);
}

TEST_CASE("Baer's table") { check_table(make_ode(meptt_gallery_baer), "baer.txt"); }

TEST_CASE("Mathieu's table") {
  const Ode ode = make_ode(meptt_gallery_mathieu, 2, 1, 0, 0);
  check_table(ode, "mathieu.txt");
  CHECK(std::abs(2 * std::sqrt(Solved(ode, nearest(1)).last(0) / 3) - 1.88857793) < 5e-9);
}

TEST_CASE("the four-point tuples nearest to the origin") {
  const std::vector<Values> expected{
      {pi * pi, 0, 0}, {17.38523, 2.12528, -12.73291}, {19.68378, 8.41730, 6.17621}};
  const Options options = nearest(3);
  const Values origin(3);
  ok(meptt_options_set_target_tuple(options.get(), origin.data(), nullptr, 3));
  const Solved solved(make_ode(meptt_gallery_four_point), options);
  for (int64_t k = 0; k < 3; ++k)
    for (int64_t j = 0; j < 3; ++j)
      CHECK(std::abs(solved.tuple(k)[j] - expected[k][j]) < (k == 0 ? 1e-9 : 5e-6));
}

TEST_CASE("the four-point modes with a last parameter of 0 are those of a string") {
  const Solved solved(make_ode(meptt_gallery_four_point), nearest(3));
  CHECK(solved.completeness() == MEPTT_SEARCHED);
  REQUIRE(solved.count() == 3);
  for (int64_t k = 0; k < 3; ++k) {
    CHECK(relative_error(solved.tuple(k)[0], std::pow(static_cast<double>(k + 1) * pi, 2)) < 1e-10);
    CHECK(std::abs(solved.last(k)) < 1e-10);
  }
}

TEST_CASE("the energies of H2+ at 2 bohr") {
  const Solved sigma(make_ode(meptt_gallery_h2plus, 2, 0), nearest(2, -2));
  CHECK(std::abs(sigma.last(0) + 1.1026342145) < 1e-10);
  CHECK(std::abs(sigma.last(1) + 0.6675343922) < 1e-10); // 2p sigma_u
  CHECK(sigma.zeros(1, 0) == 0);
  CHECK(sigma.zeros(1, 1) == 1);
  const Solved pi_u(make_ode(meptt_gallery_h2plus, 2, 1), nearest(1, -2));
  CHECK(std::abs(pi_u.last(0) + 0.4287718199) < 1e-10);
}

TEST_CASE("a five-point problem matches the dense method") {
  const Ode ode = make_ode(meptt_ode_create, 4);
  std::array<double, 4> harmonics{0, 1, 2, 3};
  const auto wave = [](double t, void *data) {
    const double harmonic = *static_cast<double *>(data);
    return harmonic == 0 ? -1 : -2 * std::cos(harmonic * t);
  };
  for (int i = 0; i < 4; ++i) {
    ok(meptt_ode_set_interval(ode.get(), i, 0.75 * i, 0.75 * (i + 1)));
    for (int j = 0; j < 4; ++j)
      ok(meptt_ode_set_coefficient(ode.get(), i, j, wave, &harmonics[j]));
  }
  const auto near_origin = [](const char *method) {
    Options options = nearest(8, 0, method);
    ok(meptt_options_set_target_tuple(options.get(), Values(4).data(), nullptr, 4));
    return options;
  };
  // Equal intervals give the exact tuple ((pi / 0.75)^2, 0, 0, 0).
  CHECK(relative_error(Solved(ode, near_origin("auto")).tuple(0)[0], pi * pi / 0.5625) < 1e-10);

  const auto problem = make(meptt_problem_destroy, meptt_ode_discretize, ode.get(), 6);
  const auto dense =
      make(meptt_result_destroy, meptt_solve, problem.get(), near_origin("dense").get());
  const Solved coarse(with_points(ode, 6), near_origin("tt"), MEPTT_FEWER_FOUND); // unresolved
  REQUIRE(coarse.count() == 8);
  for (int64_t k = 0; k < 8; ++k)
    for (int64_t j = 0; j < 4; ++j)
      CHECK(std::abs(coarse.tuple(k)[j] - tuple_of(dense.get(), k)[j]) < 1e-8);
}
