#include "methods/index/lattice.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"
#include "verify/definite/refusal.hpp"

#include <set>

namespace meptt::index {
namespace {

/// What a model's eigenvalue solver loses near 0, where 1 is an ordinary size.
constexpr double least_rounding = 1e-14;
/// A slope may have the wrong sign by this share of the largest: the forms were proved only after a
/// shrinkage, and those of the models have errors too.
constexpr double slope_error = 1e-7;
/// The tuples that are solved side by side, whatever the number of threads.
constexpr Index visits_a_batch = 128;

} // namespace

Lattice::Lattice(const definite::DefiniteProblem &problem, Context &context, Spectra &spectra)
    : context_(context), query_(problem.query), spectra_(spectra), sizes_(problem.sizes()),
      trends_(problem.trends.signs), sharing_(sizes_.size()),
      rounding_(least_rounding + extent(problem.largest_errors)) {
  const Matrix<double> centre = definite::central_rows(problem.equations);
  const DenseLu<double> forms(Matrix<double>(centre.columns(1, length(sizes_))));
  typical_ = centre.column_vector(0);
  forms.solve(typical_);
  central_ = forms.determinant();
}

const Node *Lattice::find(const MultiIndex &indices) const {
  const auto entry = table_.find(indices);
  return entry == table_.end() ? nullptr : entry->second;
}

double Lattice::distance(const Node &node) const {
  return query_.distance(vector_cast<Complex>(node.value));
}

double Lattice::reach() const {
  if (query_.count == 0)
    return query_.box_reach;
  return length(nearest_) < query_.count ? infinity : nearest_.top();
}

/// The error of a model's vectors, whose square is about that of its tuples.
double Lattice::model_margin(double size) const { return vector_accuracy * size + rounding_; }

double Lattice::margin() const { return query_.sensitivity() * model_margin(extent_); }

/// In a scaled problem, 1 is an ordinary size. Huge tuples say nothing of the errors of the others.
double Lattice::tuple_margin(const Node &node) const {
  return model_margin(std::max(extent(node.value), std::min(extent_, 1.0)));
}

/// Starts at a neighbour's tuple. Each mode comes from the nearest recent tuple with that index.
Node Lattice::start_for(const MultiIndex &indices) const {
  const Index m = length(sizes_);
  Node node{indices, nodes_.empty() ? Point(m) : nodes_.back().value, Vector<Mode>(m)};
  for (Index side = 0; side < 2 * m; ++side) {
    MultiIndex near = indices;
    near[side / 2] += side % 2 == 0 ? -1 : 1;
    if (const Node *neighbour = find(near)) {
      node.value = neighbour->value;
      break;
    }
  }
  for (Index i = 0; i < m; ++i)
    if (const auto entry = sharing_[i].find(indices[i]); entry != sharing_[i].end()) {
      const Vector<const Node *> &others = entry->second;
      const auto recent = others.end() - std::min<Index>(length(others), 32);
      node.modes[i] = (*std::min_element(recent, others.end(), [&](const Node *a, const Node *b) {
                        return separation(a->value, node.value) < separation(b->value, node.value);
                      }))->modes[i];
    }
  return node;
}

void Lattice::solve_accurately(Vector<Node> &batch) {
  const Index m = length(sizes_);
  ThreadPool &pool = context_.control.pool;
  Vector<Node *> open;
  Vector<Index> highest(m);
  for (Node &node : batch) {
    open.push_back(&node);
    for (Index i = 0; i < m; ++i)
      highest[i] = std::max(highest[i], node.indices[i]);
  }
  pool.for_each(m, [&](Index i) { spectra_[i]->reserve(highest[i]); });
  while (!open.empty()) {
    Vector<Factors> defects(m, Factors(open.size()));
    pool.for_each(length(open), [&](Index k) {
      context_.control.check_time();
      solve_node(spectra_, *open[k], context_.control);
      pool.for_each(m, [&](Index i) {
        defects[i][k] = spectra_[i]->defect(open[k]->value, open[k]->modes[i]);
      });
    });
    Vector<Node *> inaccurate;
    for (Index k = 0; k < length(open); ++k)
      if (std::any_of(defects.begin(), defects.end(), [&](auto &all) { return !all[k].empty(); }))
        inaccurate.push_back(open[k]);
    open = std::move(inaccurate);
    pool.for_each(open.empty() ? 0 : m, [&](Index i) {
      Factors worst;
      for (const Index k :
           order_by(length(defects[i]), [&](Index j) { return -norm<Complex>(defects[i][j]); }))
        if (!defects[i][k].empty() && worst.size() < 3)
          worst.push_back(std::move(defects[i][k]));
      if (!worst.empty())
        spectra_[i]->enrich(worst);
    });
  }
}

/// The proofs cover symmetric forms, so the two-sided forms of other matrices are checked again.
void Lattice::check(const Node &node) const {
  const DenseLu<double> lu(jacobian(node.modes));
  if (!(lu.determinant() * central_ > 0))
    definite::refuse(
        "it is not definite: the determinant of the B forms changes sign at an eigenvalue");
  if (trends_.empty())
    return;
  Vector<double> slopes(sizes_.size());
  slopes[query_.parameter] = 1;
  lu.solve(slopes, Op::adjoint);
  for (Index i = 0; i < length(slopes); ++i)
    if ((trends_[i] == 0 ? -std::abs(slopes[i]) : trends_[i] * slopes[i]) <
        -slope_error * extent(slopes))
      definite::refuse("the selected parameter is not monotone in index ", i);
}

void Lattice::record(Node node) {
  const Node &stored = nodes_.emplace_back(std::move(node));
  table_.emplace(stored.indices, &stored);
  for (Index i = 0; i < length(sizes_); ++i) {
    const Mode &mode = stored.modes[i];
    sharing_[i][stored.indices[i]].push_back(&stored);
    bytes_ += static_cast<double>(200 + 8 * mode.row.size() + 32 * mode.right.size());
  }
  nearest_.push(distance(stored));
  if (length(nearest_) > query_.count)
    nearest_.pop();
  // Far corners of the lattice must not widen the margin of the tuples that matter.
  if (nodes_.size() <= 2 * sizes_.size() || distance(stored) <= reach())
    extent_ = std::max(extent_, extent(stored.value));
  ++context_.control.statistics.indices_visited;
  const double budget =
      query_.count == 0 ? visits_for_range : usual_visits + 20 * static_cast<double>(query_.count);
  if (static_cast<double>(nodes_.size()) > budget || bytes_ > context_.control.memory_limit())
    definite::refuse("more than ", nodes_.size() - 1, " multi-indices would have to be visited");
}

void Lattice::visit(const Vector<MultiIndex> &wanted) {
  std::set<MultiIndex> seen;
  for (auto next = wanted.begin(); next != wanted.end();) {
    Vector<Node> batch;
    for (; next != wanted.end() && length(batch) < visits_a_batch; ++next)
      if (!table_.contains(*next) && seen.insert(*next).second)
        batch.push_back(start_for(*next));
    if (batch.empty())
      return;
    solve_accurately(batch);
    for (Node &node : batch) {
      check(node);
      record(std::move(node));
    }
    context_.step("index");
  }
}

} // namespace meptt::index
