// Finding the zeros that the argument principle counts on one sheet.
#pragma once

#include "methods/contour/ritz_search.hpp"

namespace meptt::contour {

/// The count's power sums place a few missing zeros, and Muller's method and the corrector take
/// them from there. A rectangle that misses more, or in which that fails, is halved.
class ZeroSearch {
public:
  /// `ritz` is null if determinants are cheap. May throw Stop, as the members may.
  ZeroSearch(verify::Sheet &sheet, RitzSearch *ritz)
      : sheet_(sheet), context_(sheet.context()), ritz_(ritz) {}

  /// Corrects the guesses, and says whether any gave a new zero.
  bool submit(const Vector<Guess> &guesses);
  /// Without a count. With a `count` of values, those nearest to the target are enough.
  void search_by_ritz(const Box &box, Complex target, Index count, int depth = 0);
  /// Until the count finds none missing, as far as that is possible.
  void complete(const Box &box, int blind_depth = 0);
  /// For a box in which a caller's function may have poles or cuts.
  void complete_where_analytic(const Box &box);

private:
  bool run_ritz(const Box &box, Complex shift, Index count);
  Index zeros_known() const;
  std::optional<Complex> muller(Complex start, double spread, const Box &box);
  bool follow(Complex lead, double spread, const Box &box);
  bool is_artefact(const Eigenpair &pair) const;
  void keep(Vector<Eigenpair> copies);
  Vector<Eigenpair> multiple_at(const Tuple &centre) const;
  Vector<Eigenpair> multiple_at_zero(Tuple value, const Vector<double> &error) const;
  Vector<Eigenpair> corrected(const Guess &guess);
  bool find_multiplicity(const Guess &guess, double spread);

  verify::Sheet &sheet_;
  Context &context_;
  RitzSearch *ritz_;
  Index halvings_in_vain_ = 0;
};

} // namespace meptt::contour
