#include "methods/sweep/paper_convergence.hpp"

#include "linalg/dense_lu.hpp"
#include "tt/leading_factors.hpp"

namespace meptt {
namespace {

/// |y^H Delta_0 x|
double delta_0_product(const System &system, const Factors &left, const Factors &right) {
  const Matrix<Complex> rayleigh = rayleigh_matrix(system, left, right);
  return std::abs(
      DenseLu<Complex>(Matrix<Complex>(rayleigh.columns(1, length(system)))).determinant());
}

/// The middle factor of the one vector in a block.
template <class T>
Vector<Complex> middle_factor(const BlockTrain<T> &train) {
  const Matrix<T> &block = train.block();
  Vector<Complex> vector = vector_cast<Complex>(block.column_vector(0));
  for (Index k = 0; k < block.rows() && block.cols() > 1; ++k)
    vector[k] += Complex(0, 1) * block(k, 1);
  return rank_one_part(train.as_core(vector)).middle;
}

} // namespace

template <class T>
Acceptance PaperConvergence::check(const RitzPair &pair, const Frame<T> &frame, Direction direction,
                                   Index max_rank) {
  Frame<T> own = frame;
  own.set_block(block_columns<T>(pair.vector));
  Factors factors(own.train().modes());
  Acceptance verdict;
  verdict.factor = verdict.next = factors[own.train().position()] = middle_factor(own.train());
  if (own.train().modes() == 1)
    verdict.residual = LocalPencil<T>(own).residual(pair.value, own.train().block());

  Random no_kick(0);
  const double tolerance = context_.control.settings.projected_tolerance;
  bool first = own.train().modes() > 1;
  for (const Direction way : {direction, opposite(direction)})
    for (Frame<T> probe = own; probe.train().can_move(way); first = false) {
      probe.move(way, {epsilon, max_rank, 0}, no_kick);
      const double residual = LocalPencil<T>(probe).residual(pair.value, probe.train().block());
      factors[probe.train().position()] = middle_factor(probe.train());
      if (first) {
        verdict.residual = residual;
        verdict.next = factors[probe.train().position()];
      }
      if (!(residual < tolerance))
        return verdict;
    }
  verdict.converged = verdict.residual < tolerance;
  if (verdict.converged)
    consider(pair.value, std::move(factors));
  return verdict;
}

Index PaperConvergence::capacity() const {
  return std::max(4 * context_.control.settings.block_size, context_.query.count);
}

void PaperConvergence::consider(Complex value, Factors right) {
  if (!is_among_nearest(value) || !is_new(right))
    return;
  Context::Refined refined = std::move(context_.refine({{{}, std::move(right)}}, true)[0]);
  std::erase_if(refined.copies, [&](const Eigenpair &pair) {
    return !(largest_residual(pair) < context_.control.settings.residual_tolerance);
  });
  for (Eigenpair &pair : refined.copies)
    pair.from_sweeps = true;
  context_.keep(std::move(refined));
}

bool PaperConvergence::is_among_nearest(Complex value) const {
  const Query &query = context_.query;
  if (query.kind != Query::Kind::nearest)
    return true;
  Tuple tuple = query.centre;
  tuple[query.parameter] = value;
  Index nearer = 0;
  for (Index k = 0; k < context_.found.size(); ++k)
    nearer += query.distance(context_.found[k].value) < query.distance(tuple) ? 1 : 0;
  return nearer < capacity();
}

bool PaperConvergence::is_new(const Factors &right) {
  const FoundSet &found = context_.found;
  for (Index k = 0; k < found.size(); ++k) {
    if (k == length(weights_))
      weights_.push_back(delta_0_product(context_.system, found[k].left, found[k].right));
    if (delta_0_product(context_.system, found[k].left, right) >
        context_.control.settings.novelty_tolerance * weights_[k])
      return false;
  }
  return true;
}

double PaperConvergence::largest_residual(const Eigenpair &pair) const {
  double largest = 0;
  for (Index i = 0; i < length(pair.right); ++i)
    largest = std::max(
        largest,
        extent(context_.system[i].apply<Complex>(at(pair.value), pair.right[i]).entries()));
  return largest;
}

template Acceptance PaperConvergence::check(const RitzPair &, const Frame<double> &, Direction,
                                            Index);
template Acceptance PaperConvergence::check(const RitzPair &, const Frame<Complex> &, Direction,
                                            Index);

} // namespace meptt
