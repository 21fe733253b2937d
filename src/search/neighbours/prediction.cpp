#include "search/neighbours/prediction.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "search/neighbours/line.hpp"
#include "support/order.hpp"

namespace meptt::neighbours {
namespace {

constexpr double same_cosine = 0.98;
constexpr double same_share_of_stride = 0.2;
constexpr Index nearest_to_pair = 2;   // on each line
constexpr Index nearest_to_target = 3; // on each line
constexpr Index most_double_moves = 10;

/// A step u to mode a of line k and, unless l < 0, a step v to mode b of line l.
struct Move {
  double distance;
  Index k, a;
  Complex u;
  Index l = -1, b = -1;
  Complex v{};
};

class Predictor {
public:
  Predictor(const Context &context, Index position)
      : context_(context), pair_(context.found[position]), position_(position),
        m_(length(pair_.value)), scratch_(m_) {
    const Matrix<Complex> forms = rayleigh_matrix(context.system, pair_.left, pair_.right);
    directions_ = balanced_inverse(Matrix<Complex>(forms.columns(1, m_)));
    if (pair_.real)
      directions_ = matrix_cast<Complex>(matrix_cast<double>(directions_));
    for (Index k = 0; k < m_ && all_finite<Complex>(directions_); ++k) {
      context.control.check_time();
      const Tuple direction = directions_.column_vector(k);
      lines_.emplace_back(context.system[k], pair_.value, direction,
                          context.query.nearest_on_line(pair_.value, direction), pair_.right[k],
                          pair_.real, Random(context.control.settings.seed, position * m_ + k));
    }
  }

  Vector<Prediction> run() {
    for (Index k = 0; k < length(lines_); ++k) {
      Vector<Move> moves = single_moves(k);
      const Vector<Index> by_step =
          order_by(length(moves), [&](Index a) { return std::abs(moves[a].u); });
      Vector<Move> farther;
      for (Index rank = 0; rank < length(moves); ++rank)
        if (rank < nearest_to_pair)
          offer(moves[by_step[rank]]);
        else
          farther.push_back(moves[by_step[rank]]);
      offer_nearest(std::move(farther), nearest_to_target);
    }
    offer_nearest(double_moves(), most_double_moves);
    return std::move(predictions_);
  }

private:
  const Tuple &destination(const Move &move) {
    for (Index j = 0; j < m_; ++j)
      scratch_[j] = pair_.value[j] + move.u * directions_(j, move.k) +
                    (move.l < 0 ? 0 : move.v * directions_(j, move.l));
    return scratch_;
  }

  Vector<Move> single_moves(Index k) {
    Vector<Move> moves;
    for (const Line::Mode &mode : lines_[k].modes()) {
      Move &move = moves.emplace_back(Move{0, k, length(moves), mode.step});
      move.distance = context_.query.distance(destination(move));
    }
    return moves;
  }

  /// A mode's eigenvalue falls by 1 along its own line, and by its coupling along another.
  Vector<Move> double_moves() {
    Vector<Matrix<Complex>> couplings; // of line k: (other line, mode)
    for (const Line &line : lines_) {
      Matrix<Complex> forms(m_, 0);
      for (const Line::Mode &mode : line.modes())
        forms.append(mode.forms);
      couplings.push_back(multiply<Complex>(directions_, forms, Op::transpose));
    }
    Vector<Move> moves;
    for (Index k = 0; k < length(lines_); ++k)
      for (Index l = 0; l < k; ++l)
        for (Index a = 0; a < couplings[k].cols(); ++a)
          for (Index b = 0; b < couplings[l].cols(); ++b) {
            const Line::Mode &first = lines_[k].modes()[a];
            const Line::Mode &second = lines_[l].modes()[b];
            if (!first.accurate && !second.accurate)
              continue;
            const Complex c = couplings[k](l, a);
            const Complex d = couplings[l](k, b);
            const Complex determinant = 1.0 - c * d;
            const Complex inverse = std::conj(determinant) / std::norm(determinant);
            Move move{0,
                      k,
                      a,
                      (first.step - c * second.step) * inverse,
                      l,
                      b,
                      (second.step - d * first.step) * inverse};
            move.distance = context_.query.distance(destination(move));
            if (is_finite(move.distance))
              moves.push_back(move);
          }
    return moves;
  }

  /// Offers moves, nearest to the target first, until `count` have been taken.
  void offer_nearest(Vector<Move> moves, Index count) {
    const auto end = moves.begin() + std::min(length(moves), 6 * count);
    std::partial_sort(moves.begin(), end, moves.end(),
                      [](const Move &a, const Move &b) { return a.distance < b.distance; });
    for (auto move = moves.begin(); move != end && count > 0; ++move)
      count -= offer(*move) ? 1 : 0;
  }

  bool offer(const Move &move) {
    Prediction prediction{destination(move), position_, {}, 0};
    if (pair_.real && is_mirror_image(context_, prediction.value))
      return false;
    for (const auto &[line, mode, step] :
         {std::tuple(move.k, move.a, move.u), std::tuple(move.l, move.b, move.v)})
      if (line >= 0) {
        prediction.changed.emplace_back(line, lines_[line].vector(mode));
        prediction.stride += std::abs(step) * extent(directions_.column_vector(line));
      }
    if (prediction.is_known(context_.found))
      return false;
    predictions_.push_back(std::move(prediction));
    return true;
  }

  const Context &context_;
  const Eigenpair &pair_;
  Index position_, m_;
  Matrix<Complex> directions_; ///< column k keeps the Rayleigh equations of all but equation k
  Vector<Line> lines_;
  Vector<Prediction> predictions_;
  Tuple scratch_;
};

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
  const Index match = found.find(value, factors(found), same_share_of_stride * stride, same_cosine);
  return match >= 0 && match != parent;
}

bool Prediction::resembles(const Prediction &other, const FoundSet &found) const {
  return separation(value, other.value) <= same_share_of_stride * std::min(stride, other.stride) &&
         aligned(factors(found), other.factors(found), same_cosine);
}

Vector<Prediction> predict(const Context &context, Index position) {
  return Predictor(context, position).run();
}

bool is_mirror_image(const Context &context, const Tuple &value) {
  const auto complex =
      std::find_if(value.begin(), value.end(), [](Complex z) { return z.imag() != 0; });
  return complex != value.end() && complex->imag() < 0 && is_real(context.query.centre) &&
         is_real(context.system);
}

} // namespace meptt::neighbours
