// The only source of claims. No file outside verify/ may include this one.
#pragma once

#include "verify/claim.hpp"

namespace meptt::verify {

class Grant {
public:
  /// An independent count shows that no wanted eigenvalue is missing.
  static Claim counted() { return Claim(Completeness::counted); }
  /// Every eigenvalue of the problem, finite or infinite, is accounted for.
  static Claim exhaustive() { return Claim(Completeness::exhaustive); }
};

} // namespace meptt::verify
