#include "solve/methods.hpp"

#include "mep/rounding.hpp"
#include "methods/dense/dense_solver.hpp"
#include "methods/krylov/krylov.hpp"
#include "solve/method_table.hpp"
#include "support/error.hpp"
#include "verify/contour/contour.hpp"

namespace meptt {
namespace {

using verify::Verdict;

/// A count and a search that still disagree after so many returns will not come to agree.
constexpr int most_returns = 8;

void explain(Result &result, std::string_view part) {
  if (!part.empty())
    result.reason += text(result.reason.empty() ? "" : "; ", part);
}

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
      method->finish();
      return verdict;
    }
  }
}

/// The census starts from an empty list. If it ends without a claim, the pairs of earlier methods
/// that it lacks, or has only vaguely, come back.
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

/// Returns whether verify/ knows of no missing pair.
bool run(const MethodEntry &entry, std::string_view why, bool may_count, Context &context,
         Result &result) {
  result.method = entry.name;
  result.has_multi_indices = entry.gives_multi_indices;
  if (context.query.kind == Query::Kind::multi_index && !entry.gives_multi_indices)
    fail(Fault::unsuitable, "method ", entry.name, " knows no multi-indices; use index or auto");
  Vector<Eigenpair> earlier;
  for (Index k = 0; k < context.found.size() && &entry == method_named("dense"); ++k)
    earlier.push_back(context.found[k]);
  const Verdict verdict = find_and_verify(entry, may_count, context);
  if (!verdict.claim && !earlier.empty() && !context.singular)
    restore(std::move(earlier), context.found);
  result.claim = verdict.claim;
  explain(result, why);
  explain(result, verdict.reason);
  return verdict.missing == 0;
}

bool lacks_pairs(const Context &context) {
  return context.found.size() < context.query.count &&
         static_cast<double>(context.found.size()) < tensor_size(context.system);
}

/// A search that gave way to dense, or was passed over for it, is made after all if dense has no
/// claim. The vague pairs of the census would mislead a count, so they wait outside.
void finish_search(Context &context, Result &result) {
  std::deque<Eigenpair> census = context.found.take_all();
  const Result before = result;
  const auto put_back = [&] {
    result = before;
    std::deque<Eigenpair> searched = context.found.take_all();
    for (Eigenpair &pair : census)
      context.found.append(std::move(pair));
    restore({std::move_iterator(searched.begin()), std::move_iterator(searched.end())},
            context.found);
  };
  context.most_searched = infinity;
  try {
    run(*method_named("krylov"), "a search and a contour were tried next", true, context, result);
  } catch (const Error &error) {
    if (!error.gives_way())
      throw;
  } catch (const Stop &) {
    put_back();
    throw;
  }
  if (!result.claim)
    put_back();
}

/// Each method goes on from the pairs of those before it.
void run_auto(Context &context, Result &result) {
  const MethodEntry &dense = *method_named("dense");
  const MethodEntry &last = *method_named("tt");
  if (context.query.count == 0 && dense.suits(context))
    context.most_searched = most_quick_values(context.system);
  for (const MethodEntry &entry : method_table()) {
    if (!entry.suits(context))
      continue;
    try {
      const bool search_is_open =
          method_named(result.method) == method_named("krylov")
              ? static_cast<double>(context.found.size()) > context.most_searched
              : &entry == &dense && !is_unbounded(context.query) &&
                    verify::counts_by_contour(context);
      const bool none_missing = run(entry, entry.why, true, context, result);
      if (search_is_open && !result.claim && !context.singular)
        finish_search(context, result);
      if (result.claim || &entry == &dense ||
          (none_missing && !lacks_pairs(context) && !entry.gives_multi_indices &&
           !dense.suits(context)))
        return;
    } catch (const Error &error) {
      if (&entry == &last || !error.gives_way())
        throw;
      explain(result, error.what());
    }
  }
}

} // namespace

void run_method(Context &context, Result &result) {
  const Settings &settings = context.control.settings;
  const MethodEntry *named = method_named(settings.method);
  if (context.singular) {
    require(context.query.kind != Query::Kind::multi_index && fits_dense(context),
            "the problem is singular: every tuple solves one of its equations, as it does when "
            "the matrices share a null vector. Only method dense finds the regular eigenvalues of "
            "such a problem, within its memory limit and without multi-indices");
    run(*method_named("dense"), "every tuple solves one of the equations", true, context, result);
  } else if (!named && context.query.kind == Query::Kind::multi_index) {
    run(*method_named("index"), "a multi-index was asked for", true, context, result);
  } else if (!named) {
    run_auto(context, result);
  } else {
    run(*named, "it was asked for", named->is_counted_alone, context, result);
    const MethodEntry &dense = *method_named("dense");
    if (named == method_named("tt") && settings.neighbour_search != 0 &&
        (lacks_pairs(context) || context.singular) && dense.suits(context))
      run(dense,
          context.singular ? "tt met a curve of solutions, so dense took over"
                           : "tt found fewer pairs than were wanted, and dense looked for the rest",
          true, context, result);
  }
}

} // namespace meptt
