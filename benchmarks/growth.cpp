// How the time grows with n, count and m. growth.gp draws these tables.
#include "benchmarks/measure.hpp"
#include "benchmarks/studies.hpp"
#include "gallery/families.hpp"
#include "gallery/gallery.hpp"

namespace meptt::bench {
namespace {

/// Times auto and tt. The count of auto's list is the check on tt's.
void measure(const char *variable, Index value, const Problem &problem, Index count) {
  const Case question{"", 0, count, {}};
  const Result counted = fastest(problem, question.options("auto"));
  const Result searched = fastest(problem, question.options("tt"));
  Vector<Tuple> tuples;
  for (const Eigenpair &pair : counted.pairs)
    tuples.push_back(pair.value);
  row(variable, value, rounded(counted.statistics.seconds), rounded(searched.statistics.seconds),
      counted.claim == Completeness::counted ? "yes" : "no",
      text(test::score(searched, tuples, count, 0).wanted, " of ", count));
}

} // namespace

void growth() {
  table("Growth: the ellipsoid by n, the ellipsoid (n = 100) by count, coupled (n = 10) by m",
        "variable", "value", "auto s", "tt s", "auto counted", "tt found");
  for (const Index n : {200, 500, 1000, 2000})
    measure("n", n, collocate(gallery::ellipsoid(), n), 20);
  for (const Index count : {20, 60, 200, 600, 2000})
    measure("count", count, collocate(gallery::ellipsoid(), 100), count);
  for (const Index m : {2, 4, 6, 8, 10, 12, 14, 16})
    measure("m", m, gallery::coupled(m, 10, 0), 20);
}

} // namespace meptt::bench
