#include "methods/dense/setups.hpp"

#include "methods/dense/dense_solver.hpp"

#include <utility>

namespace meptt::dense {
namespace {

using linearize::Formulation;
using verify::Setup;

/// Each in new units reaches some seven digits further.
constexpr Index most_rescalings = 5;
/// Units within this many bits see the same.
constexpr double alike_bits = 4;
/// The first steps of the staircase method remove most, and cost no accuracy. Only the later ones
/// get to the end of a long chain.
constexpr double first_steps = 10, all_steps = 1e5;
/// If more of a large spectrum is unexplained, the problem is to blame, and not the combinations.
constexpr double unlucky_share = 0.125;

bool are_alike(const Setup &a, const Setup &b) {
  for (Index j = 0; j < length(a.units); ++j)
    if (std::abs(std::log2(a.units[j] / b.units[j])) > alike_bits)
      return false;
  return a.formulation == b.formulation;
}

/// A parameter that is 0 within the cluster's radius has that size, unless others are huge.
std::optional<Setup> at_size_of(const verify::Cluster &cluster, Setup setup) {
  const auto size = [&](Index l) { return std::max(std::abs(cluster.mean[l]), cluster.radius[l]); };
  for (Index j = 0; j < length(setup.units); ++j) {
    setup.units[j] *= power_of_two(std::log2(size(j + 1) / size(0)));
    if (!is_finite(size(j + 1) / size(0)) ||
        !(setup.units[j] > 1 / farthest && setup.units[j] < farthest))
      return std::nullopt;
  }
  setup.growth = 0;
  return setup;
}

} // namespace

Setups::Setups(const System &system, Vector<Formulation> formulations, const Control &control)
    : formulations_(std::move(formulations)) {
  const double affordable = std::max(2 * formulations_[0].order, cheap_dense_order);
  std::erase_if(formulations_, [&](const Formulation &own) { return own.order > affordable; });
  const Vector<double> ones(system[0].parameters(), 1.0);
  for (const Formulation &own : formulations_) {
    exact_counts_.emplace_back(system, own, control);
    others_.push_back({&own, ones, first_steps, false, others_.empty()});
    const bool has_staircase = own.kind != Formulation::Kind::determinants;
    others_.push_back({&own, ones, all_steps});
    if (has_staircase)
      others_.push_back({&own, ones, 0});
    others_.push_back({&own, ones, first_steps, true});
    if (has_staircase)
      others_.push_back({&own, ones, all_steps, true});
  }
}

bool Setups::are_cheap() const { return formulations_[0].order <= cheap_dense_order; }

verify::ExactCount &Setups::exact_count(const Setup &setup) {
  return exact_counts_[setup.formulation - formulations_.data()];
}

std::optional<Setup> Setups::next() {
  // A large problem gives up on what brings nothing, and ends with a census that may use the
  // others.
  if (!are_cheap() && fruitless_ > 0 && taken_.size() > 1) {
    rescaled_.clear();
    std::erase_if(others_, [&](const Setup &own) {
      return !(own.is_cross_checked || own.growth == 0) || taken_.back().is_cross_checked ||
             !is_rest_infinite_;
    });
  }
  const auto is_rescaled = [&](const Setup &own) { return own.units != taken_[0].units; };
  // Rescalings that bring nothing give way to the other setups in turn.
  const bool rescales =
      !rescaled_.empty() &&
      std::count_if(taken_.begin(), taken_.end(), is_rescaled) < most_rescalings &&
      (others_.empty() || others_.front().is_cross_checked || fruitless_ % 3 != 2);
  std::deque<Setup> &queue = rescales ? rescaled_ : others_;
  if (queue.empty())
    return std::nullopt;
  taken_.push_back(std::move(queue.front()));
  queue.pop_front();
  return taken_.back();
}

void Setups::record(const verify::Census &census, const Vector<Index> &open_clusters,
                    Index isolated, Index missing) {
  if (census.spectrum().is_halved) { // Its clusters are wider, so the whole pencil comes next.
    others_.push_front(std::move(taken_.back()));
    others_.front().may_halve = false;
    taken_.pop_back();
    return;
  }
  fruitless_ = std::exchange(isolated_, isolated) < isolated ? 0 : fruitless_ + 1;
  if (taken_.size() == 1)
    is_rest_infinite_ = missing == 0;
  if (!are_cheap() && static_cast<double>(missing) > unlucky_share * formulations_[0].order)
    others_.clear();
  for (const Index c : open_clusters) {
    const verify::Cluster &cluster = census.clusters()[c];
    const std::optional<Setup> setup = at_size_of(cluster, census.setup());
    const auto is_alike = [&](const Setup &other) { return are_alike(setup.value(), other); };
    if (setup && std::none_of(taken_.begin(), taken_.end(), is_alike) &&
        std::none_of(rescaled_.begin(), rescaled_.end(), is_alike))
      rescaled_.insert(cluster.is_finite() ? rescaled_.begin() : rescaled_.end(), *setup);
  }
}

} // namespace meptt::dense
