#include "methods/dense/dense_solver.hpp"

#include "mep/null_vectors.hpp"
#include "mep/rounding.hpp"
#include "methods/dense/curves.hpp"
#include "methods/dense/resolver.hpp"
#include "methods/dense/setups.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace meptt {
namespace {

/// It admits N = 7,000, which takes a quarter of an hour.
constexpr double default_limit = 9e9;

/// One census, and the eigenvalues that fill it.
struct Attempt {
  Attempt(const Context &context, verify::Setup setup, verify::ExactCount &exact,
          dense::Findings &findings, Random &random)
      : census(context.system, std::move(setup), exact, random, context.control),
        resolver(context, census, findings) {}

  verify::Census census;
  dense::Resolver resolver;
};

Index total_multiplicity(const Vector<Eigenvalue> &values) {
  Index sum = 0;
  for (const Eigenvalue &value : values)
    sum += value.multiplicity;
  return sum;
}

class Dense final : public Method, public verify::Evidence {
public:
  explicit Dense(Context &context)
      : context_(context), system_(context.system), random_(context.control.settings.seed) {}

  void find() override {
    Vector<linearize::Formulation> fitting = dense_formulations(context_);
    if (fitting.empty()) {
      const linearize::Formulation first =
          linearize::formulations(system_, context_.control.memory_limit())[0];
      require_memory(first.bytes, dense_limit(context_.control.settings),
                     is_linear(system_) ? "the full Delta matrices of the dense method"
                                        : text("the linearisation, with Delta matrices of order ",
                                               first.order, ","));
    }
    setups_.emplace(system_, std::move(fitting), context_.control);
    attempt(setups_.value().next().value());
  }

  bool find_rest(const verify::Verdict &verdict) override {
    dense::Setups &setups = setups_.value();
    setups.record(latest_->census, latest_->resolver.open_clusters(),
                  total_multiplicity(findings_.isolated), verdict.missing);
    while (std::optional<verify::Setup> setup = setups.next())
      try {
        attempt(std::move(*setup));
        return true;
      } catch (const Error &error) { // Far units may overflow.
        if (!error.gives_way())
          throw;
      }
    return false;
  }

  void find_spare() override {
    keeping_pairs([&] { latest_->resolver.resolve(true, false); });
  }

  void finish(const verify::Verdict &verdict) override {
    if (verdict.claim)
      keeping_pairs([&] { latest_->resolver.narrow_exact_multiples(); });
    publish(verdict.claim ? latest_->resolver.values() : all_known());
  }

  const verify::Evidence *evidence() const override { return this; }

  verify::Verdict examine(Context &) const override {
    const dense::Resolver &resolver = latest_->resolver;
    verify::Verdict verdict;
    keeping_pairs([&] {
      verdict = latest_->census.examine(resolver.values(), context_.query, resolver.reach());
    });
    if (verdict.claim && resolver.leaves_finite_value())
      verdict = {.reason = "rounding errors do not tell apart some huge eigenvalues", .missing = 1};
    if (const std::string form = latest_->census.formulation().description(system_); !form.empty())
      verdict.reason = text(form, "; ", verdict.reason);
    return verdict;
  }

private:
  void attempt(verify::Setup setup) {
    const bool is_first = !latest_;
    keeping_pairs([&] {
      context_.step("dense");
      verify::ExactCount &exact = setups_.value().exact_count(setup);
      auto next = std::make_unique<Attempt>(context_, std::move(setup), exact, findings_, random_);
      context_.step("dense");
      // A regular pencil has no curve, whatever an earlier search took for one.
      if (is_first)
        context_.singular = next->census.may_be_singular() &&
                            (context_.singular || dense::has_curves(system_, context_.control));
      if (!is_first && !first_)
        first_ = latest_->resolver.values();
      latest_ = std::move(next);
      latest_->resolver.resolve(!is_first && setups_.value().are_cheap(), !is_first);
    });
  }

  /// Runs work that may be stopped, which leaves the pairs that are known by then.
  template <class Work>
  void keeping_pairs(Work work) const {
    try {
      work();
    } catch (const Stop &) {
      if (latest_)
        publish(all_known());
      throw;
    }
  }

  /// For a list without a claim: what the matrices isolate, then what the first census added to
  /// that, and then the other limits of the corrector.
  Vector<Eigenvalue> all_known() const {
    Vector<Eigenvalue> values = findings_.isolated;
    const auto offer = [&](const Eigenvalue &value) {
      if (std::all_of(values.begin(), values.end(), [&](const Eigenvalue &known) {
            return known.is_accurate && value.is_accurate ? known.value != value.value
                                                          : are_distinct(known, value);
          }))
        values.push_back(value);
    };
    for (Eigenvalue value : first_ ? *first_ : latest_->resolver.values())
      if (!value.is_isolated) {
        // Exact arithmetic has not confirmed what the power sums suggest.
        if (value.multiplicity > 1 && verify::has_exact_entries(system_))
          value.multiplicity = static_cast<Index>(value.dimension());
        offer(value);
      }
    for (const bool accurate : {true, false})
      for (const Limit &limit : findings_.ill_conditioned)
        if (Eigenvalue value(limit.pair); value.is_accurate == accurate && !context_.singular) {
          // A member of a ring of k is k of its errors from the centre.
          for (double &error : value.error)
            error *= accurate ? 1 : clear_margin;
          if (!may_be_infinite(value.value, value.error))
            offer(value);
        }
    return values;
  }

  void publish(const Vector<Eigenvalue> &values) const {
    context_.found.take_all();
    for (const Eigenvalue &value : values)
      for (Eigenpair &pair :
           value.pairs(context_.query.count > 0 ? context_.query.count : value.multiplicity)) {
        if (value.dimension() == 1)
          mend_vectors(system_, pair);
        context_.found.append(std::move(pair));
      }
  }

  Context &context_;
  const System &system_;
  Random random_;
  std::optional<dense::Setups> setups_;
  dense::Findings findings_;
  std::unique_ptr<Attempt> latest_;
  std::optional<Vector<Eigenvalue>> first_; ///< the list of the first attempt, once that is over
};

} // namespace

double dense_limit(const Settings &settings) {
  return settings.memory_limit > 0 ? settings.memory_limit
                                   : std::min(default_limit, default_memory_limit());
}

Vector<linearize::Formulation> dense_formulations(const Context &context) {
  Vector<linearize::Formulation> all =
      linearize::formulations(context.system, context.control.memory_limit());
  const double limit = dense_limit(context.control.settings);
  std::erase_if(all, [&](const linearize::Formulation &own) { return !(own.bytes <= limit); });
  return all;
}

std::unique_ptr<Method> dense_method(Context &context) { return std::make_unique<Dense>(context); }

} // namespace meptt
