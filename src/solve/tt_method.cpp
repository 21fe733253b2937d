#include "solve/tt_method.hpp"

#include "methods/neighbours/neighbour_search.hpp"
#include "methods/neighbours/random_starts.hpp"
#include "methods/sweep/reduced_sweeps.hpp"
#include "support/memory.hpp"

#include <optional>

namespace meptt {
namespace {

using Submit = ReducedSweeps::Submit;

/// The cost of a sweep doubles with each parameter. On the coupled family with n = 10, a few take
/// as long as they save the search at m = 18, and from m = 13 only the first and the last pay.
constexpr Index most_swept_parameters = 18;
constexpr Index most_cheap_parameters = 12;
/// Turns that add nothing, before a list that is too short is returned.
constexpr Index most_idle_turns = 6;
/// The effort doubles at most so often without a new wanted pair.
constexpr Index most_doublings = 3;

/// The sweeps are quick to reach the target from nothing, and the search is thorough. So the sweeps
/// go first, while each adds a wanted pair, and after each search one more looks for what it
/// missed.
class TtMethod final : public Method {
public:
  explicit TtMethod(Context &context)
      : context_(context), settings_(context.control.settings), search_(context), starts_(context) {
    const SweepBytes bytes = reduced_sweep_bytes(context);
    const double limit = context.control.memory_limit();
    require_memory(bytes.equations, limit, "the factorisations and bases of tt");
    if (settings_.neighbour_search == 0 ||
        (bytes.total <= limit && length(context.system) <= most_swept_parameters))
      sweeps_.emplace(context);
  }

  void find() override {
    context_.step("tt");
    const bool is_warm = take_warm_start();
    if (settings_.neighbour_search == 0) {
      while (turns_ < settings_.sweeps)
        seed(Submit::all);
      return;
    }
    if (context_.found.size() > 0)
      search_.run();
    if (search_.is_exhausted() || (is_warm && search_.is_reliable() && has_enough()))
      return;
    const bool is_cheap = sweeps_ && length(context_.system) <= most_cheap_parameters;
    while (seed() > 0 && is_cheap && turns_ + 1 < settings_.sweeps)
      continue;
    for (Index idle = 0;; seed()) {
      idle = search() ? 0 : idle + 1;
      if (search_.is_exhausted() || idle >= (has_enough() ? 1 : most_idle_turns) ||
          turns_ >= settings_.sweeps)
        return;
    }
  }

  bool find_rest(const verify::Verdict &verdict) override {
    if (verdict.missing == 0 || settings_.neighbour_search == 0)
      return false;
    for (Index doubling = 0; doubling < most_doublings; ++doubling)
      if (double_effort())
        return true;
    return false;
  }

  bool search_longer() override {
    if (settings_.neighbour_search == 0 || search_.is_exhausted() ||
        idle_doublings_ == most_doublings)
      return false;
    idle_doublings_ = double_effort() ? 0 : idle_doublings_ + 1;
    return true;
  }

private:
  /// Returns whether the wanted pairs changed.
  bool double_effort() {
    search_.double_effort();
    seed();
    if (search_.run())
      return true;
    starts_.double_effort();
    if (!starts_.run())
      return false;
    search_.run();
    return true;
  }

  /// Returns whether every guess of a warm start gave a pair.
  bool take_warm_start() {
    const Vector<Guess> &warm = context_.warm_start;
    for (Index first = 0; first < length(warm); first += context_.batch_size()) {
      const Index end = std::min(first + context_.batch_size(), length(warm));
      context_.submit({warm.begin() + first, warm.begin() + end});
      context_.step("warm start");
    }
    return !warm.empty() && context_.found.size() >= length(warm);
  }

  /// Looks for pairs without the help of their neighbours, and returns how many wanted ones came.
  Index seed(Submit which = Submit::likely) {
    ++turns_;
    return sweeps_ ? sweeps_->sweep(which) : starts_.throw_batch();
  }

  /// Returns whether the wanted pairs changed.
  bool search() {
    bool changed = search_.run();
    if (!search_.is_exhausted() && !search_.is_reliable() && starts_.run()) {
      search_.run();
      changed = true;
    }
    return changed;
  }

  bool has_enough() const { return context_.found.size() > 0 && context_.found.reach() < infinity; }

  Context &context_;
  const Settings &settings_;
  NeighbourSearch search_;
  RandomStarts starts_;
  std::optional<ReducedSweeps> sweeps_;
  Index idle_doublings_ = 0;
  Index turns_ = 0; ///< sweeps, or batches of random starts in their place
};

} // namespace

std::unique_ptr<Method> tt_method(Context &context) { return std::make_unique<TtMethod>(context); }

} // namespace meptt
