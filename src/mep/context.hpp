// One solve in progress. Every method proposes guesses to it.
#pragma once

#include "mep/reversal.hpp"
#include "mep/trqi.hpp"
#include "support/control.hpp"

namespace meptt {

class Context {
public:
  Context(const System &scaled, const Query &question, Control &limits)
      : system(scaled), query(question), control(limits), found(question) {}

  /// Refines the guesses in parallel, and keeps the new pairs with their copies, their
  /// conjugates and their images under `reversal`.
  /// Returns where each guess ended: the position is -1 if it did not converge.
  Vector<FoundSet::Placement> submit(const Vector<Guess> &guesses);

  /// The two halves of submit, for methods that look at a pair before they keep it. For each guess,
  /// refine gives every copy of the pair that it reached, or none.
  struct Refined {
    Vector<Eigenpair> copies;
    Index known = -1; ///< the found pair at which the iteration was cut short
  };
  Vector<Refined> refine(const Vector<Guess> &guesses, bool stop_at_known);
  FoundSet::Placement keep(Refined refined);

  /// Ends a step of the solve, as Control::step.
  void step(std::string_view phase) { control.step(phase, found.size()); }
  /// How many guesses to refine between two steps.
  Index batch_size() const;
  double pair_bytes() const;
  /// Whether factorisations are too quick to be shared among threads.
  bool factors_are_small() const;

  const System &system;
  const Query &query;
  Control &control;
  FoundSet found;
  /// Guesses from an earlier result. Their vectors are empty if the sizes have changed.
  Vector<Guess> warm_start;
  /// In the contour round a box, roughly; 0 if that is not known.
  double expected_values = 0;
  /// Set if a count will want the images of the pairs too.
  std::optional<Reversal> reversal;
  /// Whether a curve of solutions has been met.
  bool singular = false;
  /// Whether a later solve will start from the pairs beyond the wanted ones too.
  bool wants_spare = false;
};

} // namespace meptt
