// Shift-and-invert, and the count by the argument principle.
#include "verify/contour/contour.hpp"
#include "linalg/products.hpp"
#include "solve/question.hpp"
#include "solve/scaling.hpp"
#include "tests/common/checks.hpp"
#include "verify/contour/winding.hpp"

#include <numbers>

using namespace meptt;
using namespace meptt::test;
using verify::Ellipse;
using verify::Winding;

namespace {

Options in_region(Box box, Index parameter = -1) {
  Options options = ask("krylov", 1, 0, parameter);
  options.question = Query::Kind::region;
  options.lower = box.re_min;
  options.upper = box.re_max;
  options.im_lower = box.im_min;
  options.im_upper = box.im_max;
  return options;
}

/// The result is counted, and holds just the tuples whose last parameter is in the box.
void check_region(const Matrices &matrices, Vector<Tuple> tuples, Box box) {
  const Result result = solve(to_problem(matrices), in_region(box));
  INFO(result.reason);
  std::erase_if(tuples, [&](const Tuple &value) { return box.excess(value.back()) > 0; });
  REQUIRE(!tuples.empty());
  CHECK(result.claim == Completeness::counted);
  CHECK(result.pairs.size() == tuples.size());
  CHECK(score(result, tuples, length(tuples), 0).wanted == length(tuples));
}

Complex log_polynomial(const Vector<Complex> &zeros, Complex z) {
  Complex sum = 0;
  for (const Complex zero : zeros)
    sum += std::log(z - zero);
  return sum;
}

Winding winding_of(const Vector<Complex> &zeros, const Ellipse &contour, Index nodes) {
  Vector<Complex> logs;
  for (Index j = 0; j < nodes; ++j)
    logs.push_back(log_polynomial(zeros, contour.at(verify::node(j, nodes))));
  return {contour, logs};
}

bool seems_empty(const Vector<Complex> &zeros, const Ellipse &contour, Index nodes) {
  const Winding winding = winding_of(zeros, contour, nodes);
  return winding.is_level() && winding.agrees_at_probe(log_polynomial(zeros, winding.probe()));
}

/// The five-point Laplacian on a square, whose values repeat, with a drift that keeps them real.
Problem drifting_square(Index side, double drift) {
  const Index n = side * side;
  Vector<Entry<double>> entries;
  for (Index k = 0; k < n; ++k) {
    entries.push_back({k, k, 4});
    for (const Index stride : {Index{1}, side})
      if (k / stride % side + 1 < side) {
        entries.push_back({k, k + stride, -1 + drift});
        entries.push_back({k + stride, k, -1 - drift});
      }
  }
  Problem problem({n});
  problem.set(0, 0, Coefficient(compress(n, std::move(entries))));
  problem.set(0, 1, Coefficient::from_diagonal(Vector<double>(n, 1.0)));
  return problem;
}

} // namespace

TEST_CASE("no zero inside a contour escapes its nodes") {
  Random random(1);
  for (const auto &[contour, nodes] :
       {std::pair<Ellipse, Index>{{{1, 2}, 1, 1}, 16}, {{0, 8, 1}, 32}, {{-3, 1, 4}, 16}}) {
    Vector<Complex> outside;
    for (Index k = 0; k < 500; ++k) // Together they turn the phase by some 100 radians.
      outside.push_back(contour.at(std::polar(random.uniform(6, 12), random.uniform(0, 1))));
    REQUIRE(seems_empty(outside, contour, nodes));
    for (Index trial = 0; trial < 100; ++trial) {
      Vector<Complex> zeros = outside;
      const double depth = trial % 2 == 0 ? 1 : random.uniform();
      const Complex edge = contour.at(std::polar(1.0, random.uniform(0, 7)));
      zeros.insert(zeros.end(), 1 + trial % 3, contour.centre + depth * (edge - contour.centre));
      CHECK(!seems_empty(zeros, contour, nodes));
    }
  }
  Vector<Complex> ring; // z^16 - 0.9^16 is constant on 16 nodes.
  for (Index k = 0; k < 16; ++k)
    ring.push_back(0.9 * verify::node(k, 16));
  CHECK(!seems_empty(ring, {0, 1, 1}, 16));
}

TEST_CASE("the moments locate the zeros inside a circle or an ellipse") {
  const Vector<Complex> inside{{0.3, 0.1}, {-0.5, -0.2}, {0.1, 0.4}};
  for (const Ellipse &contour : {Ellipse{0, 1, 1}, Ellipse{0.2, 3, 1}, Ellipse{0, 1, 2}}) {
    const Winding winding = winding_of(inside, contour, 128);
    CHECK(winding.turns() == 3);
    for (const Complex zero : inside) {
      const Vector<Complex> suspects = winding.suspects();
      CHECK(std::any_of(suspects.begin(), suspects.end(),
                        [&](Complex z) { return std::abs(z - zero) < 1e-5; }));
    }
  }
}

TEST_CASE("the count notices a pair that is withheld, and says where it is") {
  for (const Vector<Index> &sizes : {Vector<Index>{40}, {10, 9}, {2, 12, 3}}) {
    const Matrices matrices = gaussian(sizes, 3, true);
    const Options options = ask("krylov", 6, 0.2);
    Control control(options.settings);
    const ScaledProblem scaled(to_problem(matrices), control);
    const Query query = make_query(options, scaled.units());
    const Vector<Tuple> tuples = sorted_by_distance(all_tuples(matrices), 0.2);
    for (const Index withheld : {-1, 0, 3, 5}) {
      CAPTURE(sizes[0]);
      CAPTURE(withheld);
      Context context(scaled.system(), query, control);
      for (Index k = 0; k < 24; ++k)
        if (k != withheld)
          context.submit({scaled.scaled({tuples[k], {}})});
      const verify::Verdict verdict = verify::count_by_contour(context);
      INFO(verdict.reason);
      CHECK(verdict.missing == (withheld < 0 ? 0 : 1));
      CHECK((verdict.claim == Completeness::counted) == (withheld < 0));
      context.submit(verdict.leads);
      const verify::Verdict second = verify::count_by_contour(context);
      CHECK_MESSAGE(second.claim == Completeness::counted, second.reason);
    }
  }
}

TEST_CASE("krylov counts the regions and nearest values of Gaussian problems") {
  Index seed = 0;
  for (const Vector<Index> &sizes : {Vector<Index>{130}, {12, 11}, {3, 40}, {2, 16, 2, 2}}) {
    for (const bool complex : {false, true}) {
      CAPTURE(++seed);
      const Matrices matrices = gaussian(sizes, seed, complex);
      const Vector<Tuple> tuples = all_tuples(matrices);
      const Result nearest = check_solve(matrices, tuples, ask("krylov", 7, {0.3, 0.2}, 0));
      CHECK(nearest.claim == Completeness::counted);
      check_region(matrices, tuples, {-0.4, 0.3, -0.2, 0.5});
    }
  }
}

TEST_CASE("a value on the edge of a region is inside it, and is counted") {
  Diagonals diagonals{Matrix<double>(60, 2)};
  Vector<Tuple> tuples;
  for (Index k = 0; k < 60; ++k) {
    tuples.push_back({diagonals[0](k, 0) = static_cast<double>(k)});
    diagonals[0](k, 1) = 1;
  }
  check_region(hidden(diagonals, 1), tuples, {10, 20, 0, 1});
  check_region(hidden(diagonals, 1), tuples, {7, 7, 0, 0});
}

TEST_CASE("krylov finds every copy on a sparse mesh, counted or not") {
  constexpr Index side = 48;
  constexpr double drift = 0.02;
  Vector<Tuple> tuples;
  const auto own = [&](Index k) {
    return 2 - 2 * std::sqrt(1 - drift * drift) *
                   std::cos(std::numbers::pi * static_cast<double>(k) / (side + 1));
  };
  for (Index k = 0; k < side * side; ++k)
    tuples.push_back({own(k / side + 1) + own(k % side + 1)});
  for (const Index contour_count : {0, 2}) {
    Options options = ask("krylov", 13);
    options.settings.contour_count = contour_count;
    const Result result = solve(drifting_square(side, drift), options);
    check_wanted(result, tuples, options);
    CHECK((result.claim == Completeness::counted) == (contour_count == 2));
  }
}

TEST_CASE("a defective value is counted with its algebraic multiplicity") {
  constexpr Index n = 40;
  Random random(2);
  Matrix<Complex> a(n, n);
  for (Index k = 0; k < n; ++k)
    a(k, k) = k < 2 ? 0.5 : static_cast<double>(k);
  a(0, 1) = 1;
  const Matrix<Complex> b = hermitian_matrix(n, 1, 2, random);
  const Result result =
      solve(to_problem({{multiply<Complex>(b, a), b}}), in_region({0, 3.5, -1, 1}));
  INFO(result.reason);
  CHECK(result.claim == Completeness::counted);
  REQUIRE(result.pairs.size() == 3);
  CHECK(std::abs(result.pairs[0].value[0] - 0.5) < 1e-6);
  CHECK(result.pairs[0].multiplicity == 2);
}

TEST_CASE("the count makes no claim about a problem with a curve of solutions") {
  Matrices matrices = gaussian({12, 10}, 4);
  for (Vector<Matrix<Complex>> &equation : matrices) // Both vanish on 1 = lambda + 2 mu.
    for (Index l = 0; l < 3; ++l)
      for (Index k = 0; k < equation[l].rows(); ++k)
        equation[l](k, 0) = k > 0 ? 0 : l < 2 ? 1 : 2;
  const Options options = in_region({0.3, 0.30001, 0.2, 0.20001});
  Control control(options.settings);
  const ScaledProblem scaled(to_problem(matrices), control);
  const Query query = make_query(options, scaled.units());
  Context context(scaled.system(), query, control);
  CHECK(verify::count_by_contour(context).claim == Completeness::searched);
}
