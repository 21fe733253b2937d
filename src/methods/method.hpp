// What solve/ asks of a method. A method finds pairs; it never judges its own list.
#pragma once

#include "verify/verdict.hpp"

#include <memory>

namespace meptt {

/// One method at work on one context. Its members may throw Stop. They throw Fault::unsuitable,
/// with the reason, if the method cannot go on; the pairs found until then are valid.
class Method {
public:
  virtual ~Method() = default;
  /// Adds pairs to context.found, going on from those that it holds.
  virtual void find() = 0;
  /// Goes back after a verdict without a claim. False if it has nothing more to try.
  virtual bool find_rest(const verify::Verdict &) { return false; }
  /// Doubles the effort of a search that nothing counts. False if it has no effort to vary.
  virtual bool search_longer() { return false; }
  /// After a claim, adds the pairs beyond the wanted ones that cost little more.
  virtual void find_spare() {}
  /// After the last verdict.
  virtual void finish(const verify::Verdict &) {}
  /// For verify/, after the latest search. Null if there is nothing but the pairs.
  virtual const verify::Evidence *evidence() const { return nullptr; }
};

/// A method that is one search, with no evidence.
inline std::unique_ptr<Method> plain_method(Context &context, void (*search)(Context &)) {
  struct Plain final : Method {
    Plain(Context &own, void (*function)(Context &)) : context(own), search(function) {}
    void find() override { search(context); }
    Context &context;
    void (*search)(Context &);
  };
  return std::make_unique<Plain>(context, search);
}

} // namespace meptt
