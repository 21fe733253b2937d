#include "methods/paths/slices_method.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "methods/paths/ends.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "verify/paths/slice_count.hpp"

#include <numeric>

namespace meptt {
namespace {

using namespace paths;

/// The slice is taken so far off the target, relative to its size, since the points of a real or a
/// symmetric problem meet on the axes. The second serves if they are still too close.
constexpr std::array<double, 2> slice_offsets{0x1p-14, 0x1p-4};
/// A contour needs few nodes if the values are known out to this many times those inside, and to
/// this many at least.
constexpr Index known_per_wanted = 3, least_known = 32;
/// A refinement costs about a tenth of a path, so one for each so many points costs nothing.
constexpr Index points_per_guess = 8;
/// Beyond this, a circle about the target is a straight line to half of the digits.
constexpr double farthest_target = 1 / half_precision;

/// Why the question or the problem does not suit the method; empty if they do.
std::string obstacle(const Context &context) {
  const Query &query = context.query;
  if (context.system[0].conditions() > 1)
    return "slices needs square equations";
  if (query.count == 0 ? !query.box.is_bounded() : extent(query.centre) > farthest_target)
    return "slices needs a finite target, or a bounded interval or region";
  if (static_cast<double>(query.count) >= path_count(context.system))
    return "slices finds a part of the spectrum, and all of it is wanted";
  return "";
}

double slice_bytes(const System &system, Index dropped) {
  constexpr double copies = 3, bytes_per_station = 64, stations = 20, bytes_per_root = 48;
  double entries = 0;
  for (const Equation &equation : system)
    entries += static_cast<double>(equation.size() + 2);
  const auto n = static_cast<double>(system[dropped].size());
  const auto m = static_cast<double>(system.size());
  return path_count(system) / path_count(system[dropped]) *
             (sizeof(Complex) * (copies * entries + 2 * stations * m) +
              bytes_per_station * stations + bytes_per_root * n) +
         tracker_bytes(slice_equations(system, dropped)) + 4 * sizeof(Complex) * n * n;
}

double slice_seconds(const System &system, Index dropped) {
  constexpr double steps_on_contour = 40, factorizations = 33;
  constexpr double lu_per_cube = 2e-10, lu_per_square = 2e-8, eigenvalues_per_lu = 30;
  const Vector<const Equation *> equations = slice_equations(system, dropped);
  const auto n = static_cast<double>(system[dropped].size());
  return path_count(system) / path_count(system[dropped]) *
         (path_seconds(equations) + steps_on_contour * step_seconds(equations) +
          (factorizations + eigenvalues_per_lu) * n * n * (lu_per_square + lu_per_cube * n));
}

/// The equations that may be dropped, the cheapest first.
Vector<Index> droppable(const Context &context) {
  const System &system = context.system;
  Vector<Index> order = order_by(length(system), [&](Index i) { return slice_seconds(system, i); });
  std::erase_if(order,
                [&](Index i) { return slice_bytes(system, i) > context.control.memory_limit(); });
  return order;
}

class SlicesMethod final : public Method, public verify::Evidence {
public:
  explicit SlicesMethod(Context &context)
      : context_(context), query_(context.query), parameter_(verify::plane_parameter(query_)) {}

  void find() override {
    if (const std::string why = obstacle(context_); !why.empty())
      fail(Fault::unsuitable, why);
    refine(context_.warm_start);
    take_slice();
    predict();
    if (query_.count > 0)
      refine_nearest();
    const std::optional<verify::Ellipse> area = verify::wanted_area(query_, context_.found);
    const Complex bulk = area ? bulk_beyond(*area) : Complex(infinity);
    count_.emplace(slice_.value(), bulk);
    if (area)
      refine_around(verify::Contour(*area, bulk));
  }

  /// Takes the slice to where the count misses values.
  bool find_rest(const verify::Verdict &verdict) override {
    const Index before = context_.found.size();
    const verify::SliceCount &count = count_.value();
    for (const Complex mu : count.suspects()) {
      if (verdict.missing > 0 && context_.found.size() >= before + verdict.missing)
        break;
      const Complex aside = mu + slice_offsets[0] * Complex(0, std::abs(mu - slice_.value().mu()));
      if (slice_.value().carry(count.chart(), {aside}, context_.control, before).empty())
        continue;
      predict();
      const Complex w = count.chart().of(mu);
      refine_first(spare() + verdict.missing,
                   [&](Complex root) { return std::abs(count.chart().of(root) - w); });
    }
    return context_.found.size() > before;
  }

  const verify::Evidence *evidence() const override { return this; }
  verify::Verdict examine(Context &context) const override {
    return count_.value().examine(context);
  }

private:
  void take_slice() {
    const System &system = context_.system;
    const Vector<Index> choices = droppable(context_);
    if (choices.empty())
      require_memory(slice_bytes(system, 0), context_.control.memory_limit(), "the slice");
    const Complex centre = query_.centre[parameter_];
    const double all_paths = path_count(system) * path_seconds(all_equations(system));
    double spent = 0;
    for (const Index dropped : choices)
      for (const double offset : slice_offsets) {
        const Complex mu = centre + std::polar(offset * (std::abs(centre) + 1), 1.0);
        if (verify::is_whole(slice_.emplace(system, dropped, parameter_, mu, context_.control),
                             context_.control))
          return;
        if ((spent += slice_seconds(system, dropped)) > std::max(all_paths / 2, 1.0))
          break;
      }
    fail(Fault::unsuitable, "slices does not apply: with the selected parameter fixed, the other "
                            "equations have multiple or infinite solutions");
  }

  /// The roots of the dropped equation on the tangent at each point, as values of mu.
  void predict() {
    const Slice &slice = slice_.value();
    const Equation &equation = slice.dropped();
    const Index n = equation.size();
    roots_.assign(slice.size() * n, infinity);
    in_tasks(context_.control, "slice", slice.size(), context_.found.size(),
             [&](Index first, Index end) {
               for (Index k = first; k < end; ++k) {
                 context_.control.check_time();
                 const Tuple point = slice.point(k);
                 Matrix<Complex> quotient = equation.dense(equation.slopes(point, slice.slope(k)));
                 equation.factor(equation.weights(point))->solve(quotient);
                 if (!all_finite<Complex>(quotient))
                   continue;
                 const Vector<Complex> values = eigen(std::move(quotient), Vectors::none).values;
                 for (Index j = 0; j < n; ++j)
                   if (const Complex root = slice.mu() - 1.0 / values[j]; is_finite(root))
                     roots_[k * n + j] = root;
               }
               return 0;
             });
  }

  Tuple tuple_of(Index root) const {
    const Slice &slice = slice_.value();
    const Index k = root / slice.dropped().size();
    Tuple tuple = slice.point(k);
    axpy<Complex>(roots_[root] - slice.mu(), slice.slope(k), tuple);
    return tuple;
  }

  void refine(const Vector<Guess> &guesses) {
    const System &system = context_.system;
    for (Index first = 0; first < length(guesses); first += context_.batch_size()) {
      const Index count = std::min(context_.batch_size(), length(guesses) - first);
      if (is_linear(system)) {
        context_.submit({guesses.begin() + first, guesses.begin() + first + count});
      } else {
        Vector<std::optional<Eigenpair>> pairs(count);
        context_.control.pool.for_each(count, [&](Index k) {
          pairs[k] = regular_pair(system, guesses[first + k], context_.control.settings.tolerance);
        });
        for (std::optional<Eigenpair> &pair : pairs)
          if (pair)
            context_.keep({{std::move(*pair)}});
      }
      context_.step("slices");
    }
  }

  /// Each root is refined once.
  void refine_roots(const Index *first, const Index *end) {
    Vector<Guess> guesses;
    for (; first != end; ++first)
      if (is_finite(roots_[*first])) {
        guesses.push_back({tuple_of(*first), {}});
        roots_[*first] = infinity;
      }
    refine(guesses);
  }

  template <class Key>
  void refine_first(Index count, Key key) {
    const Vector<Index> order = order_by(
        length(roots_), [&](Index k) { return is_finite(roots_[k]) ? key(roots_[k]) : infinity; });
    refine_roots(order.data(), order.data() + std::min(count, length(order)));
  }

  void refine_nearest() {
    Vector<double> distances;
    for (Index k = 0; k < length(roots_); ++k)
      distances.push_back(is_finite(roots_[k]) ? query_.distance(tuple_of(k)) : infinity);
    const Vector<Index> order = order_by(length(roots_), [&](Index k) { return distances[k]; });
    for (Index first = 0; first < length(order) && distances[order[first]] < context_.found.reach();
         first += context_.batch_size())
      refine_roots(&order[first],
                   order.data() + std::min(first + context_.batch_size(), length(order)));
  }

  /// The harmonic mean of the roots outside, as seen from the centre.
  Complex bulk_beyond(const verify::Ellipse &area) const {
    Complex sum = 0;
    double count = 0;
    for (const Complex root : roots_)
      if (is_finite(root) && !area.contains(root)) {
        sum += 1.0 / (root - area.centre);
        ++count;
      }
    if (is_real(context_.system) && area.centre.imag() == 0)
      sum.imag(0);
    return sum == 0.0 ? infinity : area.centre + count / sum;
  }

  Index spare() const { return std::max(least_known, slice_.value().size() / points_per_guess); }

  void refine_around(const verify::Contour &contour) {
    const auto gap = [&](Complex root) {
      const Complex offset = contour.chart.of(root) - contour.ellipse.centre;
      const double least = least_normal / epsilon;
      return std::hypot(offset.real() / (contour.ellipse.a + least),
                        offset.imag() / (contour.ellipse.b + least));
    };
    const Index inside = std::count_if(roots_.begin(), roots_.end(), [&](Complex root) {
      return is_finite(root) && gap(root) <= 1;
    });
    refine_first(known_per_wanted * (inside + query_.count) + spare(), gap);
  }

  Context &context_;
  const Query &query_;
  Index parameter_;
  std::optional<Slice> slice_;
  Vector<Complex> roots_; ///< for each point of the slice; infinite once they are refined
  mutable std::optional<verify::SliceCount> count_;
};

} // namespace

std::unique_ptr<Method> slices_method(Context &context) {
  return std::make_unique<SlicesMethod>(context);
}

double slices_seconds(const Context &context) {
  if (!obstacle(context).empty())
    return infinity;
  const Vector<Index> choices = droppable(context);
  return choices.empty() ? infinity : slice_seconds(context.system, choices[0]);
}

} // namespace meptt
