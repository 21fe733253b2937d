#include "mep/found_set.hpp"

#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"

#include <iterator>
#include <utility>

namespace meptt {
namespace {

/// The share of its squared norm that a vector must add to those of tuples near its own. Among
/// tuples that coincide it must add far more, since rounding mixes the vectors of their neighbours
/// in.
constexpr double least_new_part = 1e-6;

/// A fixed mixture with weights of total size at most 1, so that tuples that share a parameter
/// still get different keys, and near tuples get near ones.
double projection(const Tuple &value, Index which) {
  double sum = 0;
  for (Index j = 0; j < length(value); ++j) {
    const double weight = 0.5 + static_cast<double>((j + 1) * 633 % 1024) / 2048;
    const double sign = which == 1 && j % 2 == 1 ? -1 : 1;
    sum += sign * weight * value[j].real() + (which == 1 ? weight : -weight) * value[j].imag();
  }
  return sum / static_cast<double>(value.size());
}

/// The inner product of two rank-one tensors.
Complex overlap(const Factors &a, const Factors &b) {
  Complex product = 1;
  for (std::size_t i = 0; i < a.size(); ++i)
    product *= dot<Complex>(a[i], b[i]);
  return product;
}

/// No copy of the pair lies farther away. The 1e-15 serves a tuple that is 0, with errors of 0.
double copy_radius(const Eigenpair &pair) {
  return 1e-7 * extent(pair.value) + 100 * extent(pair.error) + 1e-15;
}

} // namespace

Vector<const Vector<Complex> *> pointers(const Factors &factors) {
  Vector<const Vector<Complex> *> result(factors.size());
  for (std::size_t i = 0; i < factors.size(); ++i)
    result[i] = &factors[i];
  return result;
}

bool aligned(const Vector<const Vector<Complex> *> &a, const Vector<const Vector<Complex> *> &b,
             double cosine) {
  for (std::size_t i = 0; i < a.size(); ++i)
    if (a[i] != b[i] && std::norm(dot<Complex>(*a[i], *b[i])) < cosine * cosine)
      return false;
  return true;
}

Vector<Index> FoundSet::within(const Tuple &value, double radius) const {
  const Key key{projection(value, 0), projection(value, 1), 0};
  Vector<Index> positions;
  for (auto next = std::lower_bound(keys_.begin(), keys_.end(), Key{key.first - radius, 0, 0});
       next != keys_.end() && next->first <= key.first + radius; ++next)
    if (std::abs(next->second - key.second) <= radius &&
        separation(pairs_[next->position].value, value) <= radius)
      positions.push_back(next->position);
  return positions;
}

Index FoundSet::spanning(const Vector<Index> &positions, const Eigenpair &pair, double new_part) {
  // Values that are about to meet have parallel vectors, which make the Gram matrix singular.
  constexpr double ridge = 0.1 * least_new_part * least_new_part;
  Vector<Complex> overlaps;
  for (const Index position : positions) {
    overlaps.push_back(overlap(pairs_[position].right, pair.right));
    if (std::norm(overlaps.back()) > 1 - new_part)
      return position;
  }
  if (extent(overlaps) < half_precision)
    return -1;
  const Index count = length(positions);
  if (positions != gram_members_) {
    Matrix<Complex> gram(count, count);
    for (Index b = 0; b < count; ++b)
      for (Index a = 0; a <= b; ++a) {
        gram(a, b) = overlap(pairs_[positions[a]].right, pairs_[positions[b]].right);
        gram(b, a) = std::conj(gram(a, b)) + (a == b ? ridge : 0);
      }
    gram_.emplace(std::move(gram));
    gram_members_ = positions;
  }
  Vector<Complex> shares = overlaps;
  gram_.value().solve(shares);
  if (dot<Complex>(overlaps, shares).real() < 1 - new_part)
    return -1;
  return positions[order_by(count, [&](Index k) { return -std::abs(overlaps[k]); })[0]];
}

Index FoundSet::repeated_by(const Eigenpair &pair) {
  const Vector<Index> near = within(pair.value, copy_radius(pair));
  // The error of a multiple tuple reaches the close values that it stands for.
  Vector<Index> copies = within(pair.value, copy_radius(pair) + half_precision);
  const Eigenpair *multiple = pair.multiplicity > 1 ? &pair : nullptr;
  for (const Index k : copies)
    if (!multiple && pairs_[k].multiplicity > 1 && !are_distinct(pairs_[k], pair))
      multiple = &pairs_[k];
  std::erase_if(copies, [&](Index k) {
    return multiple ? are_distinct(pairs_[k], *multiple) : !coincide(pairs_[k], pair);
  });
  // With enough copies of a tuple, more from another basis would make the choice nearly dependent.
  if (query_.count > 1 && length(copies) >= query_.count)
    return copies[0];
  // Of an orthonormal basis of k copies, one has 1 / k of any direction that is still missing.
  const double share = std::min(1 / clear_margin, 0.5 / static_cast<double>(pair.multiplicity));
  const Index known = spanning(copies, pair, share);
  return known >= 0 || copies == near ? known : spanning(near, pair, least_new_part);
}

FoundSet::Placement FoundSet::insert(Eigenpair pair) {
  if (const Index known = repeated_by(pair); known >= 0)
    return {known, false};
  append(std::move(pair));
  return {size() - 1, true};
}

FoundSet::Placement FoundSet::insert_tuple(Vector<Eigenpair> copies) {
  if (copies[0].multiplicity == 1) {
    const Placement own = insert(std::move(copies[0]));
    // Each of two copies may have passed for a simple pair.
    Vector<Index> same = own.is_new ? within(pairs_[own.position].value, 0) : Vector<Index>();
    Index multiplicity = length(same);
    for (const Index k : same)
      multiplicity = std::max(multiplicity, pairs_[k].multiplicity);
    if (same.size() > 1)
      unite(same, multiplicity);
    return own;
  }
  Placement first;
  Vector<Index> members;
  for (const Eigenpair &copy : copies) {
    const Placement placement = insert(copy);
    if (first.position < 0 || (placement.is_new && !first.is_new))
      first = placement;
    if (!are_distinct(pairs_[placement.position], copy))
      members.push_back(placement.position);
  }
  Vector<Index> near = within(copies[0].value, copy_radius(copies[0]));
  std::copy_if(near.begin(), near.end(), std::back_inserter(members),
               [&](Index k) { return coincide(pairs_[k], copies[0]); });
  members = with_copies(std::move(members), std::move(near));
  Index least = copies[0].multiplicity;
  Index most = least;
  for (const Index position : members) {
    least = std::min(least, pairs_[position].multiplicity);
    most = std::max(most, pairs_[position].multiplicity);
  }
  // Close values that are known one by one gain nothing from a tuple that stands for them all.
  const auto is_simple = [&](Index k) { return pairs_[k].multiplicity == 1; };
  if (members.size() < copies.size() && std::all_of(members.begin(), members.end(), is_simple))
    return first;
  // A pair that passed for a simple one was too far from the tuple to show the other copies.
  if (members.size() == copies.size() && least < most && most == copies[0].multiplicity)
    for (Index k = 0; k < length(members); ++k)
      overwrite(members[k], copies[k]);
  else
    unite(members, std::max(most, length(members)));
  return first;
}

Vector<Index> FoundSet::with_copies(Vector<Index> members, Vector<Index> others) const {
  std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
  std::erase_if(others,
                [&](Index k) { return std::binary_search(members.begin(), members.end(), k); });
  for (Index next = 0; next < length(members); ++next) {
    const Eigenpair &member = pairs_[members[next]];
    std::erase_if(others, [&](Index k) {
      const bool is_copy = pairs_[k].multiplicity > 1 && coincide(pairs_[k], member);
      if (is_copy)
        members.push_back(k);
      return is_copy;
    });
  }
  return members;
}

void FoundSet::unite(const Vector<Index> &positions, Index multiplicity) {
  if (positions.empty())
    return;
  const Tuple &first = pairs_[positions[0]].value;
  Vector<double> spread(first.size());
  for (const Index k : positions)
    for (Index j = 0; j < length(first); ++j)
      spread[j] = std::max(spread[j], std::abs(pairs_[k].value[j] - first[j]));
  for (const Index k : positions) {
    pairs_[k].multiplicity = multiplicity;
    for (Index j = 0; j < length(first); ++j)
      pairs_[k].error[j] = std::max(pairs_[k].error[j], spread[j]);
  }
}

/// By copying, so that pointers to the factors stay valid.
void FoundSet::overwrite(Index position, const Eigenpair &pair) {
  const bool from_sweeps = pairs_[position].from_sweeps;
  pairs_[position] = pair;
  pairs_[position].from_sweeps = from_sweeps;
  std::erase_if(keys_, [&](const Key &key) { return key.position == position; });
  add_key(position);
  gram_members_.clear();
}

void FoundSet::add_key(Index position) {
  const Tuple &value = pairs_[position].value;
  const Key key{projection(value, 0), projection(value, 1), position};
  keys_.insert(std::upper_bound(keys_.begin(), keys_.end(), key), key);
}

void FoundSet::append(Eigenpair pair) {
  const Tuple &value = pairs_.emplace_back(std::move(pair)).value;
  add_key(size() - 1);
  nearest_.push(query_.distance(value));
  if (length(nearest_) > query_.count)
    nearest_.pop();
}

std::deque<Eigenpair> FoundSet::take_all() {
  keys_.clear();
  gram_members_.clear();
  nearest_ = {};
  return std::exchange(pairs_, {});
}

Index FoundSet::find(const Tuple &value, const Vector<const Vector<Complex> *> &right,
                     double radius, double cosine) const {
  for (const Index position : within(value, radius))
    if (aligned(pointers(pairs_[position].right), right, cosine))
      return position;
  return -1;
}

double FoundSet::reach() const {
  if (query_.count == 0)
    return query_.box_reach;
  return length(nearest_) < query_.count ? infinity : nearest_.top();
}

Vector<Index> FoundSet::ranking() const {
  return order_by(size(), [&](Index k) { return query_.distance(pairs_[k].value); });
}

} // namespace meptt
