#include "ode/spectral/bands.hpp"

#include "linalg/products.hpp"
#include "ode/exit.hpp"
#include "ode/question.hpp"
#include "ode/sampling.hpp"
#include "ode/spectral/bloch_pencil.hpp"
#include "ode/spectral/element_function.hpp"
#include "ode/spectral/small_pencil.hpp"
#include "verify/oscillation/pencil.hpp"
#include "verify/oscillation/same_list.hpp"

#include <cstring>
#include <utility>

namespace meptt::spectral {
namespace {

/// Each phase multiplies dense matrices of this order with its modes.
constexpr Index most_kept_order = 600;
/// Two multipliers on one circle differ in their moduli by so many roundings.
constexpr double same_modulus = 4 * epsilon;
/// The meshes suit the question with this share of its distance from the pole to spare.
constexpr double spare_reach = 0.01;

bool has_bands(const Ode &ode, const Options &options) {
  return ode.terms() == 2 && ode[0].ends[0].is_periodic && ode[0].conditions.empty() &&
         ode[0].points == 0 && options.settings.method == "auto" &&
         options.settings.real_only == 0 && options.question != Query::Kind::multi_index;
}

/// All that a solve has seen of an equation, apart from its multiplier. One that agrees with this
/// bit for bit would get the same cells, and the same matrices on the same meshes.
class Fingerprint {
public:
  explicit Fingerprint(const Operator &op)
      : form_(form_of(op)), x_(op.sampled_points()), values_(op.sample(x_)) {}

  bool matches(const Operator &op) const {
    return form_of(op) == form_ && std::memcmp(op.sample(x_).data(), values_.data(),
                                               sizeof(Complex) * values_.entries().size()) == 0;
  }

private:
  static Vector<Vector<double>> form_of(const Operator &op) {
    Vector<Vector<double>> form{{op.edge(0), op.edge(1), op.equation().flux_form ? 1.0 : 0.0},
                                op.corners()};
    for (const Summand &part : op.summands())
      form.push_back(vector_cast<double>(Vector<Index>{part.row, part.unknown, part.derivative,
                                                       part.term, part.function ? 1 : 0}));
    return form;
  }

  Vector<Vector<double>> form_;
  Vector<double> x_;
  Matrix<Complex> values_;
};

/// The matrix of a linear function of a vector.
template <class Function>
Matrix<Complex> tabulated(Index n, Function function) {
  const Matrix<Complex> units = Matrix<Complex>::identity(n);
  Matrix<Complex> matrix;
  for (Index j = 0; j < n; ++j) {
    const Vector<Complex> column = function(units.column_vector(j));
    if (j == 0)
      matrix = Matrix<Complex>(length(column), 0);
    matrix.append(column);
  }
  return matrix;
}

Vector<Complex> joined_series(const Expansion &expansion) {
  Vector<Complex> all;
  for (const Vector<Vector<Complex>> &unknowns : expansion.series)
    for (const Vector<Complex> &series : unknowns)
      all.insert(all.end(), series.begin(), series.end());
  return all;
}

} // namespace

struct Bands::Kept {
  Fingerprint fingerprint;
  Complex multiplier;
  Goals goals;
  oscillation::Window suited; ///< the coarser mesh resolves the waves of any value in this
  BlochPencil coarse, fine;
  Expansion layout; ///< of the series on the coarser mesh
  /// From the unknowns of the coarser mesh to those series, and from those of the finer to samples.
  Matrix<Complex> to_series, to_right, to_left, to_shape;

  bool is_resolved(const Matrix<Complex> &vectors) {
    const Matrix<Complex> all = multiply<Complex>(to_series, vectors);
    const Complex *next = all.data();
    for (Index k = 0; k < all.cols(); ++k) {
      for (Vector<Vector<Complex>> &unknowns : layout.series)
        for (Vector<Complex> &series : unknowns) {
          std::copy_n(next, series.size(), series.begin());
          next += series.size();
        }
      if (!(worst_tail(layout.decays()) <= goals.tail))
        return false;
    }
    return true;
  }
};

Bands::Bands(std::function<Vector<double>(const Domain &)> shape_points)
    : shape_points_(std::move(shape_points)) {}

Bands::~Bands() = default;

void Bands::keep(const Round &round, const Options &options, Goals goals) {
  if (!is_wanted_ || std::exchange(was_tried_, true) || round.parts[0].order() > most_kept_order)
    return;
  const std::optional<oscillation::Pole> pole = pole_of(round.parts[0].matrices());
  if (!pole)
    return;
  // The spare candidates of a count lie in further bands, so the wanted ones never pass them.
  double reach =
      asks_for_range(options)
          ? pole->trend * ((pole->trend > 0 ? options.upper : options.lower) - pole->value)
          : 0;
  for (const Candidate &candidate : round.candidates)
    reach = std::max(reach, pole->trend * (candidate.pair.value[0].real() - pole->value));
  const double edge = pole->value + pole->trend * (1 + spare_reach) * reach;
  Mesh mesh = round.parts[0].mesh();
  const Operator &op = mesh.op();
  if (!is_finite(edge) || !mesh.suit({op.ode().term_values({edge})}, most_kept_order).has_value())
    return;
  const Galerkin coarse(mesh, Seam::open);
  mesh.raise();
  const Galerkin fine(mesh, Seam::open);
  std::array pencils{BlochPencil::of(coarse, *pole), BlochPencil::of(fine, *pole)};
  if (!pencils[0] || !pencils[1])
    return;

  using Unit = const Vector<Complex> &;
  const SamplePoints points(op.ode(), 0, std::max(points_for(0), fine.order() / op.unknowns()),
                            op.edge(0), op.edge(1));
  const Vector<double> places = shape_points_(op.domain());
  const auto left = [&](Unit x) { return sampled_left(fine, x, points); };
  const auto right = [&](Unit x) { return sampled(mesh, fine.right(x), points.t); };
  const auto shape = [&](Unit x) {
    Vector<Complex> values = sampled(mesh, fine.right(x), places);
    values.resize(places.size()); // of the first unknown
    return values;
  };
  kept_ = std::make_unique<Kept>(
      Kept{Fingerprint(op), op.equation().ends[0].multiplier, goals,
           oscillation::Window::toward(pole->trend, edge), std::move(*pencils[0]),
           std::move(*pencils[1]), coarse.right(Vector<Complex>(coarse.order())),
           tabulated(coarse.order(), [&](Unit x) { return joined_series(coarse.right(x)); }),
           tabulated(fine.order(), right), tabulated(fine.order(), left),
           tabulated(fine.order(), shape)});
}

std::optional<Bands::Answer> Bands::solve(const Ode &ode, const Options &options) {
  is_wanted_ = false;
  if (!has_bands(ode, options))
    return std::nullopt;
  const Complex multiplier = ode[0].ends[0].multiplier;
  is_wanted_ = std::exchange(multiplier_, multiplier).value_or(multiplier) != multiplier;
  if (!kept_ || multiplier.imag() == 0) // A real one may have real modes.
    return std::nullopt;
  const Stopwatch watch;
  const Complex turn = multiplier / kept_->multiplier;
  if (!(std::abs(std::abs(turn) - 1) <= same_modulus) ||
      !kept_->fingerprint.matches(Operator(ode, 0))) {
    kept_.reset();
    return std::nullopt;
  }
  const Query query = query_of(options, 1);
  const BlochPencil::Solution coarse = kept_->coarse.solve(turn / std::abs(turn), query);
  if (!coarse.claim || !holds_question(query, coarse.pairs, kept_->suited))
    return std::nullopt;
  BlochPencil::Solution fine = kept_->fine.solve(turn / std::abs(turn), query);
  if (!fine.claim || fine.pairs.size() != coarse.pairs.size())
    return std::nullopt;

  std::array<oscillation::CountedList, 2> lists{{{{}, coarse.claim}, {{}, fine.claim}}};
  std::array vectors{Matrix<Complex>(coarse.vectors.rows(), 0),
                     Matrix<Complex>(fine.vectors.rows(), 0)};
  for (const Index k : wanted_positions(options, fine.pairs, true)) {
    if (!are_near(fine.pairs[k], coarse.pairs[k], kept_->goals.value))
      return std::nullopt;
    fine.pairs[k].error[0] += 2 * std::abs(fine.pairs[k].value[0] - coarse.pairs[k].value[0]);
    lists[0].pairs.push_back(coarse.pairs[k]);
    lists[1].pairs.push_back(std::move(fine.pairs[k]));
    vectors[0].append(coarse.vectors.column(k));
    vectors[1].append(fine.vectors.column(k));
  }
  if (!kept_->is_resolved(vectors[0]))
    return std::nullopt;
  const verify::Verdict verdict =
      oscillation::count_on_two_grids(query, lists[0], lists[1], kept_->goals.value, true);

  Modes modes;
  Result &result = modes.result;
  result.pairs = std::move(lists[1].pairs);
  result.sizes = {kept_->to_right.rows()};
  result.method = "index";
  result.has_multi_indices = true;
  result.claim = verdict.claim;
  result.reason = verdict.reason + ", which are kept from an earlier phase";
  const Matrix<Complex> right = multiply<Complex>(kept_->to_right, vectors[1]);
  const Matrix<Complex> left = multiply<Complex>(kept_->to_left, vectors[1]);
  const Matrix<Complex> samples = multiply<Complex>(kept_->to_shape, vectors[1]);
  Vector<Factors> shapes;
  for (Index k = 0; k < length(result.pairs); ++k) {
    result.pairs[k].right.push_back(standardized(right.column_vector(k)));
    result.pairs[k].left.push_back(standardized(left.column_vector(k)));
    shapes.emplace_back().push_back(samples.column_vector(k));
  }
  modes.functions.resize(shapes.size());
  modes.resolved.assign(shapes.size(), true);
  audit(options, modes);
  result.statistics.pairs_found = static_cast<double>(fine.pairs.size());
  result.statistics.seconds = watch.seconds();
  return result.claim ? std::optional(Answer{std::move(result), std::move(shapes)}) : std::nullopt;
}

} // namespace meptt::spectral
