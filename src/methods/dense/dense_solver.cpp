#include "methods/dense/dense_solver.hpp"

#include "mep/full_delta.hpp"
#include "mep/rounding.hpp"
#include "methods/dense/listing.hpp"
#include "support/memory.hpp"

namespace meptt {
namespace {

/// Complex matrices of order N that a survey holds beside the Deltas: the Schur form, its vectors
/// and their left factor, and the bases on both sides with their copies.
constexpr double work_matrices = 7;
/// It admits N = 7,000, which takes a quarter of an hour.
constexpr double default_limit = 9e9;
/// The random combinations of a survey are unlucky in about one of a hundred.
constexpr int most_attempts = 2;
/// If more of a large spectrum is unexplained, the problem is to blame, and not those combinations.
constexpr double unlucky_share = 0.125;

class Dense final : public Method {
public:
  explicit Dense(Context &context) : context_(context), random_(context.control.settings.seed) {}

  void find() override {
    require_memory(dense_bytes(context_.system), dense_limit(context_.control.settings),
                   "the full Delta matrices of the dense method");
    attempt();
  }

  /// Keeps the attempt that leaves less unexplained.
  bool find_rest(const verify::Verdict &verdict) override {
    const double order = tensor_size(context_.system);
    const bool is_worth_it = order <= dense::cheap_order ||
                             static_cast<double>(verdict.missing) <= unlucky_share * order;
    if (attempts_ == most_attempts || !is_worth_it)
      return false;
    std::unique_ptr<dense::Listing> former = std::move(listing_);
    std::deque<Eigenpair> pairs = attempt();
    const verify::Verdict second = listing_->census().examine(context_);
    if (!second.claim && second.missing >= verdict.missing) {
      listing_ = std::move(former);
      context_.found.take_all();
      for (Eigenpair &pair : pairs)
        context_.found.append(std::move(pair));
    }
    return true;
  }

  void find_spare() override { listing_->take_rest(); }

  /// Jordan blocks that the Schur form keeps apart are one tuple to the user if their centres agree
  /// to the tolerance.
  void finish() override {
    FoundSet &found = context_.found;
    const auto are_one = [&](const Eigenpair &a, const Eigenpair &b) {
      const double least = std::min(extent(a.value), 1.0);
      for (Index j = 0; j < length(a.value); ++j)
        if (is_clear(std::abs(a.value[j] - b.value[j]),
                     context_.control.settings.tolerance * std::max(std::abs(a.value[j]), least)))
          return false;
      return coincide(a, b);
    };
    Vector<Index> open;
    for (Index k = 0; k < found.size(); ++k)
      if (found[k].multiplicity > 1)
        open.push_back(k);
    while (!open.empty()) {
      const Eigenpair &first = found[open[0]];
      const auto rest = std::stable_partition(open.begin() + 1, open.end(),
                                              [&](Index k) { return are_one(first, found[k]); });
      const Vector<Index> members(open.begin(), rest);
      open.erase(open.begin(), rest);
      Index multiplicity = 0;
      for (const Index k : members)
        if (k == members[0] || found[k].value != found[k - 1].value)
          multiplicity += found[k].multiplicity;
      found.unite(members, multiplicity);
    }
  }

  const verify::Evidence *evidence() const override { return &listing_->census(); }

private:
  /// Returns the pairs that were there before. They stay if it is stopped.
  std::deque<Eigenpair> attempt() {
    ++attempts_;
    context_.step("dense");
    listing_ = std::make_unique<dense::Listing>(context_, random_);
    context_.step("dense");
    std::deque<Eigenpair> before = context_.found.take_all();
    try {
      listing_->fill();
    } catch (...) {
      for (Eigenpair &pair : before)
        context_.found.insert(std::move(pair));
      throw;
    }
    return before;
  }

  Context &context_;
  Random random_;
  std::unique_ptr<dense::Listing> listing_;
  int attempts_ = 0;
};

} // namespace

double dense_limit(const Settings &settings) {
  return settings.memory_limit > 0 ? settings.memory_limit
                                   : std::min(default_limit, default_memory_limit());
}

double dense_bytes(const System &system) {
  Vector<Index> sizes;
  for (const Equation &equation : system)
    sizes.push_back(equation.size());
  const double scalar = is_real(system) ? sizeof(double) : sizeof(Complex);
  const double entries = tensor_size(system) * tensor_size(system);
  const double deltas = static_cast<double>(system.size() + 1) * scalar * entries;
  return deltas + std::max(operator_determinant_bytes(sizes, scalar),
                           work_matrices * sizeof(Complex) * entries);
}

std::unique_ptr<Method> dense_method(Context &context) { return std::make_unique<Dense>(context); }

} // namespace meptt
