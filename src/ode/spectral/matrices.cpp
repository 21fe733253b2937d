#include "ode/spectral/matrices.hpp"

#include "ode/question.hpp"
#include "ode/spectral/curves.hpp"
#include "ode/spectral/small_pencil.hpp"
#include "solve/solve.hpp"
#include "support/error.hpp"

namespace meptt::spectral {
namespace {

/// Inertia cannot count a list that ends inside a cluster as wide as its errors, and a narrow band
/// is one. A few longer lists cost much less than another method.
constexpr int most_lists = 4;
constexpr Index further_pairs = 3;
/// Below this order, any method is quick.
constexpr Index least_curves_order = 48;
/// Beyond this one, a count that has failed is not worth the seconds of `dense`.
constexpr Index most_dense_order = 300;

class Choice {
public:
  Choice(const Problem &problem, const Options &question, Control &control)
      : problem_(problem), question_(question), control_(control) {}

  Result run(std::string_view method, Index further = 0) const {
    Options own = continuing(question_, control_);
    own.is_claim_used = question_.is_claim_used;
    own.settings.method = method;
    own.settings.count += further;
    Result result = solve(problem_, own);
    add_counters(result.statistics, control_.statistics);
    if (result.ending == Ending::stopped)
      throw Stop{};
    return result;
  }

  /// Nothing if the method does not suit the matrices.
  std::optional<Result> attempt(std::string_view method, Index further = 0) const {
    try {
      return run(method, further);
    } catch (const Error &error) {
      if (!error.gives_way())
        throw;
      return std::nullopt;
    }
  }

  std::optional<Result> by_inertia() const {
    if (std::optional<Result> result = solve_small_pencil(problem_, question_))
      return result;
    for (int lists = 0; lists < (asks_for_range(question_) ? 1 : most_lists); ++lists)
      if (std::optional<Result> result = attempt("index", lists * further_pairs);
          !result || result->claim)
        return result;
    return std::nullopt;
  }

private:
  const Problem &problem_;
  const Options &question_;
  Control &control_;
};

} // namespace

Result solve_matrices(const Problem &problem, bool is_hermitian, const Options &question,
                      const Vector<Tuple> &guesses, Control &control) {
  const Choice choice(problem, question, control);
  if (question.settings.method != "auto")
    return choice.run(question.settings.method);
  std::optional<Result> result;
  if (is_hermitian && problem.is_linear())
    result = choice.by_inertia();
  const bool is_single = problem.parameters() == 1;
  if (!result && suits_curves(problem, question) &&
      (!is_single || problem.sizes()[0] >= least_curves_order)) {
    result = solve_on_curves(problem, question, guesses, control);
    // Without bounds no method has a count, and two equations with further terms have no other.
    const bool is_final = is_single
                              ? std::isinf(question.settings.target) && !asks_for_range(question) &&
                                    problem.sizes()[0] <= most_slice_order
                              : !problem.is_linear();
    const bool will_do = is_single && result->ending == Ending::complete &&
                         (problem.sizes()[0] <= most_slice_order || !guesses.empty()) &&
                         (!question.is_claim_used || problem.sizes()[0] > most_dense_order);
    if (!result->claim && !is_final && !will_do)
      result.reset();
  }
  return result ? std::move(*result) : choice.run("auto");
}

} // namespace meptt::spectral
