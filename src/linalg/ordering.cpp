#include "linalg/ordering.hpp"

#include "linalg/large_step.hpp"
#include "linalg/library_lock.hpp"
#include "support/error.hpp"

#include <cstdio>
#include <memory>
#if __has_include(<amd.h>)
#include <amd.h>
#else
#include <suitesparse/amd.h>
#endif
#if __has_include(<scotch.h>)
#include <scotch.h>
#else
#include <scotch/scotch.h>
#endif

namespace meptt {
namespace {

/// The work of either order for each edge of a mesh, as for before_step.
constexpr double degree_work = 1500, dissection_work = 2e4;

/// The unknowns of a node are numbered together, and are coupled to the same nodes but for entries
/// that cancel. They are ordered as one if that adds no more than this to the pattern. A scalar
/// mesh comes to 2 or more.
constexpr double most_block_fill = 1.6;

/// The couplings between runs of `block` unknowns, without the diagonal. The rows are not sorted.
Pattern couplings(const Pattern &pattern, Index block) {
  const Index nodes = pattern.size() / block;
  Vector<Index> node_of(pattern.size()), seen(nodes, -1);
  for (Index i = 0; i < pattern.size(); ++i)
    node_of[i] = i / block;
  Pattern graph;
  for (Index j = 0; j < nodes; ++j) {
    seen[j] = j;
    for (Index k = pattern.starts[j * block]; k < pattern.starts[(j + 1) * block]; ++k)
      if (const Index i = node_of[pattern.rows[k]]; seen[i] != j) {
        seen[i] = j;
        graph.rows.push_back(i);
      }
    graph.starts.push_back(length(graph.rows));
  }
  return graph;
}

Index unknowns_of_node(const Pattern &pattern) {
  for (const Index block : {6, 5, 4, 3, 2})
    if (pattern.size() % block == 0 &&
        static_cast<double>(block *
                            (block * length(couplings(pattern, block).rows) + pattern.size())) <=
            most_block_fill * static_cast<double>(pattern.rows.size()))
      return block;
  return 1;
}

Pattern undirected(const Pattern &graph) {
  Vector<Entry<int>> edges;
  edges.reserve(2 * graph.rows.size());
  for (const bool is_mirrored : {false, true})
    for (Index j = 0; j < graph.size(); ++j)
      for (Index k = graph.starts[j]; k < graph.starts[j + 1]; ++k)
        edges.push_back({is_mirrored ? j : graph.rows[k], is_mirrored ? graph.rows[k] : j, 1});
  return compress(graph.size(), std::move(edges)).pattern;
}

Ordering minimum_degree(const Pattern &graph) {
  before_step(degree_work * static_cast<double>(graph.rows.size()), "a minimum-degree order");
  Ordering result{Vector<Index>(graph.size())};
  double info[AMD_INFO];
  const Index none = 0; // AMD refuses a null array, even an empty one.
  const auto status =
      amd_l_order(graph.size(), graph.starts.data(), graph.rows.empty() ? &none : graph.rows.data(),
                  result.order.data(), nullptr, info);
  if (status == AMD_OUT_OF_MEMORY)
    throw std::bad_alloc();
  if (status < 0)
    fail(Fault::internal, "AMD failed with status ", status);
  result.entries = info[AMD_LNZ];
  result.operations = 2 * info[AMD_NMULTSUBS_LDL];
  return result;
}

/// Counts the entries below the diagonal, by the row subtrees of the elimination tree.
Ordering with_costs(const Pattern &graph, Vector<Index> order) {
  const Index n = graph.size();
  Vector<Index> place(n), parent(n, -1), seen(n, -1), counts(n);
  for (Index k = 0; k < n; ++k)
    place[order[k]] = k;
  for (Index row = 0; row < n; ++row)
    for (Index k = graph.starts[order[row]]; k < graph.starts[order[row] + 1]; ++k)
      for (Index j = place[graph.rows[k]]; j < row && seen[j] != row; j = parent[j]) {
        parent[j] = parent[j] < 0 ? row : parent[j];
        seen[j] = row;
        ++counts[j];
      }
  Ordering result{std::move(order)};
  for (const Index count : counts) {
    result.entries += static_cast<double>(count);
    result.operations += static_cast<double>(count) * static_cast<double>(count + 1);
  }
  return result;
}

void check_scotch(int status) {
  if (status != 0)
    fail(Fault::memory, "Scotch could not order a sparse matrix");
}

template <class Object, int (*init)(Object *), void (*release)(Object *)>
struct ScotchObject {
  ScotchObject() { check_scotch(init(&object)); }
  ~ScotchObject() { release(&object); }
  ScotchObject(const ScotchObject &) = delete;
  ScotchObject &operator=(const ScotchObject &) = delete;
  Object object;
};

/// A context of its own gives Scotch one thread, and random numbers that the host does not share.
Vector<Index> nested_dissection(const Pattern &graph) {
  constexpr double imbalance = 0.2; // of the two sides of a separator; Scotch's usual one
  before_step(dissection_work * static_cast<double>(graph.rows.size()), "a nested dissection");
  const Vector<SCOTCH_Num> starts(graph.starts.begin(), graph.starts.end());
  const Vector<SCOTCH_Num> rows(graph.rows.begin(), graph.rows.end());
  Vector<SCOTCH_Num> order(graph.size());
  const std::lock_guard lock(library_locks().calls);
  ScotchObject<SCOTCH_Context, SCOTCH_contextInit, SCOTCH_contextExit> context;
  check_scotch(SCOTCH_contextOptionSetNum(&context.object, SCOTCH_OPTIONNUMDETERMINISTIC, 1));
  check_scotch(SCOTCH_contextRandomClone(&context.object));
  SCOTCH_contextRandomSeed(&context.object, 1);
  check_scotch(SCOTCH_contextThreadSpawn(&context.object, 1, nullptr));
  ScotchObject<SCOTCH_Graph, SCOTCH_graphInit, SCOTCH_graphExit> plain, bound;
  check_scotch(SCOTCH_graphBuild(&plain.object, 0, static_cast<SCOTCH_Num>(graph.size()),
                                 starts.data(), nullptr, nullptr, nullptr, starts.back(),
                                 rows.data(), nullptr));
  check_scotch(SCOTCH_contextBindGraph(&context.object, &plain.object, &bound.object));
  ScotchObject<SCOTCH_Strat, SCOTCH_stratInit, SCOTCH_stratExit> strategy;
  check_scotch(SCOTCH_stratGraphOrderBuild(&strategy.object, SCOTCH_STRATDEFAULT, 0, imbalance));
  check_scotch(SCOTCH_graphOrder(&bound.object, &strategy.object, nullptr, order.data(), nullptr,
                                 nullptr, nullptr));
  return {order.begin(), order.end()};
}

} // namespace

Ordering fill_reducing_order(const Pattern &pattern) {
  const Index block = unknowns_of_node(pattern);
  const auto size = static_cast<double>(block);
  const Pattern graph = undirected(couplings(pattern, block));
  Ordering best = minimum_degree(graph);
  // On a mesh, dissection saves about half of the work of each of several factorisations.
  if (size * size * size * best.operations >
          dissection_work / 4 * static_cast<double>(graph.rows.size()) &&
      length(graph.rows) < std::numeric_limits<SCOTCH_Num>::max())
    if (Ordering other = with_costs(graph, nested_dissection(graph));
        other.operations < best.operations)
      best = std::move(other);
  Ordering result{{},
                  size * size * best.entries + (size + 1) / 2 * static_cast<double>(pattern.size()),
                  size * size * size * (best.operations + best.entries)};
  for (const Index node : best.order)
    for (Index k = 0; k < block; ++k)
      result.order.push_back(block * node + k);
  return result;
}

} // namespace meptt
