// How fast the methods are, as ratios from one run.
#include "benchmarks/measure.hpp"
#include "benchmarks/studies.hpp"
#include "gallery/families.hpp"
#include "gallery/gallery.hpp"

#include <future>

namespace meptt::bench {
namespace {

void compare(const char *what, const Result &first, const Result &second) {
  row(what, rounded(first.statistics.seconds), rounded(second.statistics.seconds),
      rounded(first.statistics.seconds / second.statistics.seconds));
}

/// The most that two cores deliver: each runs solves of its own, and never waits for the other.
double solves_per_second(const Problem &problem, const Options &one_thread) {
  const auto rate = [&] { return 1 / fastest(problem, one_thread, 3).statistics.seconds; };
  std::future<double> other = std::async(std::launch::async, rate);
  const double own = rate();
  return own + other.get();
}

Options warm(Options options, const Result &earlier) {
  Vector<Guess> guesses;
  for (const Eigenpair &pair : earlier.pairs)
    guesses.push_back({pair.value, pair.right});
  options.warm_start = std::make_shared<Vector<Guess>>(std::move(guesses));
  return options;
}

} // namespace

void counting() {
  table("The index method", "first / second", "first s", "second s", "ratio");
  const Case &edge = find_case("ellipsoid-0");
  const Case &inside = find_case("ellipsoid-200");
  const Problem ellipsoid = inside.make(0).problem;
  const Result counted = fastest(ellipsoid, inside.options("auto"));
  compare("ellipsoid at 200: tt / auto", fastest(ellipsoid, inside.options("tt")), counted);
  Options deep = inside.options("auto");
  deep.settings.target = 1000;
  compare("auto: target 1000 / target 200", fastest(ellipsoid, deep), counted);

  const Problem changed = collocate(gallery::ellipsoid(1, 1.5, 2.02), 200);
  const Result earlier = solve(ellipsoid, edge.options("auto"));
  const Result cold = fastest(changed, edge.options("tt"));
  compare("one axis 1% longer: warm auto / cold tt",
          fastest(changed, warm(edge.options("auto"), earlier)), cold);
  compare("one axis 1% longer: warm tt / cold tt",
          fastest(changed, warm(edge.options("tt"), earlier)), cold);

  table("Many parameters", "case", "method", "pairs", "counted", "s");
  const Result many = solve(gallery::coupled(30, 50, 0), edge.options("auto"));
  row("coupled, m = 30, n = 50", many.method, many.pairs.size(),
      many.claim == Completeness::counted ? "yes" : "no", rounded(many.statistics.seconds));
}

void machine() {
  table("One thread, in units of one LU factorisation", "case", "method", "n", "s", "LU units",
        "in BLAS and LAPACK");
  for (const auto &[name, method] :
       {std::pair("ellipsoid-0", "auto"), std::pair("ellipsoid-0", "tt"), std::pair("baer", "auto"),
        std::pair("baer", "tt"), std::pair("ellipsoid-200", "auto"),
        std::pair("ellipsoid-200", "tt"), std::pair("rand3", "auto"), std::pair("mathieu", "auto"),
        std::pair("random5-interior", "tt"), std::pair("gaussian2", "auto"),
        std::pair("gaussian3-all", "auto")}) {
    const Problem problem = find_case(name).make(0).problem;
    Options options = find_case(name).options(method);
    options.settings.threads = 1;
    const Index n = problem.sizes().back();
    const double seconds = fastest(problem, options).statistics.seconds;
    row(name, method, n, rounded(seconds), rounded(seconds / lu_seconds(n)),
        text(std::lround(100 * blas_share([&] { solve(problem, options); })), "%"));
  }
}

void threads() {
  table("Two threads", "case", "method", "one thread s", "two threads s", "ratio", "ceiling",
        "same values");
  for (const char *name : {"ellipsoid-200", "random4-interior", "random5-interior"})
    for (const char *method : {"auto", "tt"}) {
      const Problem problem = find_case(name).make(0).problem;
      Options options = find_case(name).options(method);
      options.settings.threads = 1;
      const Result one = fastest(problem, options, 3);
      const double ceiling = one.statistics.seconds * solves_per_second(problem, options);
      options.settings.threads = 2;
      const Result two = fastest(problem, options, 3);
      const bool same =
          std::equal(one.pairs.begin(), one.pairs.end(), two.pairs.begin(), two.pairs.end(),
                     [](const Eigenpair &a, const Eigenpair &b) { return a.value == b.value; });
      row(name, method, rounded(one.statistics.seconds), rounded(two.statistics.seconds),
          rounded(one.statistics.seconds / two.statistics.seconds), rounded(ceiling),
          same ? "yes" : "no");
    }
}

} // namespace meptt::bench
