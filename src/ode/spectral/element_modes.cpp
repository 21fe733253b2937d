#include "ode/spectral/element_modes.hpp"

#include "linalg/products.hpp"
#include "ode/collocation/collocation.hpp"
#include "ode/copies.hpp"
#include "ode/question.hpp"
#include "ode/sampling.hpp"
#include "ode/spectral/element_function.hpp"

namespace meptt::spectral {
namespace {

/// The vectors of values that are closer than this share may overlap by more than rounding errors.
constexpr double close_share = 1e-4;

/// Gram and Schmidt's process with the B of a self-adjoint problem with one parameter.
void orthogonalise_close(const Coefficient &b, Vector<ElementMode> &found) {
  for (Index k = 1; k < length(found); ++k) {
    Eigenpair &pair = found[k].pair;
    Vector<Complex> image(pair.right[0].size());
    for (Index before = 0; before < k; ++before)
      if (const Eigenpair &other = found[before].pair; are_near(pair, other, close_share)) {
        b.apply<Complex>(Op::none, other.right[0], image);
        axpy<Complex>(-dot<Complex>(image, pair.right[0]) / dot<Complex>(image, other.right[0]),
                      other.right[0], pair.right[0]);
        pair.left = pair.right;
      }
  }
}

} // namespace

Modes to_modes(const Ode &ode, const Round *round, const Options &options,
               Vector<ElementMode> found) {
  Modes modes;
  modes.result.method = round                               ? round->result.method
                        : options.settings.method == "auto" ? "index"
                                                            : options.settings.method;
  modes.result.has_multi_indices = round && round->is_self_adjoint();
  Vector<Eigenpair *> all(found.size());
  std::transform(found.begin(), found.end(), all.begin(), [](auto &mode) { return &mode.pair; });
  unite_copies(all, selected_parameter(options, ode.parameters()));
  if (modes.result.has_multi_indices && ode.parameters() == 1)
    orthogonalise_close(round->parts[0].matrices()[1], found);
  Vector<Eigenpair> pairs(found.size());
  std::transform(found.begin(), found.end(), pairs.begin(), [](auto &mode) { return mode.pair; });
  for (const Index k : wanted_positions(options, pairs, true)) {
    modes.result.pairs.push_back(std::move(pairs[k]));
    modes.resolved.push_back(found[k].is_resolved);
    if (!modes.result.has_multi_indices)
      modes.result.pairs.back().multi_index.clear();
  }
  modes.functions.resize(modes.resolved.size());
  for (Index i = 0; i < ode.parameters(); ++i) {
    const Galerkin *part = round ? &round->parts[i] : nullptr;
    const Index unknowns = part ? part->mesh().op().unknowns() : 1;
    modes.unknowns.push_back(unknowns);
    modes.points.push_back(std::max(points_for(0), part ? part->order() / unknowns : 0));
    modes.result.sizes.push_back(unknowns * (modes.points[i] - eliminated_points(ode, i)));
    if (!part)
      continue;
    const Mesh &mesh = part->mesh();
    const SamplePoints points(ode, i, modes.points[i], mesh.edge(0), mesh.edge(1));
    for (Index k = 0; k < length(modes.functions); ++k) {
      Eigenpair &pair = modes.result.pairs[k];
      Expansion right = part->right(pair.right[i]);
      modes.functions[k].push_back(to_function(mesh, right));
      pair.right[i] = standardized(sampled(mesh, std::move(right), points.t));
      pair.left[i] = standardized(sampled_left(*part, pair.left[i], points));
    }
  }
  return modes;
}

} // namespace meptt::spectral
