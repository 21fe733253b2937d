#include "methods/krylov/krylov.hpp"

#include "mep/rounding.hpp"
#include "mep/work.hpp"
#include "methods/krylov/accurate.hpp"
#include "methods/krylov/defective.hpp"
#include "methods/krylov/disc_search.hpp"
#include "methods/krylov/shifted_pencil.hpp"
#include "support/error.hpp"
#include "verify/contour/area.hpp"
#include "verify/contour/contour.hpp"
#include "verify/contour/quotient.hpp"

#include <iterator>
#include <map>

namespace meptt {
namespace {

using Kind = Query::Kind;
using verify::Ellipse;

/// The values that one shift of a cover is to find. Orthogonalisation grows with their square, and
/// with fewer the discs would overlap too much.
constexpr Index values_per_shift = 40;

/// Covering empty space from the extent of the spectrum down to its spacing takes some 4 shifts for
/// each factor of 2. More of them in a row, with no new pair, mean that the discs do not grow.
constexpr Index most_idle_shifts = 150;

/// Inside a pseudospectrum every shift has Ritz values, and TRQI fails from them. So many such
/// shifts with no new pair end a cover.
constexpr Index most_futile_shifts = 4;

/// Up to this order the dense method takes no longer than a few shifts and their count, which is
/// this long. It also settles more of the degenerate problems.
constexpr double least_order = 150, least_seconds = 0.025;

/// A box is taken to need so many shifts at least. The discs of a long cover overlap, so that each
/// adds about so many values.
constexpr double shifts_for_box = 3, new_values_per_shift = 10;

/// In a scaled problem, an area beyond this is likely to be mostly empty.
constexpr double vast = 1e3;

/// The values to find about a target. A count settles on fewer nodes if it knows those outside its
/// contour as well, which pays unless determinants are much cheaper than the search.
Index values_for(const Context &context, bool is_counted) {
  constexpr Index spare = 2;
  constexpr double saved_counts = 3;
  const System &system = context.system;
  const auto wanted =
      static_cast<Index>(std::min(static_cast<double>(context.query.count), pencil_order(system)));
  if (!is_counted)
    return wanted + spare;
  const Index few = wanted + 2 * spare + wanted / 4;
  const Index many = wanted + spare + std::min(wanted + spare, 20 + wanted / 4);
  const bool is_real_shift = context.query.target.imag() == 0;
  return search_work(system, many, is_real_shift) - search_work(system, few, is_real_shift) >
                 saved_counts * verify::contour_work(context)
             ? few
             : many;
}

Complex middle(const Box &box) {
  return {(box.re_min + box.re_max) / 2, (box.im_min + box.im_max) / 2};
}

Complex nearest_point(const Box &box, Complex z) {
  return {std::clamp(z.real(), box.re_min, box.re_max),
          std::clamp(z.imag(), box.im_min, box.im_max)};
}

/// The distance from z to the farthest corner.
double span(const Box &box, Complex z) {
  return std::hypot(std::max(z.real() - box.re_min, box.re_max - z.real()),
                    std::max(z.imag() - box.im_min, box.im_max - z.imag()));
}

Box overlap(const Box &a, const Box &b) {
  return {std::max(a.re_min, b.re_min), std::min(a.re_max, b.re_max), std::max(a.im_min, b.im_min),
          std::min(a.im_max, b.im_max)};
}

bool is_empty(const Box &box) { return box.re_min > box.re_max || box.im_min > box.im_max; }

Box around(const Ellipse &area) {
  const Complex c = area.centre;
  return {c.real() - area.a, c.real() + area.a, c.imag() - area.b, c.imag() + area.b};
}

/// Each refined pair costs a factorisation or two, and a whole search of a large equation as much
/// as 5 to 10.
bool refining_pays(const System &system) {
  return !large_equation(system) || verify::has_cheap_determinant(system);
}

/// True for one of two conjugate tuples, and for a real one.
bool is_in_upper_half(const Tuple &value) {
  double sum = 0;
  for (Index j = 0; j < length(value); ++j)
    sum += value[j].imag() / static_cast<double>(j + 1);
  return sum >= 0;
}

/// Covers the wanted part of one parameter's plane with discs, each from one shift. A box that no
/// disc holds gets a shift at its middle and is then halved; the boxes nearest the target go first.
class Cover final : public Method {
public:
  explicit Cover(Context &context)
      : context_(context), query_(context.query), found_(context.found),
        p_(verify::plane_parameter(query_)), is_counted_(verify::counts_by_contour(context)),
        random_(context.control.settings.seed) {}

  void find() override {
    if (!verify::has_determinant(context_.system))
      refuse("it takes m = 2, or one large equation among tiny ones");
    context_.step("krylov");
    if (is_counted_ && !context_.warm_start.empty() && refining_pays(context_.system)) {
      continue_pairs();
      if (verify::wanted_area(query_, found_))
        return; // The count says whether these are all.
    }
    cover();
  }

  /// Each further cover is wider, and has other shifts and starting vectors.
  bool find_rest(const verify::Verdict &) override {
    constexpr int most_covers = 3;
    const Index before = values_found();
    while (covers_ < most_covers && values_found() == before &&
           (covers_ == 0 || (is_counted_ && verify::wanted_area(query_, found_))))
      cover();
    return values_found() > before;
  }

private:
  [[noreturn]] static void refuse(std::string_view why) {
    fail(Fault::unsuitable, "the krylov method cannot solve this problem: ", why);
  }

  Index values_found() const {
    Index sum = 0;
    for (Index k = 0; k < found_.size(); ++k)
      sum += found_[k].multiplicity;
    return sum;
  }

  void cover() {
    ++covers_;
    discs_.clear();
    idle_shifts_ = futile_shifts_ = 0;
    update_area();
    try {
      coordinate_ = regular_coordinate(context_.system, p_);
      if (query_.count > 0 && std::abs(query_.centre[p_]) < vast)
        shift_to(query_.centre[p_], {.count = values_for(context_, is_counted_) * covers_});
      if (!is_done())
        subdivide(first_box());
    } catch (const Error &error) {
      if (error.fault() != Fault::unsuitable)
        throw;
      if (covers_ == 1)
        refuse(error.what());
    }
  }

  /// What a count needs: the inside of its contour, and more after it has failed.
  void update_area() {
    area_ = verify::counted_area(context_);
    if (area_ && is_counted_)
      area_ = area_->grown(verify::contour_margin(*area_, verify::found_discs(found_, p_)) *
                           covers_ * covers_);
  }

  bool is_done() const {
    return std::any_of(discs_.begin(), discs_.end(), [&](const Disc &disc) {
      return disc.radius >= farthest ||
             (area_ && std::abs(disc.centre - area_->centre) + area_->a <= disc.radius);
    });
  }

  Box first_box() {
    Box box = area_ && (is_counted_ || query_.count > 0) ? around(*area_)
              : query_.count == 0                        ? query_.box
                                                         : Box{};
    if (span(box, 0) > vast) {
      const double extent = spectral_extent(context_, coordinate_, random_);
      box = overlap(box, {-extent, extent, -extent, extent});
    }
    return box;
  }

  /// The least distance from the target that a pair with its parameter in the box can have.
  double distance(const Box &box) const {
    if (query_.count == 0)
      return is_empty(overlap(box, query_.box)) ? infinity : 0;
    Tuple nearest = query_.centre;
    nearest[p_] = nearest_point(box, nearest[p_]);
    return query_.distance(nearest);
  }

  bool is_needed(const Box &box) const {
    if (area_ && is_counted_)
      return area_->contains(nearest_point(box, area_->centre));
    return query_.count == 0 ? distance(box) == 0 : distance(box) <= found_.reach();
  }

  /// A box much smaller than a disc that holds its middle counts as held: the radius is no surer.
  bool is_held(const Box &box) const {
    constexpr double negligible = 1e-3;
    return std::any_of(discs_.begin(), discs_.end(), [&](const Disc &disc) {
      return span(box, disc.centre) <= disc.radius ||
             (span(box, middle(box)) <= negligible * disc.radius &&
              std::abs(middle(box) - disc.centre) <= disc.radius);
    });
  }

  bool is_held(Complex z) const { return is_held({z.real(), z.real(), z.imag(), z.imag()}); }

  void subdivide(const Box &whole) {
    constexpr double overshoot = 1.2; // Larger discs spare the corners shifts of their own.
    std::multimap<double, Box> open;
    if (!is_empty(whole))
      open.emplace(0, whole);
    while (!open.empty()) {
      const Box box = open.extract(open.begin()).mapped();
      if (!is_needed(box) || is_held(box))
        continue;
      Complex shift = middle(box);
      if (!is_held(shift)) {
        // Real arithmetic is several times as fast, and serves the conjugates too.
        if (box.im_min < 0 && box.im_max > 0 && is_real(context_.system) && !is_held(shift.real()))
          shift = shift.real();
        shift_to(shift,
                 {.count = values_per_shift * covers_, .radius = overshoot * span(box, shift)});
      }
      Box first = box;
      Box second = box;
      if (box.re_max - box.re_min >= box.im_max - box.im_min)
        first.re_max = second.re_min = middle(box).real();
      else
        first.im_min = second.im_max = middle(box).imag();
      if (span(box, middle(box)) > epsilon * std::abs(middle(box)))
        for (const Box &half : {first, second})
          open.emplace(query_.count == 0 ? 0 : distance(half), half);
    }
  }

  void shift_to(Complex shift, const Demand &demand) {
    DiscSearch search = search_disc(context_, coordinate_, shift, demand, random_);
    discs_.push_back(search.disc);
    for (const Tuple &image : images(Tuple(query_.centre.size(), search.disc.centre)))
      discs_.push_back({image[p_], search.disc.radius});
    const Index before = found_.size();
    double scale = 0;
    for (const Guess &guess : search.guesses)
      scale = std::max(scale, std::abs(guess.value[p_] - search.disc.centre));
    for (const Ring &ring : search.rings)
      scale = std::max(scale, std::abs(ring.disc.centre - search.disc.centre));
    if (!is_counted_)
      keep_wanted(search.guesses);
    keep_accurate(context_, search, p_, scale);
    for (Ring &ring : search.rings) {
      if (!is_counted_)
        keep_wanted(ring.guesses);
      if (!ring.guesses.empty() && !is_defective(ring.disc, scale))
        std::move(ring.guesses.begin(), ring.guesses.end(), std::back_inserter(search.guesses));
    }
    if (!is_counted_)
      keep_wanted(search.guesses);
    failures_ = 0;
    refine(search.guesses, scale);
    update_area();
    futile_shifts_ += found_.size() == before && failures_ > 0 ? 1 : 0;
    idle_shifts_ = found_.size() > before ? 0 : idle_shifts_ + 1;
    if (idle_shifts_ > most_idle_shifts || futile_shifts_ > most_futile_shifts)
      fail(Fault::unsuitable, "its Ritz values do not converge");
  }

  /// Drops the guesses that lie clearly outside a box, or beyond the reach of the found pairs.
  void keep_wanted(Vector<Guess> &guesses) const {
    constexpr double roughness = 1e-4;
    std::erase_if(guesses, [&](const Guess &guess) {
      const double slack = roughness * extent(guess.value);
      return query_.count == 0
                 ? query_.box.excess(guess.value[p_]) > slack
                 : query_.distance(guess.value) > found_.reach() + slack * query_.sensitivity();
    });
  }

  const verify::Determinant &determinant(double typical) {
    if (!determinant_)
      determinant_ = verify::determinant_of(context_.system, p_, typical);
    return *determinant_;
  }

  /// Whether a defective tuple lies in this disc. If none is known there, it is looked for.
  bool is_defective(const Disc &disc, double scale) {
    if (std::any_of(defective_.begin(), defective_.end(), [&](Complex known) {
          return std::abs(known - disc.centre) <= disc.radius + half_precision * scale;
        }))
      return true;
    const std::optional<Complex> mean = keep_defective(
        context_, determinant(std::abs(disc.centre) + scale), p_, disc.centre, scale);
    if (mean) {
      defective_.push_back(*mean);
      if (is_real(context_.system))
        defective_.push_back(std::conj(*mean));
    }
    context_.step("krylov");
    return mean.has_value();
  }

  /// The other tuples that Context::keep adds with this one.
  Vector<Tuple> images(const Tuple &value) const {
    Vector<Tuple> all{value};
    if (is_real(context_.system))
      for (Complex &entry : all.emplace_back(value))
        entry = std::conj(entry);
    for (Index k = 0, known = length(all); k < known && context_.reversal; ++k)
      all.push_back(context_.reversal->image(all[k]));
    std::erase_if(all, [&](const Tuple &image) { return are_alike(image, value); });
    return all;
  }

  bool are_alike(const Tuple &a, const Tuple &b) const {
    const double radius = half_precision * extent(a);
    return std::norm(a[p_] - b[p_]) <= radius * radius && separation(a, b) <= radius;
  }

  void continue_pairs() {
    double scale = 0;
    for (const Guess &guess : context_.warm_start)
      scale = std::max(scale, std::abs(guess.value[p_]));
    Vector<Guess> simple;
    Vector<Tuple> implied;
    for (const Guess &guess : context_.warm_start) {
      const auto is_same = [&](const Tuple &image) { return are_alike(guess.value, image); };
      if (std::any_of(implied.begin(), implied.end(), is_same))
        continue;
      for (Tuple &image : images(guess.value))
        implied.push_back(std::move(image));
      if (guess.multiplicity == 1 || !is_defective({guess.value[p_]}, scale))
        simple.push_back(guess);
    }
    const Vector<Complex> lost = refine(simple, scale);
    if (lost.empty() || !verify::has_cheap_determinant(context_.system))
      return;
    verify::Quotient quotient(determinant(scale), found_, p_, is_real(context_.system));
    Vector<Guess> caught;
    for (const Complex mu : lost) {
      context_.control.check_time();
      for (Guess &guess : quotient.find_zero(mu))
        caught.push_back(std::move(guess));
    }
    refine(caught, scale);
  }

  /// Whether it is a found pair already, or lies at a defective tuple.
  bool is_known(const Guess &guess) const {
    constexpr double same_vector = 1 - 1e-10;
    for (Index k = 0; k < found_.size() && !defective_.empty(); ++k)
      if (const Eigenpair &pair = found_[k];
          pair.multiplicity > 1 && separation(pair.value, guess.value) <= extent(pair.error) &&
          std::abs(pair.value[p_] - guess.value[p_]) <= pair.error[p_])
        return true;
    return !guess.right.empty() &&
           found_.find(guess.value, pointers(guess.right), half_precision * extent(guess.value),
                       same_vector) >= 0;
  }

  /// Returns parameter p of the guesses that gave no new pair. A pair that has lost half of its
  /// digits may be one of a ring, which matters only inside the area.
  Vector<Complex> refine(const Vector<Guess> &guesses, double scale) {
    const Index before = found_.size();
    Vector<Complex> lost = submit_unknown(guesses);
    update_area();
    Vector<Complex> doubtful;
    for (Index k = before; k < found_.size(); ++k)
      if (const Disc own{found_[k].value[p_], found_[k].error[p_]};
          clear_margin * own.radius > half_precision * scale &&
          !(area_ && is_clear(area_->gap(own.centre), own.radius)))
        doubtful.push_back(own.centre);
    for (const Complex mu : doubtful)
      is_defective({mu}, scale);
    return lost;
  }

  /// The upper half-plane goes first: the conjugates of a real problem, like the pairs of earlier
  /// shifts, then cost no refinement.
  Vector<Complex> submit_unknown(const Vector<Guess> &guesses) {
    Vector<Complex> lost;
    for (const bool upper : {true, false}) {
      Vector<Guess> batch;
      for (Index k = 0; k < length(guesses); ++k) {
        if (is_in_upper_half(guesses[k].value) == upper && !is_known(guesses[k]))
          batch.push_back(guesses[k]);
        if (length(batch) == context_.batch_size() ||
            (!batch.empty() && k + 1 == length(guesses))) {
          const Vector<FoundSet::Placement> placements = context_.submit(batch);
          for (Index b = 0; b < length(batch); ++b) {
            failures_ += placements[b].position < 0 ? 1 : 0;
            if (!placements[b].is_new)
              lost.push_back(batch[b].value[p_]);
          }
          batch.clear();
          context_.step("krylov");
        }
      }
    }
    return lost;
  }

  Context &context_;
  const Query &query_;
  FoundSet &found_;
  Index p_;
  bool is_counted_;
  Random random_;
  Coordinate coordinate_{};
  std::optional<Ellipse> area_;
  Vector<Disc> discs_;
  std::unique_ptr<verify::Determinant> determinant_;
  Vector<Complex> defective_; ///< parameter p of the defective tuples
  int covers_ = 0;
  Index idle_shifts_ = 0, futile_shifts_ = 0;
  Index failures_ = 0; ///< of TRQI, at the latest shift
};

} // namespace

bool krylov_continues(const Context &context) {
  return has_pencil(context.system) && pencil_order(context.system) > least_order &&
         verify::counts_by_contour(context) && refining_pays(context.system) &&
         !is_unbounded(context.query);
}

double krylov_seconds(const Context &context) {
  // Sylvester's equations are dense, and tt keeps larger sparse matrices as they are.
  constexpr Index largest_densified = 300;
  const System &system = context.system;
  const Query &query = context.query;
  if (!verify::has_determinant(system))
    return infinity;
  const bool is_counted = verify::counts_by_contour(context);
  const Index values = query.count > 0 ? values_for(context, is_counted) : values_per_shift;
  const auto stays_sparse = [](const Equation &own) {
    return own.is_sparse() && own.size() > largest_densified;
  };
  if ((!large_equation(system) &&
       (std::any_of(system.begin(), system.end(), stays_sparse) || query.kind == Kind::tuple)) ||
      disc_search_bytes(system, values) > context.control.memory_limit())
    return infinity;
  const double count = is_counted ? verify::contour_work(context) : 0;
  if (!context.warm_start.empty() && krylov_continues(context))
    return count / work_per_second;
  const double search = search_work(system, values, query.target.imag() == 0);
  const double shifts =
      query.count > 0 ? 1
                      : std::max(shifts_for_box, context.expected_values / new_values_per_shift);
  return least_seconds + (shifts * search + count) / work_per_second;
}

bool is_unbounded(const Query &query) {
  return query.count == 0 ? !query.box.is_bounded() : extent(query.centre) >= farthest;
}

std::unique_ptr<Method> krylov_method(Context &context) { return std::make_unique<Cover>(context); }

} // namespace meptt
