// The check through which all modes leave, on lists that no route should hand it.
#include "ode/exit.hpp"

#include "verify/oscillation/oscillation.hpp"

#include <doctest/doctest.h>

namespace {

meptt::Modes counted_list(const meptt::Vector<meptt::Complex> &values) {
  meptt::Modes modes;
  for (const meptt::Complex value : values) {
    meptt::Eigenpair &pair = modes.result.pairs.emplace_back();
    pair.value = {value};
    pair.error = {1e-10};
  }
  modes.functions.resize(values.size());
  modes.resolved.assign(values.size(), true);
  modes.result.claim = meptt::oscillation::examine_off_axis({.definite = true, .typical{}}).claim;
  return modes;
}

} // namespace

TEST_CASE("the exit drops what lies outside the question, and with it the claim") {
  meptt::Options options;
  options.question = meptt::Query::Kind::interval;
  options.lower = 1;
  options.upper = INFINITY;
  meptt::Modes inside = counted_list({1 - 1e-11, 2, 1e200});
  audit(options, inside);
  CHECK(inside.result.pairs.size() == 3);
  CHECK(inside.result.claim == meptt::Completeness::counted);

  inside.result.ending = meptt::Ending::stopped;
  audit(options, inside);
  CHECK(!inside.result.claim);

  meptt::Modes mixed = counted_list({0.5, 3, NAN, {2, 1}, 2});
  mixed.resolved[0] = false;
  audit(options, mixed);
  REQUIRE(mixed.result.pairs.size() == 2);
  CHECK(mixed.functions.size() == 2);
  CHECK(mixed.result.pairs[0].value[0] == 3.0);
  CHECK(mixed.result.reason == "dropped 3 pairs that lie outside the question");
  CHECK(mixed.result.ending == meptt::Ending::fewer_found);
  CHECK(!mixed.result.claim);
}
