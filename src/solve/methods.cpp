#include "solve/methods.hpp"

#include "dense/dense_solver.hpp"
#include "support/error.hpp"

namespace meptt {

void run_method(Context &context, Result &result) {
  const std::string_view method = context.control.settings.method;
  if (method != "auto" && method != "dense")
    fail(Fault::unsuitable, "this build has no method '", method, "'");
  result.method = "dense";
  result.reason = "it was asked for";
  if (solve_dense(context))
    result.completeness = Completeness::exhaustive;
}

} // namespace meptt
