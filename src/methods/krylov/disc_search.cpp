#include "methods/krylov/disc_search.hpp"

#include "linalg/products.hpp"
#include "mep/rank_one.hpp"
#include "mep/work.hpp"
#include "methods/krylov/left_vectors.hpp"
#include "methods/krylov/shifted_pencil.hpp"
#include "methods/krylov/tuples.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <map>

namespace meptt {
namespace {

/// A Ritz value loses as many digits as it is smaller than the largest. If that costs a wanted one
/// four, the shift moves by a hundredth of its distance, and tries again.
constexpr double drowned_ratio = 1e4;
constexpr SideStep side_step{.longest = 1e-2, .gap_share = 1e-2, .dominance = 10};
constexpr int most_side_steps = 3;

/// The residual of a Ritz pair that TRQI will refine, and of one that must do without.
constexpr double rough_tolerance = 1e-11;
constexpr double final_tolerance = 1e-14;

/// Ritz values this close, relative to their distance from the shift, may have mixed vectors.
constexpr double cluster_width = 1e-6;

/// The same for the members of a ring, which is also the angle between neighbours among their
/// vectors. That of a Jordan block of order 8 is epsilon^(1/8) = 0.01.
constexpr double ring_width = 0.03;

/// The large equation, if the corrector should be spared its factorisations.
std::optional<Index> costly_equation(const System &system) {
  const std::optional<Index> large = large_equation(system);
  return large && system[*large].size() > largest_corrected ? large : std::nullopt;
}

/// A matrix with no entry above its first superdiagonal, and none missing from that, has at most
/// one null vector. So it is with a tridiagonal equation whose couplings are constant.
bool may_have_copies(const System &system) {
  const Equation &equation = system[0];
  Index couplings = 0;
  bool has_other = system.size() > 1 || !equation.is_sparse();
  for (Index l = 0; l < equation.terms() && !has_other; ++l)
    equation.matrix(l).for_each([&](Index i, Index j, auto) {
      has_other = has_other || std::abs(j - i) > 1 || (l > 0 && i != j);
      couplings += j == i + 1 ? 1 : 0;
    });
  return has_other || couplings < equation.size() - 1;
}

/// Gives up the converged values beyond the radius, whose copies were not looked for, and those
/// beyond the count from the first gap that no ring spans.
void drop_surplus(Converged &found, Index count) {
  const auto distance = [&](Index k) { return 1 / std::abs(found.ritz.values[k]); };
  while (found.count > 0 && distance(found.count - 1) > found.radius)
    --found.count;
  for (Index k = count; k < found.count; ++k)
    if (distance(k) > (1 + ring_width) * distance(k - 1)) {
      found.count = k;
      found.radius = std::min(found.radius, (distance(k - 1) + distance(k)) / 2);
    }
}

/// Lists of the positions of Ritz values that are nearly equal.
Vector<Vector<Index>> clusters(const Converged &found) {
  Vector<Vector<Index>> groups;
  for (Index k = 0; k < found.count; ++k) {
    const Complex own = found.ritz.values[k];
    const auto group =
        std::find_if(groups.begin(), groups.end(), [&](const Vector<Index> &members) {
          return magnitude(found.ritz.values[members.back()] - own) <=
                 cluster_width * magnitude(own);
        });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(k);
  }
  return groups;
}

/// For each converged Ritz value, the first on its ring, or -1. Equal values share their ring.
Vector<Index> rings_of(const Converged &found) {
  const View<const Complex> vectors = found.ritz.coordinates.columns(0, found.count);
  Vector<Index> first(found.count, -1);
  const auto link = [&](const auto &belong_together) {
    for (Index k = 0; k < found.count; ++k)
      for (Index j = 0; j < k; ++j)
        if (const Complex own = found.ritz.values[k];
            belong_together(j, k, magnitude(found.ritz.values[j] - own) / magnitude(own))) {
          first[j] = first[j] < 0 ? j : first[j];
          first[k] = first[k] < 0 ? k : first[k];
          const auto [kept, merged] = std::minmax({first[j], first[k]});
          std::replace(first.begin(), first.end(), merged, kept);
        }
  };
  link([&](Index j, Index k, double gap) {
    return gap <= ring_width && 1 - std::norm(dot<Complex>(vectors.column(j), vectors.column(k))) <=
                                    ring_width * ring_width;
  });
  link([&](Index j, Index k, double gap) {
    return gap <= cluster_width && std::max(first[j], first[k]) >= 0;
  });
  return first;
}

template <class T>
class Shift {
public:
  Shift(Context &context, const Coordinate &coordinate, T sigma, Random &random)
      : context_(context), system_(context.system), coordinate_(coordinate), sigma_(sigma),
        random_(random) {
    if (const std::optional<Index> large = large_equation(system_))
      step_work_ = step_work(system_[*large]) * tensor_size(system_) /
                   static_cast<double>(system_[*large].size());
  }

  DiscSearch search(Demand demand) {
    const std::optional<Index> costly = costly_equation(system_);
    demand.tolerance = costly ? final_tolerance : rough_tolerance;
    demand.wants_copies = may_have_copies(system_);
    Converged found;
    const Arnoldi<T> space = converge_clear_of_eigenvalues(demand, found);
    if (costly)
      drop_surplus(found, demand.radius < infinity ? found.count : demand.count);
    if (!(found.radius > 0))
      fail(Fault::unsuitable, "its shifted pencil is singular");

    const Vector<Vector<Index>> groups = clusters(found);
    const Matrix<Complex> vectors = space.lift(found.ritz.coordinates.columns(0, found.count));
    Vector<Vector<Guess>> guesses(groups.size());
    context_.control.pool.for_each(length(groups), [&](Index g) {
      Matrix<Complex> tensors(static_cast<Index>(tensor_size(system_)), 0);
      for (const Index k : groups[g])
        tensors.append(pencil_->tensor(vectors.column(k)));
      for (Index k = 0; k < tensors.cols() && system_.size() == 1; ++k) {
        normalize<Complex>(tensors.column(k));
        guesses[g].push_back({{value_of(found, groups[g][k])}, {tensors.column_vector(k)}});
      }
      if (system_.size() > 1)
        guesses[g] = guesses_in(system_, std::move(tensors));
    });
    if (costly && found.count > 0) {
      Vector<Complex> values;
      for (const Vector<Index> &group : groups)
        values.push_back(value_of(found, group[0]));
      add_left_vectors(
          system_, *costly, values, guesses,
          [&](Complex value) { return cluster_width * std::abs(value - sigma_); },
          [&] { return adjoint_search(*costly, found.count, length(groups) < found.count); });
    }

    return sorted_out(found, groups, std::move(guesses));
  }

  /// The largest Ritz value of the coordinate that is not as good as infinite.
  double largest_value() {
    constexpr Index steps = 30;
    constexpr double as_infinite = 1e8;
    pencil_ = shifted_pencil(system_, coordinate_, sigma_, context_.control.pool);
    Arnoldi<T> space = new_space(Op::none);
    double largest = 0;
    const KrylovGrowth growth{.first = steps, .most = steps, .divisor = 1};
    for (const Complex theta : grow_until(space, growth, [](auto &) { return true; }).values)
      if (const double size = std::abs(sigma_ + 1.0 / theta); size < as_infinite)
        largest = std::max(largest, size);
    return largest;
  }

private:
  DiscSearch sorted_out(const Converged &found, const Vector<Vector<Index>> &groups,
                        Vector<Vector<Guess>> guesses) const {
    const Index p = coordinate_.parameter;
    const Vector<Index> ring_of = rings_of(found);
    std::map<Index, Ring> rings;
    DiscSearch result{{sigma_, found.radius}, {}, {}, [own = pencil_](Guess &guess) {
                        return own->purify(guess);
                      }};
    double largest_slant = 0; // of the coordinate against the parameter
    for (Index g = 0; g < length(groups); ++g)
      for (Index member = 0; member < length(groups[g]); ++member) {
        const Index k = groups[g][member];
        Guess &guess = guesses[g][member];
        const Complex slant = coordinate_.of(guess.value) - guess.value[p];
        if (!is_finite(slant))
          continue;
        largest_slant = std::max(largest_slant, std::abs(slant));
        if (ring_of[k] >= 0)
          rings[ring_of[k]].disc.centre += value_of(found, k) - slant;
        (ring_of[k] < 0 ? result.guesses : rings[ring_of[k]].guesses).push_back(std::move(guess));
      }
    for (auto &[first, ring] : rings) {
      ring.disc.centre /= static_cast<double>(ring.guesses.size());
      for (const Guess &guess : ring.guesses)
        ring.disc.radius = std::max(ring.disc.radius, std::abs(guess.value[p] - ring.disc.centre));
      result.rings.push_back(std::move(ring));
    }
    result.disc.radius = std::max(found.radius - largest_slant, found.radius / 2);
    return result;
  }

  Arnoldi<T> new_space(Op op) {
    Vector<T> start = random_.vector<T>(static_cast<Index>(pencil_order(system_)));
    return finite_krylov_space<T>(
        [this, op](Vector<T> &x) {
          context_.control.check_time();
          count_work(step_work_);
          pencil_->apply(x, op);
        },
        std::move(start), Random(random_.next()));
  }

  /// The step that saves a wanted one of the first `known` Ritz values from drowning, or 0.
  double side_step_for(const RitzPairs &ritz, Index known, const Demand &demand) const {
    const double size = std::max(std::abs(sigma_), 1.0);
    double step = ritz.values.empty() ? side_step.length(size) : 0;
    for (Index k = 1; k < std::min({known, demand.count, length(ritz.values)}) && step == 0; ++k)
      if (const double theta = std::abs(ritz.values[k]);
          theta * demand.radius >= 1 && std::abs(ritz.values[0]) > drowned_ratio * theta)
        step = side_step.needed(ritz, k, size);
    // Beside a long Jordan chain the other Ritz values are noise. Values are wanted up to the edge.
    if (step == 0 && demand.radius < infinity &&
        std::abs(ritz.values[0]) * demand.radius > drowned_ratio)
      step = side_step.for_gap(ritz, demand.radius, size);
    return step;
  }

  /// A few steps show most shifts that must move. Only the whole search shows one that lies on
  /// more values than those steps can hold, as the rigid motions of free bodies may be.
  Arnoldi<T> converge_clear_of_eigenvalues(const Demand &asked, Converged &found) {
    constexpr Index trial_steps = 20;
    Demand demand = asked;
    for (int steps = 0;; ++steps) {
      pencil_.reset();
      pencil_ = shifted_pencil(system_, coordinate_, sigma_, context_.control.pool);
      Arnoldi<T> space = new_space(Op::none);
      const RitzPairs ritz =
          grow_until(space, {trial_steps, trial_steps, 1}, [](auto &) { return true; });
      // The later Ritz values stand for the far end of the spectrum, and not for wanted ones.
      double step = side_step_for(ritz, trial_steps / 2, asked);
      if (step == 0 || steps == most_side_steps) {
        found = converge(space, demand, [&] { context_.step("krylov"); });
        step = side_step_for(found.ritz, found.count, asked);
      }
      if (step == 0 || steps == most_side_steps)
        return space;
      sigma_ += step;
      demand.radius += step; // It must still hold the disc that was asked for.
    }
  }

  Vector<RitzVector> adjoint_search(Index large, Index count, bool has_copies) {
    Arnoldi<T> space = new_space(Op::adjoint);
    const Demand demand{.count = count, .tolerance = final_tolerance, .wants_copies = has_copies};
    const Converged left = converge(space, demand, [&] { context_.step("krylov"); });
    if (left.count == 0)
      return {};
    const Matrix<Complex> vectors = space.lift(left.ritz.coordinates.columns(0, left.count));
    const Index n = system_[large].size();
    Vector<RitzVector> all;
    for (Index k = 0; k < left.count; ++k)
      all.push_back({sigma_ + 1.0 / std::conj(left.ritz.values[k]),
                     largest_fibres(vectors.column(k), {n, vectors.rows() / n})[0]});
    return all;
  }

  Complex value_of(const Converged &found, Index k) const {
    return sigma_ + 1.0 / found.ritz.values[k];
  }

  Context &context_;
  const System &system_;
  const Coordinate &coordinate_;
  T sigma_;
  Random &random_;
  std::shared_ptr<const ShiftedPencil<T>> pencil_;
  double step_work_ = 0; ///< of the sparse solves and products, which do not count their own
};

} // namespace

double disc_search_bytes(const System &system, Index count) {
  const double order = pencil_order(system);
  const double dimension = std::min(order, 2 * static_cast<double>(count) + 60);
  return shifted_pencil_bytes(system) + 3 * sizeof(Complex) * dimension * (order + dimension);
}

DiscSearch search_disc(Context &context, const Coordinate &coordinate, Complex shift,
                       const Demand &demand, Random &random) {
  require_memory(disc_search_bytes(context.system, demand.count), context.control.memory_limit(),
                 "the Krylov space");
  if (is_real(context.system) && shift.imag() == 0)
    return Shift<double>(context, coordinate, shift.real(), random).search(demand);
  return Shift<Complex>(context, coordinate, shift, random).search(demand);
}

double spectral_extent(Context &context, const Coordinate &coordinate, Random &random) {
  // From afar, shift-and-invert is Arnoldi's method on the matrix itself, and sees the outermost
  // values first. The problem is scaled, so that 1 is an ordinary size.
  constexpr double afar = 1e4;
  require_memory(disc_search_bytes(context.system, 0), context.control.memory_limit(),
                 "the Krylov space");
  return 2 * std::max(1.0, is_real(context.system)
                               ? Shift<double>(context, coordinate, afar, random).largest_value()
                               : Shift<Complex>(context, coordinate, afar, random).largest_value());
}

} // namespace meptt
