#include "solve/methods.hpp"

#include "mep/paths/homotopy.hpp"
#include "mep/rounding.hpp"
#include "mep/singularity.hpp"
#include "methods/dense/dense_solver.hpp"
#include "methods/krylov/krylov.hpp"
#include "methods/paths/paths_method.hpp"
#include "solve/costs.hpp"
#include "solve/linearised.hpp"
#include "solve/method_table.hpp"
#include "solve/question.hpp"
#include "support/error.hpp"
#include "support/order.hpp"
#include "verify/contour/contour.hpp"
#include "verify/definite/hermitian_solver.hpp"
#include "verify/definite/structure.hpp"

#include <utility>

namespace meptt {
namespace {

using verify::Verdict;

/// A count and a search that still disagree after so many returns will not come to agree.
constexpr int most_returns = 12;

/// Up to this predicted time, a complete method goes before a search and its contour.
constexpr double quick_seconds = 2;
/// Beyond this, tt goes before slices: it costs little beside them, gives them its pairs, and
/// leaves a good list if they are stopped.
constexpr double long_seconds = 30;

/// Refines the count's leads, and says whether any gave a new pair.
bool follow_leads(Context &context, const Verdict &verdict) {
  const Index before = context.found.size();
  context.submit(verdict.leads);
  return context.found.size() > before;
}

enum class Aim {
  list,  ///< what the method finds by itself
  claim, ///< and a count of it
  recall ///< and without a claim, as long a search as the time limit allows
};

/// A doubling takes as long as all before it, or somewhat longer.
bool has_time_to_double(const Control &control) {
  constexpr double growth = 3;
  return control.settings.time_limit < infinity &&
         growth * control.seconds() < control.settings.time_limit;
}

/// Finds, counts, and goes back for what is missing.
Verdict find_and_verify(const std::unique_ptr<Method> &method, Aim aim, Context &context) {
  method->find();
  for (int returns = 0;; ++returns) {
    const verify::Evidence *evidence = method->evidence();
    Verdict verdict = evidence           ? evidence->examine(context)
                      : aim != Aim::list ? verify::count_by_contour(context)
                                         : Verdict{.reason = "its list was not counted"};
    if (verdict.claim && context.wants_spare)
      method->find_spare();
    if (verdict.claim || returns == most_returns ||
        !(follow_leads(context, verdict) || method->find_rest(verdict) ||
          (aim == Aim::recall && has_time_to_double(context.control) && method->search_longer()))) {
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
    const Equation &equation = context.system[i];
    const bool has_mass = definite::clear_sign(equation, equation.terms() - 1) != 0;
    is_singular[i] = !has_mass && is_always_singular(equation) ? 1 : 0;
  });
  return std::count(is_singular.begin(), is_singular.end(), 1) > 0;
}

/// The methods of one solve. Those that take no monomials search a linear problem, which is the
/// given one or its linearisation.
class Methods {
public:
  Methods(Context &given, const Options &options, Result &result)
      : given_(given), options_(options), result_(result), dense_(*method_named("dense")),
        tt_(*method_named("tt")), named_(method_named(options.settings.method)) {}

  void run() {
    run_first_choice();
    if (result_.method != dense_.name || result_.claim || given_.singular)
      return;
    // The Delta matrices multiply the condition numbers of the equations, and paths do not.
    for (const auto [entry, seconds] : untried_)
      if (entry->starts_afresh && seconds <= counting_seconds() && entry != &dense_)
        run_after_dense(*entry, "all paths were followed next");
  }

private:
  void run_first_choice() {
    if (!is_linear(given_.system) && named_ && named_ != &dense_ && named_->takes_monomials)
      return run_named();
    if (!named_ && given_.system[0].parameters() > 1)
      untried_ = costs(given_);
    if (!is_linear(given_.system) && (run_without_linearisation() || !linearise()))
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

  Context &linear() { return linearised_ ? linearised_->context() : given_; }

  bool wants_all() const {
    return given_.query.kind == Query::Kind::all ||
           static_cast<double>(given_.query.count) >= paths::path_count(given_.system);
  }

  /// Runs the methods that need no search, cheapest first, until one has a claim. Returns whether
  /// any ran to its end. What may follow dense is left to run().
  bool run_cheapest(double allowed) {
    bool has_run = false;
    while (!untried_.empty() && untried_[0].seconds <= allowed && !result_.claim) {
      const auto [entry, seconds] = untried_[0];
      untried_.erase(untried_.begin());
      if (entry != &dense_ && !entry->suits(given_))
        continue;
      if (!entry->starts_afresh && seconds > long_seconds && is_linear(given_.system) &&
          given_.found.size() == 0)
        attempt(tt_, Aim::list), result_.reason.clear();
      has_run = try_to_run(*entry, Aim::claim).has_value() || has_run;
      if (entry == &dense_)
        break;
    }
    return has_run;
  }

  /// Only a search needs the linear form of a polynomial problem.
  bool run_without_linearisation() {
    if (untried_.empty() || untried_[0].method == &dense_ ||
        given_.query.kind == Query::Kind::multi_index)
      return false;
    return run_cheapest(wants_all() || given_.system[0].conditions() > 1 ? infinity
                                                                         : quick_seconds) &&
           (result_.claim || result_.method == dense_.name || wants_all() ||
            given_.system[0].conditions() > 1);
  }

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
           " cannot solve a rectangular problem; use dense, paths or auto");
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
  bool run(const MethodEntry &entry, std::string_view why, Aim aim = Aim::claim) {
    Context &context = entry.takes_monomials ? given_ : linear();
    result_.method = entry.name;
    result_.has_multi_indices = entry.gives_multi_indices && !linearised_;
    if (context.query.kind == Query::Kind::multi_index && !entry.gives_multi_indices)
      fail(Fault::unsuitable, "method ", entry.name, " knows no multi-indices; use index or auto");
    Vector<Eigenpair> earlier;
    for (Index k = 0; k < context.found.size() && entry.starts_afresh; ++k)
      earlier.push_back(context.found[k]);
    const auto collect = [&](bool has_claim) {
      if (&context != &given_)
        linearised_.value().carry_back();
      else if (!has_claim && !earlier.empty() && !context.singular)
        restore(std::move(earlier), context.found);
    };
    Verdict verdict;
    try {
      verdict = find_and_verify(entry.start(context), aim, context);
    } catch (const Stop &) {
      collect(false);
      throw;
    }
    collect(static_cast<bool>(verdict.claim));
    result_.claim = verdict.claim;
    if (!entry.takes_monomials)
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
    run(*named_, "it was asked for", named_->is_counted_alone ? Aim::claim : Aim::list);
    if (named_ == &tt_ && options_.settings.neighbour_search != 0 &&
        (lacks_pairs() || given_.singular) && dense_.suits(linear()))
      run(dense_, given_.singular
                      ? "tt met a curve of solutions, so dense took over"
                      : "tt found fewer pairs than were wanted, and dense looked for the rest");
  }

  std::optional<bool> attempt(const MethodEntry &entry, Aim aim = Aim::claim) {
    return entry.suits(linear()) ? try_to_run(entry, aim) : std::nullopt;
  }

  /// Returns what run() does, or nothing if the method did not run to its end.
  std::optional<bool> try_to_run(const MethodEntry &entry, Aim aim) {
    try {
      return run(entry, entry.why, aim);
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
    if (result_.claim)
      return;
    if (none_missing == true && !lacks_pairs() && !is_dense_quick) {
      run_cheapest(counting_seconds());
      return;
    }
    const bool may_search_again =
        result_.method == krylov.name
            ? static_cast<double>(linear.found.size()) > linear.most_searched
            : !is_unbounded(linear.query) && verify::counts_by_contour(linear);
    const bool has_contour = !is_unbounded(linear.query) && verify::counts_by_contour(linear);
    if (untried_.empty() || (is_dense_quick && untried_[0].method == &dense_)) {
      if (!attempt(dense_).has_value()) {
        run_tt();
      } else if (!result_.claim && may_search_again && !given_.singular) {
        linear.most_searched = infinity;
        run_after_dense(krylov, "a search and a contour were tried next");
      }
    } else if (!run_cheapest(wants_all() ? infinity
                             : has_contour || !wants_count()
                                 ? quick_seconds
                                 : allowed_seconds(options_.settings))) {
      run_tt();
    }
  }

  bool wants_count() const { return options_.settings.contour_count > 0 && options_.is_claim_used; }

  double counting_seconds() const { return wants_count() ? allowed_seconds(options_.settings) : 0; }

  /// A search with a contour is the cheapest way to a claim where it applies, but may fail.
  void run_tt() {
    const double allowed = counting_seconds();
    const bool has_sequel = !untried_.empty() && untried_[0].seconds <= allowed;
    run(tt_, tt_.why, has_sequel || !wants_count() ? Aim::claim : Aim::recall);
    if (!result_.claim && !run_cheapest(allowed) && options_.is_claim_used)
      result_.explain(result_.warning = shortfall(given_, untried_));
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

  /// A method that gave way to dense, or was passed over for it, is run after all if dense has no
  /// claim. The ill-conditioned pairs of the census would mislead a count, so they wait outside.
  void run_after_dense(const MethodEntry &entry, std::string_view why) {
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
    try {
      run(entry, why);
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
  const MethodEntry &dense_, &tt_;
  const MethodEntry *named_;
  Vector<Cost> untried_; ///< for auto and several parameters
  std::optional<Linearised> linearised_;
  std::string description_; ///< of the linearisation, until the reason has it
};

} // namespace

void run_method(Context &context, const Options &options, Result &result) {
  Methods(context, options, result).run();
}

void run_merge(Context &context, Vector<Tuple> ends, Result &result) {
  if (context.query.kind == Query::Kind::multi_index)
    fail(Fault::unsuitable, "method paths knows no multi-indices; use index or auto");
  result.method = "paths";
  const Verdict verdict =
      find_and_verify(merging_method(context, std::move(ends)), Aim::claim, context);
  result.claim = verdict.claim;
  result.explain("the ends of its shares were merged");
  result.explain(verdict.reason);
}

} // namespace meptt
