// Guesses for one large equation, by shift-and-invert on a rational approximation of its terms.
#pragma once

#include "methods/contour/aaa.hpp"
#include "verify/terms/sheet.hpp"

namespace meptt::contour {

/// It factorises W(shift) alone, and keeps the factors while the shift stays.
class RitzSearch {
public:
  explicit RitzSearch(Context &given);

  /// Roughly the distance of the `count`-th value from the point, or 0 if it cannot tell.
  double distance_of(Index count, Complex point, bool may_move = true);

  struct Outcome {
    Vector<Guess> guesses;
    Vector<Complex> hints;      ///< rough values beyond them
    bool has_converged = false; ///< for all the Ritz values that were wanted
  };
  /// The values in the box. With a `count`, only those in the square about the shift that reaches
  /// the `count`-th.
  Outcome search(const verify::Sheet &sheet, const Box &box, Complex shift, Index count,
                 bool may_move = true);

private:
  const Factorization<Complex> &factors(const Tuple &weights);

  Context &given_;
  const Equation &equation_;
  bool is_symmetric_;
  Tuple weights_;
  std::unique_ptr<Factorization<Complex>> lu_;
  std::uint64_t runs_ = 0;
};

} // namespace meptt::contour
