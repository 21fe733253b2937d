// What the tensor-train methods find.
#include "benchmarks/measure.hpp"
#include "benchmarks/studies.hpp"

namespace meptt::bench {
namespace {

double input_bytes(const Problem &problem) {
  double entries = 0;
  for (const Index n : problem.sizes())
    entries += static_cast<double>((problem.parameters() + 1) * n * n);
  return sizeof(double) * entries;
}

/// Each case comes with the number of wanted values that the paper reports.
void compare_with_paper(const Vector<std::pair<const char *, int>> &cases) {
  table("tt-paper with its 20 sweeps, and tt, on one thread", "case", "the paper found",
        "tt-paper found", "tt found", "tt-paper s", "tt s", "ratio");
  for (const auto &[name, published] : cases) {
    const Case &chosen = find_case(name);
    const Instance instance = chosen.make(0);
    const auto run = [&](const char *method) {
      Options options = chosen.options(method);
      options.settings.threads = 1;
      return solve(instance.problem, options);
    };
    const Result slow = run("tt-paper");
    const Result fast = run("tt");
    row(name, published, chosen.score(instance, slow).wanted, chosen.score(instance, fast).wanted,
        rounded(slow.statistics.seconds), rounded(fast.statistics.seconds),
        rounded(slow.statistics.seconds / fast.statistics.seconds));
  }
}

} // namespace

void recall() {
  table("tt, five seeds a case", "case", "found of 20", "false", "median s", "longest s",
        "input MB", "peak MB");
  for (const char *name :
       {"ellipsoid-0", "ellipsoid-200", "random4-exterior", "random4-interior", "random5-exterior",
        "random5-interior", "random11", "rand3", "baer", "coupled4", "gaussian2", "gaussian3"}) {
    const Case &chosen = find_case(name);
    std::string found;
    Vector<double> seconds;
    Index false_pairs = 0;
    double input = 0;
    double peak = 0;
    for (Index seed = 0; seed < 5; ++seed) {
      const Instance instance = chosen.make(seed);
      Result result;
      input = input_bytes(instance.problem);
      peak = std::max(peak, peak_bytes([&] {
                        result = solve(Problem(instance.problem), chosen.options("tt", seed));
                      }));
      const test::Score score = chosen.score(instance, result);
      found += text(seed > 0 ? " " : "", score.wanted);
      false_pairs += score.false_pairs;
      seconds.push_back(result.statistics.seconds);
    }
    std::sort(seconds.begin(), seconds.end());
    row(name, found, false_pairs, rounded(seconds[2]), rounded(seconds[4]), rounded(input / 1e6),
        rounded(peak / 1e6));
  }
}

void indefinite() {
  table("tt on Gaussian problems, 20 values each", "sizes", "problems", "target", "found", "wanted",
        "false", "mean s");
  for (const auto &[m, n, problems] :
       {std::tuple(2, 30, 17), std::tuple(3, 9, 17), std::tuple(4, 5, 16)}) {
    Vector<Instance> instances;
    for (Index seed = 100; seed < 100 + problems; ++seed)
      instances.push_back(gaussian_instance(Vector<Index>(m, n), seed));
    for (const double target : {0, 3}) {
      const Case question{"", target, 20, {}};
      test::Score total;
      double seconds = 0;
      for (const Instance &instance : instances) {
        const Result result = solve(instance.problem, question.options("tt"));
        const test::Score score = question.score(instance, result);
        total.wanted += score.wanted;
        total.false_pairs += score.false_pairs;
        seconds += result.statistics.seconds;
      }
      row(text("m = ", m, ", n = ", n), problems, target, total.wanted, 20 * problems,
          total.false_pairs, rounded(seconds / problems));
    }
  }
}

void paper() {
  compare_with_paper({{"ellipsoid-0", 15}, {"random4-exterior", 19}, {"random5-exterior", 16}});
}

void paper_interior() {
  compare_with_paper({{"ellipsoid-200", 9}, {"random4-interior", 17}, {"random5-interior", 8}});
}

} // namespace meptt::bench
