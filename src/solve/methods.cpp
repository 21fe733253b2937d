#include "solve/methods.hpp"

#include "mep/rounding.hpp"
#include "mep/singularity.hpp"
#include "mep/work.hpp"
#include "methods/dense/dense_solver.hpp"
#include "methods/krylov/krylov.hpp"
#include "methods/paths/paths_method.hpp"
#include "solve/completed.hpp"
#include "solve/linearised.hpp"
#include "solve/method_table.hpp"
#include "solve/question.hpp"
#include "solve/quotients.hpp"
#include "solve/schedule.hpp"
#include "support/error.hpp"
#include "support/order.hpp"
#include "verify/contour/area.hpp"
#include "verify/contour/contour.hpp"
#include "verify/definite/hermitian_solver.hpp"
#include "verify/definite/structure.hpp"

#include <cstdio>
#include <utility>

namespace meptt {
namespace {

using verify::Verdict;

/// A count and a search that still disagree after so many returns will not come to agree.
constexpr int most_returns = 12;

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
    if (context.control.settings.verbosity > 0 && !verdict.claim)
      std::fputs(text("meptt: ", verdict.reason, "\n").c_str(), stderr);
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

/// The methods of one solve. Those that do not take the given problem search its linearisation.
class Methods {
public:
  Methods(Context &given, const Options &options, Result &result)
      : given_(given), options_(options), result_(result), dense_(*method_named("dense")),
        tt_(*method_named("tt")), named_(method_named(options.settings.method)) {}

  void run() {
    const System &system = given_.system;
    if (!is_polynomial(system) || named_ == method_named("contour"))
      return run_any_terms();
    const bool wants_index = given_.query.kind == Query::Kind::multi_index;
    if (!named_ && !wants_index)
      schedule_.add(given_, [&](const MethodEntry &entry) { return entry.takes(system); });
    if (!is_linear(system) && !has_searchable_form())
      return;
    Context &searched = linear();
    given_.wants_spare = searched.wants_spare = options_.keeps_spare && krylov_continues(searched);
    for (Context *context : {&given_, &searched})
      if (context->wants_spare && !context->reversal)
        context->reversal = verify::useful_reversal(context->system, context->query);
    if (has_singular_equation(searched))
      return run_singular();
    if (named_)
      return run_named();
    const MethodEntry &index = *method_named("index");
    if (wants_index) {
      run(index, "a multi-index was asked for");
    } else if (is_index_worth_trying() && try_to_run(index, Aim::claim) && result_.claim) {
      confirm_tiny_pencil();
    } else {
      run_search();
    }
  }

private:
  void run_any_terms() {
    const MethodEntry &contour = *method_named("contour");
    if (prefers_enlarging(given_, options_))
      return run_enlarged(given_, options_, result_);
    if (named_ && named_ != &contour)
      fail(Fault::unsuitable, "method ", named_->name,
           " takes only monomials and quotients as terms; use contour or auto");
    run(contour, named_ ? "it was asked for" : contour.why);
  }

  Context &linear() { return linearised_ ? linearised_->context() : given_; }

  /// Only a search needs the linear form of a polynomial problem, so the quick methods that do not
  /// go first. Returns false if nothing is left to do.
  bool has_searchable_form() {
    const System &system = given_.system;
    const bool is_taken = named_ ? named_->takes(system) : schedule_.cheapest() != nullptr;
    if (is_taken && has_pencil(system))
      return true;
    if (is_taken && named_ && named_ != &dense_) {
      run_named();
      return false;
    }
    if (is_taken && !named_ && schedule_.cheapest() != &dense_) {
      const bool has_no_search = wants_all(given_) || system[0].conditions() > 1;
      run_by_cost(!has_no_search);
      if (result_.claim || (has_no_search && (schedule_.reach() || result_.method == dense_.name)))
        return false;
    }
    if (linearise()) {
      if (!named_)
        schedule_.add(linear(), [&](const MethodEntry &entry) { return !entry.takes(system); });
      return true;
    }
    schedule_.remove(dense_);
    run_by_cost();
    return false;
  }

  /// If no method has left a list, tt is the last resort, whatever the question.
  void run_search() {
    run_by_cost();
    const bool has_linear_form = is_linear(linear().system);
    if (!result_.claim && !schedule_.reach() &&
        (has_linear_form || (given_.found.size() == 0 && linearise())))
      run(tt_, tt_.why, last_aim());
    if (!result_.claim && result_.method == tt_.name && options_.is_claim_used)
      result_.explain(result_.warning = schedule_.shortfall());
  }

  void run_singular() {
    Context &searched = linear();
    if (std::optional<Completed> completed = Completed::of(given_);
        completed && named_ != &dense_) {
      given_.singular = true;
      result_.explain(completed->description());
      completed->solve([&](Context &regular) { Methods(regular, options_, result_).run(); });
      return;
    }
    given_.singular = searched.singular = true;
    require(searched.query.kind != Query::Kind::multi_index && fits_dense(searched),
            "the problem is singular: every tuple solves one of its equations, as it does when "
            "the matrices share a null vector. Only method dense finds the regular eigenvalues of "
            "such a problem, within its memory limit and without multi-indices");
    run(dense_, "every tuple solves one of the equations");
  }

  /// It soon refuses a problem that is not definite. A linearisation has no multi-indices to give,
  /// and only dense works on the terms themselves.
  bool is_index_worth_trying() {
    const Context &searched = linear();
    if (!is_linear(searched.system))
      return false;
    const double order = tensor_size(searched.system);
    const bool wants_every = searched.query.kind == Query::Kind::all ||
                             static_cast<double>(searched.query.count) > order;
    return !(is_dense_quick(searched) &&
             (wants_every || (linearised_ && order <= cheap_dense_order)));
  }

  /// Runs the scheduled methods until one earns a claim. Each goes on from the pairs of those
  /// before it.
  void run_by_cost(bool only_quick = false) {
    while (const std::optional<Schedule::Turn> turn =
               result_.claim ? std::nullopt : schedule_.next(only_quick)) {
      const MethodEntry &entry = *turn->method;
      Control &control = given_.control;
      if (control.settings.verbosity > 0)
        std::fputs(text("meptt: ", entry.name, " should take ", turn->seconds, " s\n").c_str(),
                   stderr);
      if (entry.has_fixed_cost && turn->seconds > long_seconds && is_linear(given_.system) &&
          given_.found.size() == 0 && try_to_run(tt_, Aim::list))
        result_.reason.clear();
      control.most_work = turn->end * work_per_second;
      if (result_.method == dense_.name && &entry != &dense_)
        run_after_dense(entry);
      else
        try_to_run(entry, &entry == &tt_ ? last_aim() : Aim::claim);
      control.most_work = infinity;
      schedule_.finish(*turn);
    }
  }

  Aim last_aim() const {
    return schedule_.wants_count() && !schedule_.has_sequel() ? Aim::recall : Aim::claim;
  }

  Context &context_of(const MethodEntry &entry) {
    return entry.takes(given_.system) ? given_ : linear();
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

  void run(const MethodEntry &entry, std::string_view why, Aim aim = Aim::claim) {
    Context &context = context_of(entry);
    result_.method = entry.name;
    result_.has_multi_indices = entry.gives_multi_indices && !linearised_;
    if (context.query.kind == Query::Kind::multi_index && !entry.gives_multi_indices)
      fail(Fault::unsuitable, "method ", entry.name, " knows no multi-indices; use index or auto");
    Vector<Eigenpair> earlier;
    for (Index k = 0; k < context.found.size() && entry.reach == Reach::whole; ++k)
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
    if (&context != &given_)
      result_.explain(std::exchange(description_, ""));
    result_.explain(why);
    result_.explain(verdict.reason);
    if (entry.seconds && (entry.reach != Reach::wanted || (verdict.missing == 0 && !lacks_pairs())))
      schedule_.record(entry.reach);
  }

  bool lacks_pairs() {
    const Context &context = linear();
    return context.found.size() < context.query.count &&
           static_cast<double>(context.found.size()) < pencil_order(context.system);
  }

  void run_named() {
    run(*named_, "it was asked for", named_->is_counted_alone ? Aim::claim : Aim::list);
    if (named_ == &tt_ && options_.settings.neighbour_search != 0 &&
        (lacks_pairs() || given_.singular) && is_dense_quick(linear()))
      run(dense_, given_.singular
                      ? "tt met a curve of solutions, so dense took over"
                      : "tt found fewer pairs than were wanted, and dense looked for the rest");
  }

  /// Returns whether the method ran to its end.
  bool try_to_run(const MethodEntry &entry, Aim aim) {
    try {
      run(entry, entry.why, aim);
      return true;
    } catch (const Error &error) {
      if (!error.gives_way())
        throw;
      result_.explain(error.what());
      return false;
    }
  }

  /// Whether index takes a pencil that is not Hermitian depends on its scaling, and the claim must
  /// not. So dense has the last word where it costs no more, and index adds the multi-indices.
  void confirm_tiny_pencil() {
    constexpr Index tiny_order = 32;
    const System &system = given_.system;
    if (linearised_ || system.size() > 1 || system[0].size() > tiny_order ||
        !is_dense_quick(given_) || is_hermitian_as_scaled(definite::reveal_structure(system[0], 0)))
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

  /// The Delta matrices multiply the condition numbers of the equations, and other methods do not.
  /// The ill-conditioned pairs of the census would mislead their count, so they wait outside.
  void run_after_dense(const MethodEntry &entry) {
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
      run(entry, text(entry.name, " was tried next"));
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
  Schedule schedule_{given_, options_};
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
