// The distinct pairs found so far.
#pragma once

#include "linalg/dense_lu.hpp"
#include "mep/query.hpp"

#include <deque>
#include <optional>
#include <queue>

namespace meptt {

/// A pair is new unless its vector lies in the span of the found vectors with nearly the same
/// tuple. That tells apart the members of a cluster and keeps every copy of a multiple eigenvalue.
/// Pairs are looked up by a projection of their tuple, so no step compares all of them. They never
/// move.
class FoundSet {
public:
  explicit FoundSet(const Query &query) : query_(query) {}

  Index size() const { return length(pairs_); }
  const Eigenpair &operator[](Index position) const { return pairs_[position]; }
  Eigenpair &operator[](Index position) { return pairs_[position]; }

  struct Placement {
    Index position = -1; ///< of the pair itself, or of the found pair that is most like it
    bool is_new = false;
  };
  Placement insert(Eigenpair pair);
  /// Takes a pair that is known to be simple, or the copies of a multiple tuple. Those that were
  /// found before then agree with them on the multiplicity. Returns the first new one's place.
  Placement insert_tuple(Vector<Eigenpair> copies);
  /// Makes these pairs the copies of one tuple: each error grows to reach the others. Threads may
  /// unite different pairs at once.
  void unite(const Vector<Index> &positions, Index multiplicity);
  /// For a caller that knows the pair to be new.
  void append(Eigenpair pair);
  /// Leaves the set empty.
  std::deque<Eigenpair> take_all();

  /// The position of a pair within `radius` of `value` whose every factor makes at least `cosine`
  /// with the given one, or -1.
  Index find(const Tuple &value, const Vector<const Vector<Complex> *> &right, double radius,
             double cosine) const;

  /// The distance up to which pairs are wanted: infinite until `count` are found.
  double reach() const;
  /// All positions, nearest first.
  Vector<Index> ranking() const;

private:
  Vector<Index> within(const Tuple &value, double radius) const;
  /// The most alike of these pairs, if the vector adds at most `new_part` to their span; or -1.
  Index spanning(const Vector<Index> &positions, const Eigenpair &pair, double new_part);
  /// The known pair that this one is, or -1.
  Index repeated_by(const Eigenpair &pair);
  /// Adds the multiple pairs among `others` that coincide with the members, also in a chain.
  Vector<Index> with_copies(Vector<Index> members, Vector<Index> others) const;
  void overwrite(Index position, const Eigenpair &pair);
  void add_key(Index position);

  const Query &query_;
  std::deque<Eigenpair> pairs_;
  /// Two projections of a tuple. The list is sorted by the first.
  struct Key {
    double first, second;
    Index position;
    bool operator<(const Key &other) const { return first < other.first; }
  };
  Vector<Key> keys_;
  Vector<Index> gram_members_;           ///< the copies of the latest multiple eigenvalue
  std::optional<DenseLu<Complex>> gram_; ///< their Gram matrix
  std::priority_queue<double> nearest_;  ///< the `count` smallest distances
};

/// Whether the unit vectors in a and b make at least `cosine`, factor by factor.
bool aligned(const Vector<const Vector<Complex> *> &a, const Vector<const Vector<Complex> *> &b,
             double cosine);
Vector<const Vector<Complex> *> pointers(const Factors &factors);

} // namespace meptt
