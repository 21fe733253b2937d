// Lists that rest on the inertia of sparse equations, against closed forms, for m = 1, 2 and 3.
#include "tests/common/pencils.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

Result check_box(const Embedded &embedded, const Box &box, const char *method = "auto") {
  Result result = solve(embedded.problem, ask_for(method, box));
  check_list(result, embedded.within(box));
  return result;
}

Result check_nearest(const Embedded &embedded, Index count, Complex target,
                     const char *method = "auto") {
  const Options options = ask(method, count, target, 0);
  Result result = solve(embedded.problem, options);
  check_wanted(result, embedded.tuples, options, 1e-8);
  CHECK(result.claim != Completeness::searched);
  return result;
}

void check_multiplicities(const Result &result, const Embedded &embedded) {
  for (const Eigenpair &pair : result.pairs)
    CHECK(pair.multiplicity ==
          std::count_if(embedded.tuples.begin(), embedded.tuples.end(), [&](const Tuple &tuple) {
            return separation(tuple, pair.value) < 1e-9 * (1 + extent(tuple));
          }));
}

/// The values are those of the inner nodes.
Pencil with_penalty(Index n, double share) {
  Pencil pencil = line(n, 1, share);
  pencil.a.insert(pencil.a.end(), {{0, 0, 1e20}, {n - 1, n - 1, 1e20}});
  pencil.values = line(n - 2, 1, share).values;
  return pencil;
}

/// The matrices of `pencil`, followed on the diagonal by those of `other`.
Pencil beside(Pencil pencil, const Pencil &other) {
  for (const auto &[own, more] : {std::pair(&pencil.a, &other.a), std::pair(&pencil.b, &other.b)})
    for (const Entry<double> &entry : *more)
      own->push_back({entry.row + pencil.n, entry.column + pencil.n, entry.value});
  pencil.values.insert(pencil.values.end(), other.values.begin(), other.values.end());
  pencil.n += other.n;
  return pencil;
}

} // namespace

TEST_CASE("a penalty for fixed ends hides no value") {
  CHECK(Embedded(with_penalty(50, 0), 1, 0).within({0, 0.2, 0, 0}).size() == 7);
  for (const Index m : {1, 2, 3})
    for (const Index n : {12, 50, 400})
      for (const double share : {0.0, 1.0 / 6}) {
        INFO("m = " << m << ", n = " << n << ", share = " << share);
        const double scale = std::pow(50 / static_cast<double>(n), 2);
        const Embedded embedded(with_penalty(n, share), m, 0.05 * scale);
        CHECK(check_box(embedded, {0, 0.2 * scale, 0, 0}).pairs.size() >= 5);
      }
}

TEST_CASE("Lagrange multipliers for fixed ends leave finite elements counted") {
  constexpr Index n = 100;
  Pencil pencil = line(n, 1, 1.0 / 6);
  pencil.a.insert(pencil.a.end(), {{0, n, 1}, {n, 0, 1}, {n - 1, n + 1, 1}, {n + 1, n - 1, 1}});
  pencil.n += 2;
  pencil.values = line(n - 2, 1, 1.0 / 6).values;
  for (const Index m : {1, 2, 3})
    CHECK(check_box(Embedded(pencil, m, 0.05), {0, 0.2, 0, 0}, "index").pairs.size() >= 5);
}

TEST_CASE("two fields with a skew coupling keep all of their values") {
  const Index n = 100;
  const Pencil field = line(n, 1.0 / 101);
  Pencil pencil = beside(field, field);
  for (Index k = 0; k < n; ++k) {
    pencil.a.insert(pencil.a.end(), {{k, k, 850}, {k, n + k, 368}, {n + k, k, -368}});
    pencil.values[k] += 425 + std::sqrt(425.0 * 425 - 368 * 368);
    pencil.values[n + k] += 425 - std::sqrt(425.0 * 425 - 368 * 368);
  }
  const Box box{0, 736, 0, 0};
  CHECK(Embedded(pencil, 1, 0).within(box).size() == 10);
  for (const Index m : {1, 2, 3}) {
    const Embedded embedded(pencil, m, 100);
    const Result result = solve(embedded.problem, ask_for("auto", box));
    CHECK(result.claim != Completeness::searched);
    check_list(result, embedded.within(box), result.claim.completeness());
  }
}

TEST_CASE("a complex value beside a Sturm-Liouville operator is not ignored") {
  const double height = std::sqrt(7653.0 * 7653 - 121.5 * 121.5);
  const Pencil turn{2,
                    {{0, 0, 243}, {0, 1, 7653}, {1, 0, -7653}},
                    tridiagonal(2, 1, 0),
                    {{121.5, height}, {121.5, -height}}};
  for (const Index m : {1, 2, 3}) {
    const Embedded embedded(beside(line(100, 1.0 / 101), turn), m, 100);
    CHECK(check_nearest(embedded, 1, {121.5, 7652}).pairs.at(0).value[0].imag() > 7000);
  }
}

TEST_CASE("bilinear elements are counted, with their double values") {
  const Pencil pencil = square(linear_elements(40));
  CHECK(Embedded(pencil, 1, 0).within({0, 1000, 0, 0}).size() == 67);
  for (const Index m : {1, 2, 3}) {
    const Embedded embedded(pencil, m, 6000);
    check_multiplicities(check_box(embedded, {0, m == 1 ? 1000.0 : 500.0, 0, 0}), embedded);
  }
}

TEST_CASE("a cycle and a grid are counted, with every copy") {
  for (const Index m : {1, 2, 3})
    for (const Pencil &pencil : {cycle(100), square(line(20))}) {
      INFO("m = " << m << ", n = " << pencil.n);
      const Embedded embedded(pencil, m, 0.3);
      check_multiplicities(check_box(embedded, {-1, 0.35, 0, 0}, "index"), embedded);
      for (const Index count : {1, 2, 10})
        check_multiplicities(check_nearest(embedded, count, 0, "index"), embedded);
    }
}

TEST_CASE("a value with twenty copies keeps its multiplicity in a list that cuts it") {
  const Embedded grid(square(line(20)), 1, 0);
  CHECK(check_box(grid, {3.99, 4.01, 0, 0}, "index").pairs.size() == 20);
  for (const Index count : {1, 3, 20, 23})
    for (const double target : {4.0, 4.01}) {
      const Result result = check_nearest(grid, count, target, "index");
      CHECK(result.pairs.at(0).multiplicity == 20);
      check_multiplicities(result, grid);
    }
}

TEST_CASE("a directed graph keeps every value and copy, though it passes for collocation") {
  const Vector<Vector<Index>> successors{
      {},         {13}, {1, 14, 16}, {4}, {},         {7, 13, 15, 16}, {7}, {9, 11, 12, 14},
      {},         {11}, {9, 14},     {},  {2, 7, 15}, {0, 2, 15},      {},  {8, 9, 10, 14, 16},
      {7, 12, 15}};
  const Index n = length(successors);
  Matrix<Complex> laplacian(n, n);
  for (Index node = 0; node < n; ++node)
    for (const Index next : successors[node]) {
      laplacian(node, node) += 1;
      laplacian(node, next) = -1;
    }
  const Problem problem = to_problem({{laplacian, Matrix<Complex>::identity(n)}});
  constexpr double simple = 0.745831077; // a root of the exact characteristic polynomial
  for (const Options &options : {ask_for("auto", {0.1, 0.99, 0, 0}), ask("auto", 1, 0.75)}) {
    const Result result = solve(problem, options);
    CHECK(result.claim != Completeness::searched);
    REQUIRE(result.pairs.size() == 1);
    CHECK(std::abs(result.pairs[0].value[0] - simple) < 1e-9);
  }
  for (const Index count : {1, 2, 4}) // Five nodes have no successor.
    CHECK(solve(problem, ask("auto", count)).pairs.at(0).multiplicity == 5);
}

TEST_CASE("linear elements take the same way at every size") {
  for (const Index m : {1, 2, 3})
    for (const Index n : {30, 1000, 1300, 1301}) {
      INFO("m = " << m << ", n = " << n);
      const Result result = check_nearest(Embedded(linear_elements(n), m, 100), 10, 0);
      CHECK(result.method == "index");
      CHECK(result.statistics.factorizations <= static_cast<double>(30 * m));
    }
}

TEST_CASE("one pencil gives any index, and long lists") {
  const Pencil pencil = linear_elements(700);
  const Embedded embedded(pencil, 1, 0);
  Options options;
  options.question = Query::Kind::multi_index;
  for (const Index k : {0, 1, 350, 699}) {
    options.multi_index = {k};
    check_list(solve(embedded.problem, options), {{pencil.values[k]}});
  }
  const Result result = check_nearest(embedded, 150, pencil.values[200], "index");
  for (const Eigenpair &pair : result.pairs)
    CHECK(std::abs(pair.value[0] / pencil.values.at(pair.multi_index.at(0)) - 1.0) < 1e-10);
}

TEST_CASE("regions, open ends and the whole spectrum are counted") {
  for (const Index m : {1, 2, 3}) {
    CAPTURE(m);
    const Embedded embedded(linear_elements(16), m, 100);
    CHECK(check_box(embedded, {50, 700, -1, 2}, "index").pairs.size() > 4);
    CHECK(check_box(embedded, {50, 700, 1, 2}, "index").pairs.empty());
    CHECK(check_box(embedded, {-9, 1, 0, 0}, "index").pairs.empty());
    CHECK(check_box(embedded, {1e5, infinity, 0, 0}, "index").pairs.empty());
    CHECK(check_box(embedded, {-infinity, 700, 0, 0}, "index").pairs.size() > 4);
    CHECK(check_box(embedded, {700, infinity, 0, 0}, "index").pairs.size() > 4);
    CHECK(check_box(embedded, {-infinity, infinity, 0, 0}, "index").pairs.size() ==
          embedded.tuples.size());
    Options all = ask("index", 1);
    all.question = Query::Kind::all;
    check_list(solve(embedded.problem, all), embedded.tuples);
    for (const double side : {-1, 1}) {
      Vector<Tuple> outermost = sorted_by_distance(embedded.tuples, side * 1e5, 0);
      outermost.resize(5);
      check_list(solve(embedded.problem, ask("index", 5, side * infinity, 0)), outermost);
    }
  }
}

TEST_CASE("0 is as multiple as a graph has components, whatever their weights") {
  for (Index seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    // Each component is a tree with integer weights, so the matrix is exact. Some are single nodes.
    Random random(seed);
    const Index n = 30, components = 2 + random.below(12);
    Pencil graph{n, {}, tridiagonal(n, 1, 0), {}};
    Vector<Index> decades(n);
    for (Index node = 0; node < n; ++node) {
      const Index parent = node < components ? node : random.below(node);
      decades[node] = node < components ? random.below(7) : decades[parent];
      const double weight = std::pow(10, decades[node]) * static_cast<double>(1 + random.below(9));
      if (parent != node)
        graph.a.insert(graph.a.end(), {{node, node, weight},
                                       {parent, parent, weight},
                                       {node, parent, -weight},
                                       {parent, node, -weight}});
    }
    const Problem problem = Embedded(graph, 1, 0).problem;
    Options by_index = ask("index", 1);
    by_index.question = Query::Kind::multi_index;
    by_index.multi_index = {random.below(components)};
    // The least positive value of such a tree exceeds 4 / n^2.
    const double gap = 4.0 / (n * n);
    for (const auto &[options, count] :
         {std::pair(ask("index", 1), Index{1}), std::pair(ask("index", 2, -infinity), Index{2}),
          std::pair(ask_for("index", {0, gap, 0, 0}), components), std::pair(by_index, Index{1})}) {
      const Result result = solve(problem, options);
      INFO(result.reason);
      CHECK(result.claim == Completeness::counted);
      CHECK(length(result.pairs) == count);
      for (const Eigenpair &pair : result.pairs) {
        CHECK(std::abs(pair.value[0]) < 100 * epsilon * 1e7);
        CHECK(pair.multiplicity == components);
      }
    }
  }
}
