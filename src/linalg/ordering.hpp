// Orders of elimination that keep the factors of a sparse matrix small.
#pragma once

#include "linalg/sparse.hpp"

namespace meptt {

struct Ordering {
  Vector<Index> order;   ///< the unknown of each step
  double entries = 0;    ///< of a symmetric factor
  double operations = 0; ///< of a real symmetric factorisation
};

/// For the pattern and its transpose together: AMD's minimum degree, or Scotch's nested dissection
/// where that saves more than it costs. The result depends on the pattern alone. May throw Stop.
Ordering fill_reducing_order(const Pattern &pattern);

} // namespace meptt
