// What can be said of the found pairs.
#pragma once

#include "mep/context.hpp"
#include "verify/claim.hpp"

#include <string>

namespace meptt {

namespace verify {

struct Verdict {
  Claim claim{};
  std::string reason{};  ///< the evidence for the claim, or why there is none
  Index missing = 0;     ///< wanted eigenvalues that were counted, but not found
  Vector<Guess> leads{}; ///< where the count places them, if it can tell
};

/// What a method knows beyond its pairs, in a form that can be checked without trusting it.
class Evidence {
public:
  virtual ~Evidence() = default;
  /// Judges context.found as an answer to context.query. May throw Stop.
  virtual Verdict examine(Context &context) const = 0;
};

} // namespace verify
} // namespace meptt
