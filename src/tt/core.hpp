// One core of a tensor train. Everywhere in this folder, the first index runs fastest.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt {

/// G(a, i, b), of shape left x size x right.
template <class T>
struct Core {
  Index left = 1, size = 1, right = 1;
  Vector<T> entries;

  static Core zero(Index left, Index size, Index right) {
    return {left, size, right, Vector<T>(left * size * right)};
  }
  T &operator()(Index a, Index i, Index b) { return entries[a + left * (i + size * b)]; }
  const T &operator()(Index a, Index i, Index b) const {
    return entries[a + left * (i + size * b)];
  }
  /// The unfoldings (a, i) x b and a x (i, b).
  View<T> tall() { return {entries.data(), left * size, right}; }
  View<const T> tall() const { return {entries.data(), left * size, right}; }
  View<T> wide() { return {entries.data(), left, size * right}; }
  View<const T> wide() const { return {entries.data(), left, size * right}; }
};

/// The value is the step in the mode index.
enum class Direction { left = -1, right = 1 };

inline Direction opposite(Direction direction) {
  return direction == Direction::left ? Direction::right : Direction::left;
}

/// G(b, i, a). Work towards the left is work towards the right on mirrored cores.
template <class T>
Core<T> mirrored(const Core<T> &core);

/// The products of a matrix with the first, the middle and the last index.
template <class T>
Core<T> times_left(In<T> matrix, const Core<T> &core);
template <class T>
Core<T> times_mode(In<T> matrix, const Core<T> &core);
template <class T>
Core<T> times_right(const Core<T> &core, In<T> matrix, Op op = Op::none);

/// Adds weight * part to the block of `sum` that starts at (a, 0, b).
template <class T>
void add_block(T weight, const Core<T> &part, Index a, Index b, Core<T> &sum);

} // namespace meptt
