#include "methods/index/index_search.hpp"

#include "mep/null_vectors.hpp"
#include "methods/index/finder.hpp"

namespace meptt {
namespace {

class IndexMethod final : public Method, verify::Evidence {
public:
  explicit IndexMethod(Context &context) : context_(context) {}

  void find() override {
    const PhaseTimer timer(context_.control.statistics.seconds_search);
    context_.step("index");
    problem_ = std::make_unique<definite::DefiniteProblem>(context_);
    if (problem_->wants_nothing)
      return;
    const bool is_one_pencil = problem_->equations.size() == 1 &&
                               problem_->equations[0]->structure == definite::Structure::hermitian;
    finder_ = (is_one_pencil ? index::slicing_finder : index::lattice_finder)(*problem_, context_);
    hints_ = finder_->find();
  }

  bool find_rest(const verify::Verdict &verdict) override {
    const PhaseTimer timer(context_.control.statistics.seconds_search);
    if (verdict.missing == 0 || !finder_->try_harder())
      return false;
    hints_ = finder_->find();
    return true;
  }

  /// An equation that had to be scaled to become Hermitian has its vectors from that form.
  void finish(const verify::Verdict &) override {
    const System &system = context_.system;
    const auto is_rescaled = [&](const Equation &equation) {
      return problem_->equations[&equation - system.data()]->structure ==
                 definite::Structure::hermitian &&
             !equation.matrix(0).is_hermitian();
    };
    if (std::any_of(system.begin(), system.end(), is_rescaled))
      for (Index k = 0; k < context_.found.size(); ++k)
        if (context_.found[k].multiplicity == 1)
          mend_vectors(system, context_.found[k]);
  }

  const verify::Evidence *evidence() const override { return this; }

  verify::Verdict examine(Context &context) const override {
    const PhaseTimer timer(context.control.statistics.seconds_search);
    return definite::count(*problem_, hints_, context);
  }

private:
  Context &context_;
  std::unique_ptr<definite::DefiniteProblem> problem_;
  std::unique_ptr<index::Finder> finder_;
  definite::Hints hints_;
};

} // namespace

std::unique_ptr<Method> index_method(Context &context) {
  return std::make_unique<IndexMethod>(context);
}

} // namespace meptt
