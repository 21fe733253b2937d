// What a result may say about its list.
#pragma once

namespace meptt {

/// The values are those of the C interface.
enum class Completeness { searched = 0, counted = 1, exhaustive = 2 };

namespace verify {
class Grant;
}

/// Anyone may copy a claim, or withdraw it by assigning {}. Only verify::Grant can make one.
class Claim {
public:
  Claim() = default;

  Completeness completeness() const { return completeness_; }
  /// Whether the list is known to be complete.
  explicit operator bool() const { return completeness_ != Completeness::searched; }
  bool operator==(Completeness other) const { return completeness_ == other; }

private:
  friend class verify::Grant;
  explicit Claim(Completeness completeness) : completeness_(completeness) {}

  Completeness completeness_ = Completeness::searched;
};

} // namespace meptt
