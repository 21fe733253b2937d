#include "methods/index/visits.hpp"

#include "methods/index/walk.hpp"
#include "verify/definite/refusal.hpp"

namespace meptt::index {
namespace {

/// A longer leap could land among modes that the grid does not resolve.
constexpr double longest_leap = 4.0 / 3;
/// Of the margin for the models' errors: tuples nearer together than this tie.
constexpr double tie_share = 1e-7;

/// The lattice for a walk. A site counts from the corner on the target's side, so that the height,
/// which is the parameter or its negative, rises with each entry.
class LatticeTuples final : public IndexedTuples {
public:
  LatticeTuples(Lattice &lattice, const Query &query, const Vector<int> &trends)
      : lattice_(lattice), query_(query), trends_(trends),
        sign_(query.target.real() <= lattice.typical()[query.parameter] ? 1 : -1) {}

  double level() const { return sign_ * query_.target.real(); }

  void visit(const Vector<MultiIndex> &sites) override {
    Vector<MultiIndex> wanted(sites.size());
    std::transform(sites.begin(), sites.end(), wanted.begin(),
                   [&](const MultiIndex &site) { return indices(site); });
    lattice_.visit(wanted);
  }
  double height(const MultiIndex &site) const override {
    return sign_ * lattice_.at(indices(site)).value[query_.parameter];
  }
  bool is_below(const MultiIndex &site) const override { return height(site) <= level(); }
  double distance(const MultiIndex &site) const override {
    return lattice_.distance(lattice_.at(indices(site)));
  }
  bool wants(const MultiIndex &site) const override {
    const bool skips_ties = taken_ > most_wanted(query_);
    return distance(site) <= lattice_.reach() + (skips_ties ? -tie_share : 1) * lattice_.margin();
  }
  bool take(const MultiIndex &) override {
    ++taken_;
    return true;
  }
  /// Work for the threads, of which an eighth at most is wasted.
  Index batch() const override { return 2 + taken_ / 8; }

private:
  MultiIndex indices(MultiIndex site) const {
    for (Index i = 0; i < length(site); ++i)
      site[i] = sign_ * trends_[i] < 0 ? lattice_.sizes()[i] - 1 - site[i] : site[i];
    return site;
  }

  Lattice &lattice_;
  const Query &query_;
  const Vector<int> &trends_;
  int sign_;
  Index taken_ = 0;
};

/// All multi-indices between two corners.
Vector<MultiIndex> box(const MultiIndex &lower, const MultiIndex &upper) {
  Vector<MultiIndex> all;
  MultiIndex next = lower;
  for (Index i = 0; i < length(next);) {
    all.push_back(next);
    if (static_cast<double>(all.size()) > usual_visits)
      definite::refuse("too many multi-indices would have to be visited");
    for (i = 0; i < length(next) && next[i]++ == upper[i]; ++i)
      next[i] = lower[i];
  }
  return all;
}

} // namespace

void visit_nearest(Lattice &lattice, const Query &query, const Vector<int> &trends) {
  LatticeTuples tuples(lattice, query, trends);
  Walk(tuples, {lattice.sizes(), tuples.level(), longest_leap}).run();
}

// An eigenvalue of W_i moves by at most slope_i per unit of distance. So a tuple with index k in
// equation i is no nearer to the target than the k-th eigenvalue there, over that slope.
void visit_box(Lattice &lattice, Spectra &spectra, const definite::DefiniteProblem &problem) {
  const Vector<Index> &sizes = lattice.sizes();
  const Index m = length(sizes);
  const Point centre = vector_cast<double>(problem.query.centre);
  const auto offset = [&](Index i, Index k) {
    return k < 0 || k == sizes[i]
               ? infinity
               : spectra[i]->accurate_mode(centre, k).value(centre) / problem.slope(i);
  };

  MultiIndex lower(m);
  Vector<double> bounds; // for the next index below and above, equation by equation
  for (Index i = 0; i < m; ++i) {
    while (lower[i] + 1 < sizes[i] && offset(i, lower[i]) < 0)
      ++lower[i];
    bounds.push_back(std::abs(offset(i, lower[i] - 1)));
    bounds.push_back(std::abs(offset(i, lower[i] + 1)));
  }
  MultiIndex upper = lower;
  lattice.visit({lower});
  while (true) {
    const Index side = std::min_element(bounds.begin(), bounds.end()) - bounds.begin();
    if (bounds[side] == infinity || bounds[side] > lattice.reach() + lattice.margin())
      return;
    const Index i = side / 2;
    const Index step = side % 2 == 0 ? -1 : 1;
    const Index k = (step < 0 ? lower : upper)[i] += step;
    MultiIndex first = lower;
    MultiIndex last = upper;
    first[i] = last[i] = k;
    lattice.visit(box(first, last));
    bounds[side] = std::abs(offset(i, k + step));
  }
}

void visit_all(Lattice &lattice) {
  MultiIndex last = lattice.sizes();
  for (Index &k : last)
    --k;
  lattice.visit(box(MultiIndex(last.size()), last));
}

} // namespace meptt::index
