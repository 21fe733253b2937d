#include "verify/definite/multiples.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"

#include <map>

namespace meptt::definite {
namespace {

/// One equation's vectors of some pairs, and their images under a metric in which they have norm 1.
struct VectorBlock {
  Matrix<Complex> vectors, images;
};

VectorBlock given_block(const FoundSet &found, const Vector<Index> &positions, Index i) {
  Matrix<Complex> vectors(length(found[positions[0]].right[i]), 0);
  for (const Index k : positions)
    vectors.append(found[k].right[i]);
  return {vectors, vectors};
}

VectorBlock standard_block(const VectorBlock &given, const StandardForm &form) {
  VectorBlock block{{form.size(), 0}, {form.size(), 0}};
  for (Index k = 0; k < given.vectors.cols(); ++k) {
    Vector<Complex> z = form.coordinates.standard_vector(given.vectors.column_vector(k));
    normalize<Complex>(z);
    Vector<Complex> image = times(form.metric(), z);
    const double size = std::sqrt(dot<Complex>(z, image).real());
    scale<Complex>(1 / size, z);
    scale<Complex>(1 / size, image);
    block.vectors.append(z);
    block.images.append(image);
  }
  return block;
}

/// Columns first..first+count-1 of the Gram matrix of the rank-one tensors.
Matrix<Complex> gram(const Vector<VectorBlock> &blocks, Index first, Index count) {
  Matrix<Complex> product(blocks[0].vectors.cols(), count);
  std::fill_n(product.data(), product.entries().size(), 1.0);
  for (const VectorBlock &block : blocks) {
    const Matrix<Complex> own =
        multiply<Complex>(block.vectors, block.images.columns(first, count), Op::adjoint);
    for (Index k = 0; k < length(own.entries()); ++k)
      product.data()[k] *= own.data()[k];
  }
  return product;
}

/// Two refinements of one pair differ by its error over the gap to the next value, which is less
/// than 1 / clear_margin. Most copies are orthogonal, and Gershgorin's discs then spare the whole
/// Gram matrix.
bool are_independent(const Vector<VectorBlock> &blocks) {
  constexpr Index panel = 64;
  const Index count = blocks[0].vectors.cols();
  for (Index first = 0; first < count; first += panel) {
    const Matrix<Complex> part = gram(blocks, first, std::min(panel, count - first));
    for (Index b = 0; b < part.cols(); ++b) {
      double least = 2; // The diagonal entry is 1.
      for (Index a = 0; a < count; ++a)
        least -= std::abs(part(a, b));
      if (!(least > 1 / (clear_margin * clear_margin))) {
        const Matrix<Complex> inverse = inverse_cholesky(gram(blocks, 0, count));
        return inverse.rows() > 0 && extent(inverse.entries()) < clear_margin;
      }
    }
  }
  return true;
}

/// Vectors that are orthogonal in one choice of units may look parallel in another.
bool are_independent(const DefiniteProblem &problem, const FoundSet &found,
                     const Vector<Index> &positions) {
  Vector<VectorBlock> blocks;
  for (Index i = 0; i < length(problem.equations); ++i)
    blocks.push_back(given_block(found, positions, i));
  if (are_independent(blocks))
    return true;
  for (Index i = 0; i < length(blocks); ++i)
    if (const StandardForm &form = *problem.equations[i]; form.coordinates.is_scaling())
      blocks[i] = standard_block(blocks[i], form);
  return are_independent(blocks);
}

template <class Test>
Vector<Copies> group(const FoundSet &found, double largest_error, Test are_one) {
  const auto key = [&](Index k) { return mixture(found[k].value); };
  const Vector<Index> order = order_by(found.size(), key);
  const auto first_from = [&](double least) {
    return std::partition_point(order.begin(), order.end(),
                                [&](Index k) { return key(k) < least; });
  };
  Vector<Copies> groups;
  std::multimap<double, Index> by_key;
  // An ill-conditioned pair may reach several accurate tuples. Those come first, so that it does
  // not join them up.
  for (const Index k : order_by(found.size(), [&](Index a) { return mixture(found[a].error); })) {
    const double own = key(k);
    const double wide = clear_margin * clear_margin * mixture(found[k].error);
    Index nearest = -1;
    double least = infinity;
    for (auto next = by_key.lower_bound(own - wide);
         next != by_key.end() && next->first <= own + wide; ++next) {
      const Eigenpair &first = found[groups[next->second].positions[0]];
      if (const double gap = separation(first.value, found[k].value);
          gap < least && are_one(first, found[k])) {
        least = gap;
        nearest = next->second;
      }
    }
    if (nearest >= 0) {
      groups[nearest].positions.push_back(k);
    } else {
      by_key.emplace(own, length(groups));
      const double widest = wide + largest_error + std::numeric_limits<double>::min();
      groups.push_back({{k}, first_from(own + widest) - first_from(own - widest)});
    }
  }
  return groups;
}

} // namespace

Vector<Copies> group_copies(const FoundSet &found, const Vector<double> &largest_errors) {
  return group(found, mixture(largest_errors),
               [](const Eigenpair &a, const Eigenpair &b) { return coincide(a, b); });
}

bool remove_repeats(const DefiniteProblem &problem, Context &context) {
  FoundSet &found = context.found;
  const Vector<Copies> groups =
      group(found, 0, [](const Eigenpair &a, const Eigenpair &b) { return !are_distinct(a, b); });
  Vector<char> is_repeat(found.size());
  context.control.pool.for_each(length(groups), [&](Index g) {
    const Vector<Index> &positions = groups[g].positions;
    if (positions.size() > 1 && !are_independent(problem, found, positions))
      for (Index k = 1; k < length(positions); ++k)
        is_repeat[positions[k]] = 1;
  });
  if (std::count(is_repeat.begin(), is_repeat.end(), 1) == 0)
    return false;
  Index position = 0;
  for (Eigenpair &pair : found.take_all())
    if (is_repeat[position++] == 0)
      found.append(std::move(pair));
  return true;
}

} // namespace meptt::definite
