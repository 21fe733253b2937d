#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "methods/index/refiner.hpp"
#include "methods/index/visits.hpp"
#include "methods/index/window.hpp"
#include "support/order.hpp"

namespace meptt::index {
namespace {

using Kind = Query::Kind;
using Nodes = Vector<const Node *>;

/// The models cannot tell apart the vectors of tuples within this share of their margin.
constexpr double cluster_share = 1e-3;

class LatticeFinder final : public Finder {
public:
  LatticeFinder(const definite::DefiniteProblem &problem, Context &context)
      : problem_(problem), query_(problem.query), context_(context), m_(length(problem.equations)),
        spectra_(m_), refiner_(problem, context) {
    context.control.pool.for_each(m_, [&](Index i) {
      const definite::StandardForm &form = *problem.equations[i];
      spectra_[i] = form.structure == definite::Structure::diagonal
                        ? diagonal_spectrum(form)
                        : matrix_spectrum(form, i, context.control.memory_limit());
    });
  }

  definite::Hints find() override {
    context_.found.take_all(); // A larger model may give the pairs other multi-indices.
    lattice_ = std::make_unique<Lattice>(problem_, context_, spectra_);
    visit();
    refine(clustered(wanted_nodes()));
    definite::Hints hints;
    if (query_.kind == Kind::nearest || query_.kind == Kind::interval)
      hints = window_hints(problem_, *lattice_, context_.found);
    if (query_.kind == Kind::tuple)
      for (const Node &node : lattice_->nodes())
        hints.above.push_back({node.indices, node.value});
    for (const auto &spectrum : spectra_)
      hints.bases.push_back(spectrum->collocation_basis());
    hints.vector = [this](const MultiIndex &indices, Index i) {
      return spectra_[i]->vector(lattice_->at(indices).modes[i]);
    };
    return hints;
  }

  bool try_harder() override {
    // Each enlargement doubles a basis, and brings three more copies of a multiple eigenvalue.
    const Index most = problem_.is_collocated() ? 2 : 5;
    std::atomic<bool> grew = false;
    if (enlargements_++ < most)
      context_.control.pool.for_each(m_, [&](Index i) {
        if (spectra_[i]->enlarge())
          grew = true;
      });
    return grew;
  }

private:
  void visit() {
    Lattice &lattice = *lattice_;
    lattice.visit({MultiIndex(m_)});
    if (query_.kind == Kind::multi_index)
      lattice.visit({query_.multi_index});
    else if (query_.kind == Kind::all)
      visit_all(lattice);
    else if (query_.kind == Kind::tuple)
      visit_box(lattice, spectra_, problem_);
    else
      visit_nearest(lattice, query_, problem_.trends.signs);
  }

  /// The visited tuples that may be wanted, nearest first.
  Vector<const Node *> wanted_nodes() const {
    const Lattice &lattice = *lattice_;
    if (query_.kind == Kind::multi_index)
      return {&lattice.at(query_.multi_index)};
    const auto &nodes = lattice.nodes();
    Vector<const Node *> wanted;
    for (const Index k :
         order_by(length(nodes), [&](Index j) { return lattice.distance(nodes[j]); }))
      if (lattice.distance(nodes[k]) <= lattice.reach() + lattice.margin() &&
          length(wanted) < most_wanted(query_))
        wanted.push_back(&nodes[k]);
    return wanted;
  }

  Guess guess(const Node &node) const {
    Factors vectors;
    for (Index i = 0; i < m_; ++i)
      vectors.push_back(spectra_[i]->vector(node.modes[i]));
    return refiner_.guess(node.value, vectors);
  }

  double cluster_width(const Node &node) const {
    return cluster_share * lattice_->tuple_margin(node) + 16 * epsilon +
           extent(problem_.largest_errors);
  }

  /// The nodes in groups of nearly one tuple, by their first members.
  Vector<Nodes> clustered(const Nodes &nodes) const {
    const auto key = [&](Index k) { return definite::mixture(nodes[k]->value); };
    const Vector<Index> order = order_by(length(nodes), key);
    Vector<Nodes> groups(nodes.size());
    Vector<bool> is_taken(nodes.size());
    for (Index a = 0; a < length(order); ++a) {
      if (is_taken[a])
        continue;
      const Node &first = *nodes[order[a]];
      const double width = cluster_width(first);
      const double end = key(order[a]) + definite::mixture(Point(m_, width));
      for (Index b = a; b < length(order) && key(order[b]) <= end; ++b)
        if (!is_taken[b] && separation(nodes[order[b]]->value, first.value) <= width) {
          is_taken[b] = true;
          groups[order[a]].push_back(nodes[order[b]]);
        }
    }
    std::erase(groups, Nodes());
    return groups;
  }

  /// The pair's tuple, with its right vectors in standard form as far as that is a scaling.
  Eigenpair in_standard_form(const Eigenpair &pair) const {
    Eigenpair result = pair;
    result.left.clear();
    for (Index i = 0; i < m_; ++i)
      if (const auto &coordinates = problem_.equations[i]->coordinates; coordinates.is_scaling())
        normalize<Complex>(result.right[i] = coordinates.standard_vector(pair.right[i]));
    return result;
  }

  /// Keeps the new pairs that stayed where the models put them, and gives them the multi-indices of
  /// the group in its order. If too few are new, each node gets a try of its own.
  void keep(const Nodes &group, Vector<Eigenpair> pairs) {
    FoundSet &found = context_.found;
    const Index first = found.size();
    // Copies are orthogonal in standard form, and may look parallel in other units.
    Query every_copy = query_;
    every_copy.count = 0;
    FoundSet copies(every_copy);
    const auto is_apart = [&](const Eigenpair &pair) {
      for (Index k = 0; k < first; ++k)
        if (!are_distinct(pair, found[k]))
          return false;
      return true;
    };
    const auto insert = [&](Vector<Eigenpair> &candidates) {
      for (Eigenpair &pair : candidates) {
        if (found.size() - first == length(group) ||
            separation(pair.value, group[0]->value) >
                lattice_->tuple_margin(*group[0]) / 2 + 4 * extent(pair.error))
          continue;
        pair.multi_index = group[found.size() - first]->indices;
        if (length(group) > 1 && !copies.insert(in_standard_form(pair)).is_new)
          continue;
        if (length(group) > 1 && is_apart(pair))
          found.append(std::move(pair));
        else
          found.insert(std::move(pair));
      }
    };
    insert(pairs);
    for (Index k = length(group) - 1; k > 0 && found.size() - first < length(group); --k)
      insert(refiner_.refine({{guess(*group[k])}})[0]);
    const Vector<Index> order = order_by(
        found.size() - first, [&](Index k) { return definite::mixture(found[first + k].value); });
    for (Index k = 0; k < length(order); ++k)
      found[first + order[k]].multi_index = group[k]->indices;
  }

  /// With the original matrices. The count notices a tuple that gives no pair.
  void refine(const Vector<Nodes> &groups) {
    const Index batch = 2 * context_.batch_size();
    for (Index first = 0; first < length(groups); first += batch) {
      Vector<ClusterGuess> clusters(std::min(batch, length(groups) - first));
      context_.control.pool.for_each(length(clusters), [&](Index k) {
        const Nodes &group = groups[first + k];
        clusters[k] = {guess(*group[0]), length(group), cluster_width(*group[0])};
      });
      Vector<Vector<Eigenpair>> refined = refiner_.refine(clusters);
      for (Index k = 0; k < length(clusters); ++k)
        keep(groups[first + k], std::move(refined[k]));
      context_.step("refining");
    }
  }

  const definite::DefiniteProblem &problem_;
  const Query &query_;
  Context &context_;
  Index m_, enlargements_ = 0;
  Spectra spectra_;
  Refiner refiner_;
  std::unique_ptr<Lattice> lattice_;
};

} // namespace

std::unique_ptr<Finder> lattice_finder(const definite::DefiniteProblem &problem, Context &context) {
  return std::make_unique<LatticeFinder>(problem, context);
}

} // namespace meptt::index
