// verify/definite alone: it must see through wrong lists and wrong hints.
#include "gallery/gallery.hpp"
#include "methods/index/finder.hpp"
#include "solve/question.hpp"
#include "tests/common/pencils.hpp"
#include "verify/definite/index_region.hpp"
#include "verify/definite/low_spectrum.hpp"

#include "linalg/eigen.hpp"
#include "linalg/orthogonal.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

System system_of(const Problem &problem) {
  System system;
  for (Index i = 0; i < problem.parameters(); ++i) {
    Vector<Coefficient> matrices;
    for (Index l = 0; l <= problem.parameters(); ++l)
      matrices.push_back(problem.matrix(i, l));
    system.emplace_back(std::move(matrices));
  }
  return system;
}

/// The true list is counted. With any one of its first pairs left out it is not, nor when empty.
void check_sees_gaps(const Problem &problem, const Options &options) {
  const System system = system_of(problem);
  const Query query = make_query(options, Vector<double>(system.size(), 1.0));
  Control control(options.settings);
  Context context(system, query, control);
  const definite::DefiniteProblem proved(context);
  const auto finder = index::lattice_finder(proved, context);
  const definite::Hints hints = finder->find();
  REQUIRE(definite::count(proved, hints, context).claim == Completeness::counted);
  const std::deque<Eigenpair> pairs = context.found.take_all();
  REQUIRE(pairs.size() > 3);
  CHECK(definite::count(proved, hints, context).missing >= length(pairs) / 2);
  for (Index left_out = 0; left_out < 3; ++left_out) {
    for (Index k = 0; k < length(pairs); ++k)
      if (k != left_out)
        context.found.append(pairs[k]);
    const verify::Verdict verdict = definite::count(proved, hints, context);
    CHECK(verdict.claim == Completeness::searched);
    CHECK(verdict.missing > 0);
    context.found.take_all();
  }
  if (query.kind != Query::Kind::interval || proved.is_collocated())
    return;
  // A finder that is blind to all of them takes their tuples for the first ones beyond.
  definite::Hints blind = hints;
  blind.above = {{pairs[0].multi_index, Vector<double>(system.size(), 2 * hints.window.upper)}};
  CHECK(definite::count(proved, blind, context).claim == Completeness::searched);
}

} // namespace

TEST_CASE("a list with a gap is never counted") {
  for (const Index m : {1, 2, 3}) {
    CAPTURE(m);
    const Problem problem = Embedded(linear_elements(80), m, 100).problem;
    check_sees_gaps(problem, ask_for("index", {100, 900, 0, 0}));
    check_sees_gaps(problem, ask("index", 6, 500, 0));
    Options tuple = ask("index", 6);
    tuple.question = Query::Kind::tuple;
    tuple.target_tuple = Tuple(m, 200);
    check_sees_gaps(problem, tuple);
  }
  check_sees_gaps(collocate(gallery::mathieu(), 50), ask("index", 8, 20));
}

TEST_CASE("the multi-indices between two staircases are those of a plain count") {
  for (Index seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Index m = 1 + seed % 4;
    Vector<Index> sizes(m);
    Vector<int> signs(m);
    for (Index i = 0; i < m; ++i) {
      sizes[i] = 1 + random.below(5);
      signs[i] = i == 0 ? 1 : static_cast<int>(random.below(3)) - 1;
    }
    Vector<MultiIndex> floors(random.below(4), MultiIndex(m));
    Vector<MultiIndex> ceilings(random.below(4), MultiIndex(m));
    for (auto *cuts : {&floors, &ceilings})
      for (MultiIndex &cut : *cuts)
        for (Index i = 0; i < m; ++i)
          cut[i] = random.below(sizes[i] + 1);
    MultiIndex k(m);
    const auto is_beyond = [&](const Vector<MultiIndex> &cuts, int side) {
      return std::any_of(cuts.begin(), cuts.end(), [&](const MultiIndex &cut) {
        for (Index i = 0; i < m; ++i)
          if (signs[i] != 0 && (k[i] >= cut[i]) != (signs[i] == side))
            return false;
        return true;
      });
    };
    double expected = 0;
    for (Index i = 0; i < m;) {
      expected += is_beyond(floors, -1) || is_beyond(ceilings, 1) ? 0 : 1;
      for (i = 0; i < m && ++k[i] == sizes[i]; ++i)
        k[i] = 0;
    }
    // Staircases that cross, as no inertias do, may only raise the count.
    const double counted = definite::count_between(sizes, signs, floors, ceilings);
    CHECK(counted >= expected);
    bool cross = false;
    for (Index i = 0; i < m;) {
      cross = cross || (is_beyond(floors, -1) && is_beyond(ceilings, 1));
      for (i = 0; i < m && ++k[i] == sizes[i]; ++i)
        k[i] = 0;
    }
    CHECK((cross || counted == expected));
  }
}

TEST_CASE("a basis that lacks a real or a complex eigenvalue does not hide it") {
  // Convection and diffusion, and a block of order 2 with the real part `centre`. The order is too
  // large for a dense eigenvalue solver to step in.
  const Index n = 1100;
  const double gap = std::pow(std::numbers::pi / static_cast<double>(n + 1), 2);
  Matrix<double> basis(n + 2, 12);
  for (Index j = 0; j < basis.cols(); ++j)
    for (Index k = 0; k < n; ++k)
      basis(k, j) = std::exp(1e-4 * static_cast<double>(k)) *
                    std::sin(std::sqrt(gap) * static_cast<double>((j + 1) * (k + 1)));
  basis = qr(basis).q;
  for (const double turn : {0, 1000})
    for (const double centre : {-5, 6, 100}) {
      Entries a = {
          {n, n, centre * gap}, {n + 1, n + 1, centre * gap}, {n, n + 1, turn}, {n + 1, n, -turn}};
      for (const Entry<double> &entry : tridiagonal(n, 2, -1))
        a.push_back({entry.row, entry.column,
                     entry.value * std::exp(1e-4 * static_cast<double>(entry.row - entry.column))});
      const Vector<double> ones(n + 2, 1.0);
      const definite::StandardForm form(
          {{Coefficient(compress(n + 2, a)), Coefficient::from_diagonal(ones)},
           {{}, ones, ones},
           definite::Structure::collocated},
          std::nullopt);
      const auto values = definite::LowSpectrum(form, basis).values({0}, 3, -infinity);
      REQUIRE(values.has_value() == (centre == 100));
      for (Index k = 0; k < 3 && values; ++k)
        CHECK(values->at(k) ==
              doctest::Approx(gap * static_cast<double>((k + 1) * (k + 1))).epsilon(1e-4).scale(0));
    }
}
