#include "solve/methods.hpp"

#include "mep/rounding.hpp"
#include "mep/singularity.hpp"
#include "methods/dense/dense_solver.hpp"
#include "methods/krylov/krylov.hpp"
#include "solve/linearised.hpp"
#include "solve/method_table.hpp"
#include "solve/question.hpp"
#include "support/error.hpp"
#include "support/order.hpp"
#include "verify/contour/contour.hpp"
#include "verify/definite/structure.hpp"

#include <utility>

namespace meptt {
namespace {

using verify::Verdict;

/// A count and a search that still disagree after so many returns will not come to agree.
constexpr int most_returns = 12;

/// Refines the count's leads, and says whether any gave a new pair.
bool follow_leads(Context &context, const Verdict &verdict) {
  const Index before = context.found.size();
  context.submit(verdict.leads);
  return context.found.size() > before;
}

/// Finds, counts, and goes back for what is missing.
Verdict find_and_verify(const MethodEntry &entry, bool may_count, Context &context) {
  const std::unique_ptr<Method> method = entry.start(context);
  method->find();
  for (int returns = 0;; ++returns) {
    const verify::Evidence *evidence = method->evidence();
    Verdict verdict = evidence    ? evidence->examine(context)
                      : may_count ? verify::count_by_contour(context)
                                  : Verdict{.reason = "its list was not counted"};
    if (verdict.claim && context.wants_spare)
      method->find_spare();
    if (verdict.claim || returns == most_returns ||
        !(follow_leads(context, verdict) || method->find_rest(verdict))) {
      method->finish(verdict);
      return verdict;
    }
  }
}

/// The census starts from an empty list. If it ends without a claim, the pairs of earlier methods
/// that it lacks, or has with far larger errors, come back.
void restore(Vector<Eigenpair> earlier, FoundSet &found) {
  std::deque<Eigenpair> pairs = found.take_all();
  for (Eigenpair &pair : earlier) {
    const auto distance = [&](const Eigenpair &other) {
      return are_distinct(pair, other) ? infinity : separation(pair.value, other.value);
    };
    const auto twin = std::min_element(pairs.begin(), pairs.end(),
                                       [&](auto &a, auto &b) { return distance(a) < distance(b); });
    if (twin == pairs.end() || distance(*twin) == infinity)
      found.append(std::move(pair));
    else if (twin->multiplicity == 1 && pair.multiplicity == 1 &&
             is_clear(extent(twin->error), extent(pair.error)))
      *twin = std::move(pair);
  }
  for (Eigenpair &pair : pairs)
    found.append(std::move(pair));
}

bool has_singular_equation(Context &context) {
  Vector<char> is_singular(context.system.size());
  context.control.pool.for_each(length(is_singular), [&](Index i) {
    is_singular[i] = is_always_singular(context.system[i]) ? 1 : 0;
  });
  return std::count(is_singular.begin(), is_singular.end(), 1) > 0;
}

/// The methods of one solve. Only `dense` takes any terms; the others search a linear problem,
/// which is the given one or its linearisation.
class Methods {
public:
  Methods(Context &given, const Options &options, Result &result)
      : given_(given), options_(options), result_(result), dense_(*method_named("dense")),
        named_(method_named(options.settings.method)) {}

  void run() {
    if (!is_linear(given_.system) && !linearise())
      return;
    Context &linear = this->linear();
    linear.wants_spare = options_.keeps_spare && krylov_continues(linear);
    given_.wants_spare = linear.wants_spare;
    given_.singular = linear.singular = has_singular_equation(linear);
    if (linear.singular) {
      require(
          linear.query.kind != Query::Kind::multi_index && fits_dense(linear),
          "the problem is singular: every tuple solves one of its equations, as it does when "
          "the matrices share a null vector. Only method dense finds the regular eigenvalues of "
          "such a problem, within its memory limit and without multi-indices");
      run(dense_, "every tuple solves one of the equations");
    } else if (named_) {
      run_named();
    } else if (linear.query.kind == Query::Kind::multi_index) {
      run(*method_named("index"), "a multi-index was asked for");
    } else {
      run_auto();
    }
  }

private:
  Context &linear() { return linearised_ ? linearised_->context() : given_; }

  /// Returns false if `dense` has solved the problem without a linearisation.
  bool linearise() {
    using Kind = linearize::Formulation::Kind;
    // A few values of a larger problem are left to the methods that search.
    constexpr double largest_unasked_order = 2500;
    if (given_.query.kind == Query::Kind::multi_index)
      fail(Fault::unsuitable, "a polynomial or rectangular problem has no multi-indices");
    const bool is_square = given_.system[0].conditions() == 1;
    const bool must_search = named_ && named_ != &dense_;
    if (must_search && !is_square)
      fail(Fault::unsuitable, "method ", named_->name,
           " cannot solve a rectangular problem; use dense or auto");
    const Vector<linearize::Formulation> all =
        linearize::formulations(given_.system, given_.control.memory_limit());
    const double limit = dense_limit(options_.settings);
    const auto best =
        std::find_if(all.begin(), all.end(), [&](auto &f) { return f.bytes <= limit; });
    const bool may_search = is_square && !named_ && given_.query.kind != Query::Kind::all &&
                            (best == all.end() || best->order > largest_unasked_order);
    if (!must_search && !may_search && (best == all.end() || best->kind != Kind::determinants)) {
      run(dense_, "");
      return false;
    }
    const linearize::Formulation &form =
        *std::find_if(all.begin(), all.end(), [](auto &f) { return f.kind == Kind::determinants; });
    description_ = form.description(given_.system);
    try {
      linearised_.emplace(given_, form, options_);
    } catch (const Error &error) {
      // Equations that differ in their constants alone, as concentric circles do, have a Delta_0
      // of zero. A census can still show that they have no solution.
      if (error.fault() == Fault::argument && !must_search && !may_search)
        if (run(dense_, ""); result_.claim && !given_.singular)
          return false;
      fail(error.fault(), "the problem was ", description_, ": ", error.what());
    }
    return true;
  }

  /// Returns whether verify/ knows of no missing pair.
  bool run(const MethodEntry &entry, std::string_view why, bool may_count = true) {
    const bool is_dense = &entry == &dense_;
    Context &context = is_dense ? given_ : linear();
    result_.method = entry.name;
    result_.has_multi_indices = entry.gives_multi_indices && !linearised_;
    if (context.query.kind == Query::Kind::multi_index && !entry.gives_multi_indices)
      fail(Fault::unsuitable, "method ", entry.name, " knows no multi-indices; use index or auto");
    Vector<Eigenpair> earlier;
    for (Index k = 0; k < context.found.size() && is_dense; ++k)
      earlier.push_back(context.found[k]);
    const auto collect = [&](bool has_claim) {
      if (&context != &given_)
        linearised_.value().carry_back();
      else if (!has_claim && !earlier.empty() && !context.singular)
        restore(std::move(earlier), context.found);
    };
    Verdict verdict;
    try {
      verdict = find_and_verify(entry, may_count, context);
    } catch (const Stop &) {
      collect(false);
      throw;
    }
    collect(static_cast<bool>(verdict.claim));
    result_.claim = verdict.claim;
    if (!is_dense)
      result_.explain(std::exchange(description_, ""));
    result_.explain(why);
    result_.explain(verdict.reason);
    return verdict.missing == 0;
  }

  bool lacks_pairs() {
    const Context &context = linear();
    return context.found.size() < context.query.count &&
           static_cast<double>(context.found.size()) < tensor_size(context.system);
  }

  void run_named() {
    run(*named_, "it was asked for", named_->is_counted_alone);
    if (named_ == method_named("tt") && options_.settings.neighbour_search != 0 &&
        (lacks_pairs() || given_.singular) && dense_.suits(linear()))
      run(dense_, given_.singular
                      ? "tt met a curve of solutions, so dense took over"
                      : "tt found fewer pairs than were wanted, and dense looked for the rest");
  }

  /// Runs a method if it suits. Returns what run() does, or nothing if it did not run to its end.
  std::optional<bool> attempt(const MethodEntry &entry) {
    if (!entry.suits(linear()))
      return std::nullopt;
    try {
      return run(entry, entry.why);
    } catch (const Error &error) {
      if (!error.gives_way())
        throw;
      result_.explain(error.what());
      return std::nullopt;
    }
  }

  /// Each method goes on from the pairs of those before it, until one earns a claim.
  void run_auto() {
    Context &linear = this->linear();
    const bool is_dense_quick = dense_.suits(linear);
    if (linear.query.count == 0 && is_dense_quick)
      linear.most_searched = most_quick_values(linear.system);

    // A linearisation has no multi-indices to give, and only dense works on the terms themselves.
    if (!(linearised_ && is_dense_quick && tensor_size(linear.system) <= cheap_dense_order))
      attempt(*method_named("index"));
    if (result_.claim)
      return confirm_tiny_pencil();
    const MethodEntry &krylov = *method_named("krylov");
    const std::optional<bool> none_missing = attempt(krylov);
    if (result_.claim || (none_missing == true && !lacks_pairs() && !is_dense_quick))
      return;
    const bool may_search_again =
        result_.method == krylov.name
            ? static_cast<double>(linear.found.size()) > linear.most_searched
            : !is_unbounded(linear.query) && verify::counts_by_contour(linear);
    if (!attempt(dense_).has_value())
      run(*method_named("tt"), method_named("tt")->why);
    else if (!result_.claim && may_search_again && !given_.singular)
      search_after_dense();
  }

  /// Whether index takes a pencil that is not Hermitian depends on its scaling, and the claim must
  /// not. So dense has the last word where it costs no more, and index adds the multi-indices.
  void confirm_tiny_pencil() {
    constexpr Index tiny_order = 32;
    const System &system = given_.system;
    if (linearised_ || system.size() > 1 || system[0].size() > tiny_order ||
        !dense_.suits(given_) || is_hermitian_as_scaled(definite::reveal_structure(system[0], 0)))
      return;
    const std::deque<Eigenpair> indexed = given_.found.take_all();
    result_.reason.clear();
    run(dense_, dense_.why);
    Vector<char> is_used(indexed.size());
    result_.has_multi_indices = true;
    for (const Index position : wanted_pairs(given_.found, given_.query)) {
      Eigenpair &pair = given_.found[position];
      const Vector<Index> order = order_by(length(indexed), [&](Index k) {
        return is_used[k] != 0 ? infinity : separation(indexed[k].value, pair.value);
      });
      if (order.empty() || std::exchange(is_used[order[0]], 1) != 0 ||
          are_distinct(indexed[order[0]], pair))
        result_.has_multi_indices = false;
      else
        pair.multi_index = indexed[order[0]].multi_index;
    }
  }

  /// A search that gave way to dense, or was passed over for it, is made after all if dense has no
  /// claim. The ill-conditioned pairs of the census would mislead a count, so they wait outside.
  void search_after_dense() {
    std::deque<Eigenpair> census = given_.found.take_all();
    const Result before = result_;
    const auto put_back = [&] {
      result_ = before;
      std::deque<Eigenpair> searched = given_.found.take_all();
      for (Eigenpair &pair : census)
        given_.found.append(std::move(pair));
      restore({std::move_iterator(searched.begin()), std::move_iterator(searched.end())},
              given_.found);
    };
    linear().most_searched = infinity;
    try {
      run(*method_named("krylov"), "a search and a contour were tried next");
    } catch (const Error &error) {
      if (!error.gives_way())
        throw;
    } catch (const Stop &) {
      put_back();
      throw;
    }
    if (!result_.claim)
      put_back();
  }

  Context &given_;
  const Options &options_;
  Result &result_;
  const MethodEntry &dense_;
  const MethodEntry *named_;
  std::optional<Linearised> linearised_;
  std::string description_; ///< of the linearisation, until the reason has it
};

} // namespace

void run_method(Context &context, const Options &options, Result &result) {
  Methods(context, options, result).run();
}

} // namespace meptt
