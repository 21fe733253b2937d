// The walk alone, on heights from formulas, against sorting all of them.
#include "methods/index/walk.hpp"

#include "support/random.hpp"

#include <doctest/doctest.h>

#include <functional>

namespace {

using namespace meptt;

struct FormulaTuples final : index::IndexedTuples {
  void visit(const Vector<MultiIndex> &sites) override {
    visited.insert(sites.begin(), sites.end());
  }
  double height(const MultiIndex &site) const override {
    if (!visited.contains(site))
      FAIL("the walk asked about a site that it had not visited");
    return formula(site);
  }
  bool is_below(const MultiIndex &site) const override { return height(site) < level; }
  double distance(const MultiIndex &site) const override { return std::abs(height(site) - level); }
  bool wants(const MultiIndex &) const override { return length(taken) < count; }
  bool take(const MultiIndex &site) override {
    taken.push_back(distance(site));
    return true;
  }

  std::function<double(const MultiIndex &)> formula;
  double level = 0;
  Index count = 0;
  std::set<MultiIndex> visited;
  Vector<double> taken;
};

} // namespace

TEST_CASE("the walk takes the nearest tuples in their order, whatever the growth and the ties") {
  for (Index seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index m = 1 + seed % 3;
    Vector<Vector<double>> spectra(m);
    Vector<Index> sizes;
    Vector<double> all{0};
    for (Vector<double> &spectrum : spectra) {
      const double power = static_cast<double>(random.below(5)) / 2 - 1;
      for (Index k = sizes.emplace_back(1 + random.below(14)); k > 0; --k)
        spectrum.push_back((spectrum.empty() ? 0 : spectrum.back()) +
                           static_cast<double>(random.below(3)) *
                               std::pow(1 + spectrum.size(), power));
      Vector<double> sums;
      for (const double sum : all)
        for (const double own : spectrum)
          sums.push_back(sum + own);
      all = std::move(sums);
    }
    FormulaTuples tuples;
    tuples.formula = [&](const MultiIndex &site) {
      double sum = 0;
      for (Index i = 0; i < m; ++i)
        sum += spectra[i][site[i]];
      return sum;
    };
    tuples.level = all[random.below(length(all))] + static_cast<double>(random.below(3) - 1);
    tuples.count = 1 + random.below(40);
    index::Walk(tuples, {sizes, tuples.level}).run();
    for (double &value : all)
      value = std::abs(value - tuples.level);
    std::sort(all.begin(), all.end());
    all.resize(std::min(tuples.count, length(all)));
    CHECK(tuples.taken == all);
  }
}

TEST_CASE("the walk reaches a high index in a few visits") {
  for (const double power : {2.0, 1.0, -2.0}) { // The last accumulates, like hydrogen's levels.
    FormulaTuples tuples;
    tuples.formula = [=](const MultiIndex &site) { return power * std::pow(1 + site[0], power); };
    tuples.level = tuples.formula({100'000});
    tuples.count = 1;
    index::Walk(tuples, {{Index{1} << 40}, tuples.level, 1e6}).run();
    CHECK(tuples.taken == Vector<double>{0});
    CHECK(tuples.visited.size() < 200);
  }
}
