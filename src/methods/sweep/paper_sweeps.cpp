#include "methods/sweep/paper_sweeps.hpp"

#include "linalg/products.hpp"
#include "mep/aim.hpp"
#include "methods/sweep/decoupling.hpp"
#include "methods/sweep/delta_pencil.hpp"
#include "methods/sweep/paper_convergence.hpp"
#include "methods/sweep/sweep.hpp"
#include "support/memory.hpp"
#include "support/order.hpp"
#include "tt/leading_factors.hpp"

namespace meptt {
namespace {

Index most_arnoldi_steps(Index ritz_count) { return 8 * ritz_count + 60; }

/// The paper keeps b + 1 singular vectors, and adds the kick to them.
Index frame_rank(const Settings &settings) {
  return settings.max_rank > 0 ? settings.max_rank : settings.block_size + 1 + settings.kick_rank;
}

/// Line 7 of Algorithm 2.
template <class T>
class PaperStep final : public LocalStep<T> {
public:
  PaperStep(Context &context, Random &random)
      : context_(context), settings_(context.control.settings), random_(random),
        target_(first_target(context.query)), convergence_(context) {
    for (const Equation &equation : context.system) {
      context.control.check_time();
      decouplings_.push_back(Decoupling<T>::of(equation));
    }
  }

  void project(Frame<T> &frame) override {
    pencil_.emplace(frame);
    position_ = frame.train().position();
    if (!decouplings_[position_])
      pencil_->shift_to(target_);
  }

  void solve() override {
    const Index count =
        2 * settings_.block_size + std::min(context_.found.size(), convergence_.capacity());
    const std::optional<Decoupling<T>> &decoupling = decouplings_[position_];
    ritz_pairs_ = decoupling ? decoupling->nearest(*pencil_, target_, count)
                             : pencil_->nearest(count, most_arnoldi_steps(count), random_);
  }

  /// Algorithm 3: of the pairs that have not converged, now or earlier, first those that continue a
  /// selected one, then the others, each by ascending residual.
  Matrix<T> select(const Frame<T> &frame, Direction direction) override {
    Vector<Acceptance> verdicts;
    for (const RitzPair &pair : ritz_pairs_) {
      context_.control.check_time();
      verdicts.push_back(convergence_.check(pair, frame, direction, frame_rank(settings_)));
    }
    Vector<Index> order = order_by(length(verdicts), [&](Index k) { return verdicts[k].residual; });
    std::erase_if(order, [&](Index k) {
      return verdicts[k].converged ||
             is_found(leading_factors(frame.train(), ritz_pairs_[k].vector));
    });
    std::stable_partition(order.begin(), order.end(),
                          [&](Index k) { return is_tracked(verdicts[k].factor); });

    tracked_.clear();
    Vector<const Vector<Complex> *> selected;
    Index columns = 0;
    for (const Index k : order)
      if (columns < settings_.block_size) {
        columns += is_complex<T> || is_real(ritz_pairs_[k].vector) ? 1 : 2;
        selected.push_back(&ritz_pairs_[k].vector);
        tracked_.push_back(std::move(verdicts[k].next));
      }
    return make_block<T>(selected, frame.train().block().rows(), settings_.block_size, random_);
  }

  void report() override { context_.step("sweep"); }

private:
  /// A found pair's residual rises above epsilon_1 again as soon as it leaves the block. It would
  /// then be selected before all others, and a few such pairs would hold the block for good.
  bool is_found(const Factors &factors) const {
    for (Index k = 0; k < context_.found.size(); ++k)
      if (aligned(pointers(factors), pointers(context_.found[k].right), settings_.tracking_cosine))
        return true;
    return false;
  }

  bool is_tracked(const Vector<Complex> &factor) const {
    return std::any_of(tracked_.begin(), tracked_.end(), [&](const Vector<Complex> &estimate) {
      return std::abs(dot<Complex>(estimate, factor)) > settings_.tracking_cosine;
    });
  }

  Context &context_;
  const Settings &settings_;
  Random &random_;
  Complex target_;
  PaperConvergence convergence_;
  Vector<std::optional<Decoupling<T>>> decouplings_; ///< of each equation
  std::optional<LocalPencil<T>> pencil_;
  Index position_ = 0;
  Vector<RitzPair> ritz_pairs_;
  Vector<Vector<Complex>> tracked_; ///< the selected pairs' estimated factors at this mode
};

/// Algorithm 2.
template <class T>
void run(Context &context) {
  const Settings &settings = context.control.settings;
  const Index m = length(context.system);
  const Index rank = frame_rank(settings);
  // Each Ritz pair extends the environments once more, for its residual.
  const double passes =
      2 * static_cast<double>(settings.sweeps) * static_cast<double>(1 + 2 * settings.block_size);
  const DeltaPencil<T> pencil(context.system, context, rank, passes);

  Random random(settings.seed, 1);
  Frame<T> frame = pencil.frame(random_train<T>(pencil.sizes(), uniform_ranks(m, rank), random));
  PaperStep<T> step(context, random);
  for (Index done = 0, idle = 0; done < settings.sweeps; ++done) {
    const Index before = context.found.size();
    sweep(frame, step, {epsilon, rank, settings.kick_rank}, random, context.control.statistics);
    idle = context.found.size() > before ? 0 : idle + 1;
    if (settings.idle_sweeps > 0 && idle >= settings.idle_sweeps)
      return;
  }
}

} // namespace

void run_paper_sweeps(Context &context) {
  const Settings &settings = context.control.settings;
  const bool complex = needs_complex(context);
  Vector<Index> sizes;
  for (const Equation &equation : context.system)
    sizes.push_back(equation.size());
  const Index wanted = std::min<Index>(context.query.count, 1'000'000'000);
  const auto steps = static_cast<double>(most_arnoldi_steps(6 * settings.block_size + wanted));
  require_memory(sweep_bytes(sizes, complex, settings.block_size, frame_rank(settings), steps),
                 context.control.memory_limit(),
                 "the Delta operators and the full local problem of tt-paper");
  if (complex)
    run<Complex>(context);
  else
    run<double>(context);
}

} // namespace meptt
