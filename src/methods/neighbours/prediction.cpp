#include "methods/neighbours/prediction.hpp"

#include "linalg/products.hpp"
#include "linalg/small_kernels.hpp"
#include "mep/aim.hpp"
#include "methods/neighbours/line.hpp"
#include "support/order.hpp"

namespace meptt::neighbours {
namespace {

using small::times;

// How many predictions an expansion offers. Each costs a refinement if its turn comes. Without the
// double moves, 9 of 40 interior values of the coupled family were lost.
constexpr Index nearest_to_pair = 2;   // on each line: one on either side
constexpr Index nearest_to_target = 3; // on each line: one on either side, and one for errors
constexpr Index most_double_moves = 10;
/// Many moves lead to known pairs. So many are examined for each one that is offered.
constexpr Index tries_per_offer = 6;
/// Further Krylov spaces for each expansion, which has m to 2 m without them. With none, one
/// interior problem of the random family in thirty lost values.
constexpr Index shifts_past_gaps = 2;

/// A frozen factor that turns by an angle a has a series in a. Up to this angle, where its terms
/// fall by about 0.7 each, the second-order term is applied. What remains is a times that term,
/// and at least the given share of it. Without the term, Gaussian problems with m = 3 took half as
/// many factorisations again.
constexpr double largest_corrected_turn = 0.7;
constexpr double least_remainder = 0.2;

/// A pair passes for the predicted one within so many times the estimated error, and a small share
/// of the stride for rounding. But it must be much nearer than the parent, which is a stride away.
constexpr double error_slack = 3;
constexpr double least_radius = 1e-4;
constexpr double widest_radius = 0.25;
/// Its factors may be off by their estimated angle a, at a cost of a^2 / 2 in the cosine, which is
/// doubled for safety. A Ritz vector adds an angle of up to 0.2, and beyond 0.5 the estimate says
/// nothing.
constexpr double ritz_vector_cosine = 0.98;
constexpr double largest_estimated_turn = 0.5;

/// A step u to root a of line k, and a step v to root b of line l. A single move has l = k and v =
/// 0.
struct Move {
  Index k, a, l, b;
  Complex u, v;
  double priority = 0, stride = 0, error = 0, turn = 0; ///< as in a Prediction
};

class Predictor {
public:
  Predictor(const Context &context, Index position)
      : context_(context), pair_(context.found[position]), aim_(aim_from(context, pair_.value)),
        position_(position), m_(length(pair_.value)), destination_(m_),
        random_(context.control.settings.seed, position) {
    directions_ = line_directions(context.system, pair_);
    if (all_finite<Complex>(directions_))
      draw_lines();
  }

  Vector<Prediction> run() {
    for (Index k = 0; k < length(lines_); ++k) {
      const Vector<Line::Root> &roots = lines_[k].roots();
      Vector<Move> farther;
      Index rank = 0;
      for (const Index a :
           order_by(length(roots), [&](Index b) { return std::abs(roots[b].step); })) {
        Move move{k, a, k, a, roots[a].step, 0};
        assess(move);
        if (rank++ < nearest_to_pair)
          offer(move);
        else
          farther.push_back(move);
      }
      offer_best(std::move(farther), nearest_to_target);
    }
    look_past_gaps();
    offer_best(double_moves(), most_double_moves);
    return std::move(predictions_);
  }

private:
  void draw_lines() {
    Vector<Random> randoms;
    for (Index k = 0; k < m_; ++k) {
      const Tuple direction = directions_.column_vector(k);
      lengths_.push_back(extent(direction));
      slopes_.push_back(context_.query.sensitivity(direction));
      randoms.emplace_back(random_.next());
    }
    Vector<std::optional<Line>> lines(m_);
    context_.control.pool.for_each(m_, [&](Index k) {
      context_.control.check_time();
      Line &line = lines[k].emplace(context_.system[k], pair_, k, directions_, randoms[k]);
      const Complex aim = aim_.nearest_on_line(pair_.value, directions_.column_vector(k));
      if (line.is_unseen(aim))
        line.look_at(aim);
    });
    for (std::optional<Line> &line : lines)
      lines_.push_back(std::move(line.value()));
  }

  /// Sets destination_ and the move's estimates. The frozen factors get their second-order term
  /// while they turn little, and the size of that term is the error.
  void assess(Move &move) {
    const auto [k, l, u, v] = std::tuple(move.k, move.l, move.u, move.v);
    for (Index j = 0; j < m_; ++j)
      destination_[j] = pair_.value[j] + times(u, directions_(j, k)) + times(v, directions_(j, l));
    const double u_size = magnitude(u);
    const double v_size = magnitude(v);
    move.stride = u_size * lengths_[k] + v_size * lengths_[l];
    move.error = move.turn = 0;
    double doubt = 0;
    for (Index i = 0; i < m_; ++i) {
      const Matrix<Complex> &q = lines_[i].curvature();
      const Complex second =
          times(u, times(u, q(k, k)) + times(v, q(k, l) + q(l, k))) + times(times(v, v), q(l, l));
      const double turn = u_size * lines_[i].turn()[k] + v_size * lines_[i].turn()[l];
      double error = magnitude(second);
      if (i == k || i == l) {
        error += lines_[i].roots()[i == k ? move.a : move.b].error;
      } else if (turn < largest_corrected_turn) {
        for (Index j = 0; j < m_; ++j)
          destination_[j] -= times(second, directions_(j, i));
        error *= least_remainder + turn;
      }
      move.turn = std::max(move.turn, turn);
      move.error += error * lengths_[i];
      doubt += error * slopes_[i];
    }
    // At a multiple eigenvalue the second-order terms are no guide.
    const double largest_doubt = move.stride * context_.query.sensitivity();
    move.priority =
        context_.query.distance(destination_) + (doubt < largest_doubt ? doubt : largest_doubt);
  }

  /// A wide gap on one line is made up for by many steps on the densest one, more than a Krylov
  /// space spans. Without a shift there, the pairs beyond the gap could not be reached from near
  /// the target.
  void look_past_gaps() {
    if (lines_.size() < 2)
      return;
    const Index l = order_by(m_, [&](Index k) {
      return slopes_[k] > 0 ? lines_[k].radius() * slopes_[k] : infinity;
    })[0];
    Vector<Complex> aims;
    for (Index k = 0; k < m_; ++k) {
      const Vector<Line::Root> &roots = lines_[k].roots();
      for (const double side : {-1, 1}) {
        const auto gap = [&](Index a) {
          return side * roots[a].step.real() > 0 ? std::abs(roots[a].step) : infinity;
        };
        const Vector<Index> order = order_by(length(roots), gap);
        if (k == l || order.empty() || gap(order[0]) == infinity)
          continue;
        Tuple beyond = pair_.value;
        axpy<Complex>(roots[order[0]].step, directions_.column(k), beyond);
        aims.push_back(aim_.nearest_on_line(beyond, directions_.column_vector(l)));
      }
    }
    for (Index shifts = 0; shifts < shifts_past_gaps; ++shifts) {
      std::erase_if(aims, [&](Complex t) {
        const auto is_that_way = [&](const Line::Root &root) {
          return 2 * (std::conj(t) * root.step).real() > std::norm(t); // more than half-way
        };
        return !lines_[l].is_unseen(t) ||
               std::none_of(lines_[l].roots().begin(), lines_[l].roots().end(), is_that_way);
      });
      if (aims.empty())
        return;
      const Complex t = aims[random_.below(length(aims))];
      lines_[l].look_at(pair_.real ? t.real() : t);
    }
  }

  /// A root's t falls by 1 along its own line, and by its coupling along another.
  Vector<Move> double_moves() {
    Vector<Matrix<Complex>> couplings; // of line k: (other line, root)
    for (const Line &line : lines_) {
      Matrix<Complex> forms(m_, 0);
      for (const Line::Root &root : line.roots())
        forms.append(root.forms);
      couplings.push_back(multiply<Complex>(directions_, forms, Op::transpose));
    }
    Vector<Move> moves;
    for (Index k = 0; k < length(lines_); ++k)
      for (Index l = 0; l < k; ++l)
        for (Index a = 0; a < couplings[k].cols(); ++a)
          for (Index b = 0; b < couplings[l].cols(); ++b) {
            const Complex s = lines_[k].roots()[a].step;
            const Complex t = lines_[l].roots()[b].step;
            const Complex c = couplings[k](l, a);
            const Complex d = couplings[l](k, b);
            const Complex determinant = 1.0 - times(c, d);
            const Complex inverse = std::conj(determinant) / std::norm(determinant);
            Move move{k, a, l, b, times(s - times(c, t), inverse), times(t - times(d, s), inverse)};
            assess(move);
            moves.push_back(move);
          }
    return moves;
  }

  /// Offers moves by priority, until `count` have been taken.
  void offer_best(Vector<Move> moves, Index count) {
    std::erase_if(moves, [](const Move &move) { return !is_finite(move.priority); });
    const auto end = moves.begin() + std::min(length(moves), tries_per_offer * count);
    std::partial_sort(moves.begin(), end, moves.end(),
                      [](const Move &a, const Move &b) { return a.priority < b.priority; });
    for (auto move = moves.begin(); move != end && count > 0; ++move)
      count -= offer(*move) ? 1 : 0;
  }

  bool offer(Move move) {
    assess(move);
    if (!is_finite(move.priority) || (pair_.real && is_mirror_image(context_, destination_)))
      return false;
    Prediction prediction{destination_, position_, {},           move.stride,
                          move.error,   move.turn, move.priority};
    prediction.changed.emplace_back(move.k, lines_[move.k].vector(move.a));
    if (move.l != move.k)
      prediction.changed.emplace_back(move.l, lines_[move.l].vector(move.b));
    if (prediction.is_known(context_.found))
      return false;
    predictions_.push_back(std::move(prediction));
    return true;
  }

  const Context &context_;
  const Eigenpair &pair_;
  Query aim_;
  Index position_, m_;
  Matrix<Complex> directions_;      ///< column k keeps the Rayleigh equations of all but equation k
  Vector<double> lengths_, slopes_; ///< of each direction, in the tuple and in the distance
  Vector<Line> lines_;
  Vector<Prediction> predictions_;
  Tuple destination_;
  Random random_;
};

/// How near a tuple, and how alike its factors, must be to pass for the predicted pair.
double same_radius(const Prediction &prediction) {
  const double widest = widest_radius * prediction.stride;
  const double radius = error_slack * prediction.error + least_radius * prediction.stride;
  return radius < widest ? radius : widest;
}
double least_same_cosine(const Prediction &prediction) {
  const double turn =
      prediction.turn < largest_estimated_turn ? prediction.turn : largest_estimated_turn;
  return ritz_vector_cosine - turn * turn;
}

} // namespace

Vector<const Vector<Complex> *> Prediction::factors(const FoundSet &found) const {
  Vector<const Vector<Complex> *> all = pointers(found[parent].right);
  for (const auto &[i, factor] : changed)
    all[i] = factor.get();
  return all;
}

bool Prediction::is_known(const FoundSet &found) const {
  // The parent is no match, however alike: eigenvectors of close eigenvalues may be nearly
  // parallel.
  const Index match =
      found.find(value, factors(found), same_radius(*this), least_same_cosine(*this));
  return match >= 0 && match != parent;
}

bool Prediction::resembles(const Prediction &other, const FoundSet &found) const {
  return separation(value, other.value) <= std::max(same_radius(*this), same_radius(other)) &&
         aligned(factors(found), other.factors(found),
                 std::min(least_same_cosine(*this), least_same_cosine(other)));
}

Vector<Prediction> predict(const Context &context, Index position) {
  return Predictor(context, position).run();
}

bool is_mirror_image(const Context &context, const Tuple &value) {
  const auto complex =
      std::find_if(value.begin(), value.end(), [](Complex z) { return z.imag() != 0; });
  if (complex == value.end() || !is_real(context.system))
    return false;
  Tuple mirror = value;
  for (Complex &z : mirror)
    z = std::conj(z);
  const double own = context.query.distance(value);
  const double other = context.query.distance(mirror);
  return other < own || (other == own && complex->imag() < 0);
}

} // namespace meptt::neighbours
