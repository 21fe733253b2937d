// Solves in a row mostly have the same sparse patterns.
#pragma once

namespace meptt {

/// While one of these lives, the latest analyses of MUMPS outlive their solves.
class KeptAnalyses {
public:
  KeptAnalyses();
  ~KeptAnalyses();
  KeptAnalyses(const KeptAnalyses &) = delete;
  KeptAnalyses &operator=(const KeptAnalyses &) = delete;
};

} // namespace meptt
