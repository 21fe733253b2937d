// The exit must catch what a faulty method could hand it.
#include "solve/exit.hpp"
#include "solve/question.hpp"
#include "tests/common/checks.hpp"
#include "tests/common/terms.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

/// A pair of diag(1, 2, 2) with a unit vector.
Eigenpair diagonal_pair(double value, Index position, Index multiplicity, double error = 1e-15) {
  Eigenpair pair;
  pair.value = {value};
  pair.error = {error};
  pair.multiplicity = multiplicity;
  pair.right = pair.left = {Matrix<Complex>::identity(3).column_vector(position)};
  return pair;
}

/// The pairs as an answer to the interval (0, 3), with the claim of a true solve.
Result audited(const Vector<Eigenpair> &pairs, Ending ending = Ending::complete) {
  const Matrices matrices{{by_rows({{1}, {0, 2}, {0, 0, 2}}), Matrix<Complex>::identity(3)}};
  Options options;
  options.question = Query::Kind::interval;
  options.upper = 3;
  Result result;
  result.claim = solve(to_problem(matrices), options).claim;
  result.ending = ending;
  const System system = system_of(linear_equation(matrices[0]));
  const Query query = make_query(options, {1});
  Control control(options.settings);
  Context context(system, query, control);
  for (const Eigenpair &pair : pairs)
    context.found.append(pair);
  audit(context, result);
  return result;
}

} // namespace

TEST_CASE("the exit drops a false pair, and with it the claim") {
  const Eigenpair one = diagonal_pair(1, 0, 1), two = diagonal_pair(2, 1, 2);
  const Result right = audited({one, two, diagonal_pair(2, 2, 2)});
  CHECK(right.pairs.size() == 3);
  CHECK(right.claim);
  for (const Eigenpair &wrong :
       {diagonal_pair(2.5, 2, 1), diagonal_pair(2, 0, 2), two, one, diagonal_pair(2, 2, 3)}) {
    const Result result = audited({one, two, wrong});
    CHECK(result.pairs.size() == 2);
    CHECK(!result.claim);
    CHECK(result.reason.find("dropped 1 pairs") != std::string::npos);
  }
}

TEST_CASE(
    "a stopped solve has no claim, and no pair that only its error brings into the question") {
  const Result result =
      audited({diagonal_pair(1, 0, 1), diagonal_pair(40, 1, 1, 80)}, Ending::stopped);
  CHECK(result.pairs.size() == 1);
  CHECK(!result.claim);
  CHECK(result.reason == "the solve was stopped");
}
