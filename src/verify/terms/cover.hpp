// An area of the plane, split at the branch points, with every sheet that the terms take in it.
#pragma once

#include "verify/terms/sheet.hpp"
#include "verify/verdict.hpp"

namespace meptt::verify {

/// Upright lines through the branch points split the area into strips. The cuts may cross a strip,
/// but the terms can be continued over them, and each eigenvalue is a zero on one of these sheets.
class Cover final : public Evidence {
public:
  /// The sheets start with the pairs of `earlier`, if it is not null. Throws Fault::unsuitable if
  /// the area cannot be split, and Fault::argument if a caller's function fails in it.
  Cover(const Context &given, const Box &area, const Cover *earlier);

  const Box &area() const { return area_; }
  const Vector<std::unique_ptr<Sheet>> &sheets() const { return sheets_; }
  /// Whether each caller's function has passed for analytic.
  bool is_regular() const { return irregular_term_.empty(); }

  /// Replaces the pairs by the eigenvalues that the sheets hold.
  void collect(FoundSet &found) const;
  /// Collects the pairs itself.
  Verdict examine(Context &context) const override;

private:
  void split(const Context &given, const Box &box);
  void add_sheets(const Context &given, const Box &strip);
  void inherit(const Cover &earlier);

  Box area_;
  Index parameter_;
  Vector<std::unique_ptr<Sheet>> sheets_;
  std::string irregular_term_;
};

} // namespace meptt::verify
