#include "methods/sweep/symmetric_sweeps.hpp"

#include "linalg/products.hpp"
#include "methods/sweep/davidson.hpp"
#include "methods/sweep/sweep.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "tt/operator_rounding.hpp"

#include <optional>
#include <utility>

namespace meptt {
namespace {

/// Returns the operator's rms norm.
template <class T>
double require_hermitian(const TtOperator<T> &a, double memory_limit) {
  require_memory(10 * rounding_bytes(a), memory_limit, "the test for symmetry");
  const double size = rms_norm(a);
  if (!is_finite(size))
    fail(Fault::numerical, "the norm of the operator overflows; scale it down");
  const double defect = rms_norm(added(a, scaled<T>(-1, adjoint_operator(a))));
  if (!(defect <= 1e-11 * size))
    fail(Fault::unsuitable, "the operator is not symmetric: |A - A^H| is ", defect / size,
         " times |A|; this solver needs a symmetric or Hermitian one, such as (A + A^H) / 2");
  return size;
}

template <class T>
class SymmetricSweeps final : public LocalStep<T> {
public:
  SymmetricSweeps(const TtOperator<T> &a, Control &control)
      : a_(a), control_(control), settings_(control.settings), random_(settings_.seed, 3),
        norm_(require_hermitian(a, control.memory_limit())) {
    double order = 1;
    for (const OperatorCore<T> &core : a)
      order *= static_cast<double>(core.size);
    wanted_ = static_cast<Index>(std::min({static_cast<double>(settings_.count), order, 1e15}));
    // Guard vectors keep the end of the wanted ones from converging slowly, and bring in copies.
    columns_ = wanted_ + 2;
  }

  TrainSpectrum<T> run() {
    TrainSpectrum<T> spectrum;
    Index rank = limited(std::max<Index>(16, columns_ + 2 + settings_.kick_rank));
    require_room(rank);
    // The ranks grow from a cheap start as the block needs them.
    const Vector<Index> start_ranks = uniform_ranks(length(a_), limited(2));
    Frame<T> frame(random_train<T>(sizes_of(a_), start_ranks, random_), {&a_});
    try {
      for (Index done = 0; done < settings_.sweeps && !spectrum.converged; ++done) {
        sweep(frame, *this, {truncation_tolerance(), rank, settings_.kick_rank}, random_,
              control_.statistics);
        Vector<TrainPair<T>> pairs = measure(frame.train());
        // A sweep that lowers a value may have found a missing copy, so another must confirm it.
        spectrum.converged = accurate_ == wanted_ && agree(spectrum.pairs, pairs);
        update(spectrum, std::move(pairs));
        if (accurate_ < wanted_ && largest_rank_ >= rank)
          require_room(rank = limited(2 * rank));
        // One pair has no copies to miss, and needs them only to leave a wrong start.
        if (wanted_ == 1 && settings_.kick_rank > 0)
          columns_ = accurate_ == 1 ? wanted_ + 2 : wanted_;
        guard_weight_ = accurate_ == wanted_ ? 1e-8 : std::max(std::pow(0.01, done), 1e-12);
      }
    } catch (const Stop &) {
      if (!values_.empty() && (spectrum.pairs.empty() || !is_overdue()))
        update(spectrum, measure(frame.train()));
    }
    return spectrum;
  }

  void project(Frame<T> &frame) override {
    const LocalParts<T> parts = frame.local(0);
    largest_rank_ = std::max(largest_rank_, dimension(parts.right, 0));
    local_.emplace(parts);
    block_ = frame.train().block();
  }

  void solve() override {
    HermitianEigensystem<T> lowest = lowest_pairs(
        *local_, block_, columns_, wanted_, allowed_residual() / (3 * root_modes()), control_);
    block_ = std::move(lowest.vectors);
    values_ = std::move(lowest.values);
  }

  /// The guards fade, so that in the end the ranks serve the wanted vectors alone.
  Matrix<T> select(const Frame<T> &, Direction) override {
    for (Index c = wanted_; c < block_.cols(); ++c)
      scale<T>(guard_weight_, block_.column(c));
    return std::move(block_);
  }

  /// What the operator's part on the near side makes of a random mixture of the wanted vectors, as
  /// in the AMEn method of Dolgov and Savostyanov. Their residuals lie in its span.
  Matrix<T> expansion(Frame<T> &frame, Direction direction) override {
    if (accurate_ == wanted_ || settings_.kick_rank == 0)
      return {};
    const LocalParts<T> parts = frame.local(0);
    const Matrix<T> &block = frame.train().block();
    const Index columns = std::min(wanted_, block.cols());
    const Core<T> x = frame.train().as_core(
        multiply_vector<T>(block.columns(0, columns), random_.vector<T>(columns)));
    const bool forward = direction == Direction::right;
    Vector<Core<T>> images =
        HalfOperator<T>(forward ? parts.left : parts.right, parts.core, direction)
            .apply(forward ? x : mirrored(x));
    Matrix<T> sum(tall(images[0]).rows, right_rank(images[0]));
    for (Index q = 0; q < length(images); ++q) {
      const Matrix<T> mixture(sum.cols(), sum.cols(), random_.vector<T>(sum.cols() * sum.cols()));
      gemm<T>(norm<T>(slice(forward ? parts.right : parts.left, q)), tall(images[q]), Op::none,
              mixture, Op::none, 1, sum);
    }
    return sum;
  }

  void report() override { control_.step("sweep", accurate_); }

private:
  Index limited(Index rank) const {
    return settings_.max_rank > 0 ? std::min(rank, settings_.max_rank) : rank;
  }

  /// No bond needs more than the modes before it have, or those after it times the columns.
  Vector<double> possible_ranks(Index rank) const {
    const Index d = length(a_);
    Vector<double> before(d + 1, 1.0);
    Vector<double> after(d + 1, 1.0);
    for (Index k = 0; k < d; ++k) {
      before[k + 1] = before[k] * static_cast<double>(a_[k].size);
      after[d - k - 1] = after[d - k] * static_cast<double>(a_[d - k - 1].size);
    }
    Vector<double> ranks(d + 1, 1.0);
    for (Index k = 1; k < d; ++k)
      ranks[k] = std::min(static_cast<double>(rank),
                          std::min(before[k], after[k]) * static_cast<double>(columns_) +
                              static_cast<double>(settings_.kick_rank));
    return ranks;
  }

  void require_room(Index rank) const {
    const Vector<double> ranks = possible_ranks(rank);
    const auto columns = static_cast<double>(columns_);
    double stored = 0;
    double workspace = 0;
    for (Index k = 0; k < length(a_); ++k) {
      const auto n = static_cast<double>(a_[k].size);
      const double local = ranks[k] * n * ranks[k + 1];
      const double bonds = static_cast<double>(a_[k].left) * static_cast<double>(a_[k].right);
      stored += local * (2 * columns + 3 * (bonds + 3));
      workspace = std::max(workspace, 14 * local * columns + 3 * n * n);
    }
    require_memory(sizeof(T) * (stored + workspace), control_.memory_limit(),
                   text("sweeps for ", wanted_, " pairs at rank ", rank, " (see max_rank)"));
  }

  double allowed_residual() const {
    const Index last = std::min(wanted_, length(values_)) - 1;
    const double size = last < 0 ? norm_ : std::max(std::abs(values_[0]), std::abs(values_[last]));
    return settings_.tolerance * size + 500 * epsilon * root_modes() * norm_;
  }

  /// An error e in a vector leaves a residual of about e |A|, and the bonds' errors add up.
  double truncation_tolerance() const {
    const double share = 10 * root_modes() * std::sqrt(static_cast<double>(columns_)) * norm_;
    return std::clamp(share > 0 ? allowed_residual() / share : 0, 20 * epsilon, 1e-3);
  }

  double root_modes() const { return std::sqrt(static_cast<double>(a_.size())); }

  /// The residuals of many pairs can take far longer than a sweep. They get half of the time limit
  /// beyond it, so that a solve is back within twice a limit of a second or more.
  bool is_overdue() const {
    constexpr double overrun = 1.5;
    return control_.seconds() > overrun * std::max(settings_.time_limit, 1.0);
  }

  void update(TrainSpectrum<T> &spectrum, Vector<TrainPair<T>> pairs) const {
    if (pairs.size() >= spectrum.pairs.size() || !is_overdue())
      spectrum.pairs = std::move(pairs);
  }

  /// The wanted columns, with their Rayleigh quotients and true residuals. If time runs out, only
  /// the lowest ones.
  Vector<TrainPair<T>> measure(const BlockTrain<T> &train) {
    const PhaseTimer timer(control_.statistics.seconds_select);
    Vector<TrainPair<T>> pairs;
    accurate_ = 0;
    for (Index c = 0; c < std::min(wanted_, train.block().cols()) && (c == 0 || !is_overdue());
         ++c) {
      Train<T> x = train.position() == 0 ? train.column(c) : orthogonalized(train.column(c), 0);
      x = truncated(std::move(x), truncation_tolerance() * root_modes());
      if (!(normalize<T>(tall(x.back())) > 0))
        continue;
      const Train<T> image = product(a_, x);
      const double value = std::real(inner_product(x, image));
      const double residual = train_norm(added(image, scaled<T>(-value, x)));
      accurate_ += residual <= allowed_residual() ? 1 : 0;
      pairs.push_back({value, residual, std::move(x)});
    }
    std::stable_sort(pairs.begin(), pairs.end(),
                     [](auto &a, auto &b) { return a.value < b.value; });
    return pairs;
  }

  bool agree(const Vector<TrainPair<T>> &earlier, const Vector<TrainPair<T>> &pairs) const {
    return std::equal(
        earlier.begin(), earlier.end(), pairs.begin(), pairs.end(),
        [&](auto &a, auto &b) { return std::abs(a.value - b.value) <= allowed_residual(); });
  }

  const TtOperator<T> &a_;
  Control &control_;
  const Settings &settings_;
  Random random_;
  double norm_;
  Index wanted_ = 0, columns_ = 0;
  Index accurate_ = 0;     ///< pairs within the tolerance after the latest sweep
  Index largest_rank_ = 0; ///< so far
  double guard_weight_ = 1;
  std::optional<LocalHermitian<T>> local_;
  Matrix<T> block_;
  Vector<double> values_; ///< of the latest local problem
};

} // namespace

template <class T>
TrainSpectrum<T> lowest_eigenpairs(const TtOperator<T> &a, const Settings &settings) {
  Control control(settings);
  TrainSpectrum<T> spectrum = SymmetricSweeps<T>(a, control).run();
  spectrum.statistics = control.statistics;
  spectrum.statistics.pairs_found = static_cast<double>(spectrum.pairs.size());
  spectrum.statistics.seconds = control.seconds();
  return spectrum;
}

template TrainSpectrum<double> lowest_eigenpairs(const TtOperator<double> &, const Settings &);
template TrainSpectrum<Complex> lowest_eigenpairs(const TtOperator<Complex> &, const Settings &);

} // namespace meptt
