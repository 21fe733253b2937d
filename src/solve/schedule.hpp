// The order in which auto tries the methods, and the work that each is given. All seconds are
// predicted or counted for one core, so that neither the clock nor the threads choose.
#pragma once

#include "solve/method_table.hpp"
#include "solve/options.hpp"

namespace meptt {

class Schedule {
public:
  struct Turn {
    const MethodEntry *method;
    double seconds;           ///< predicted
    bool has_run_out = false; ///< of the work of an earlier turn
    double start = 0;         ///< the work of the solve before it, in seconds
    double end = infinity;    ///< and that at which it must give way
  };

  Schedule(Context &given, const Options &options) : given_(given), options_(options) {}

  /// Adds the chosen methods that apply to this form of the problem and fit into memory.
  void add(Context &context, const std::function<bool(const MethodEntry &)> &is_chosen);
  void remove(const MethodEntry &method);
  /// Null if none is left.
  const MethodEntry *cheapest() const { return turns_.empty() ? nullptr : turns_[0].method; }

  /// The cheapest method that is worth its cost, given the list so far. If `only_quick`, it is a
  /// quick one that has not had a turn, and is cheaper than dense.
  std::optional<Turn> next(bool only_quick);
  /// After a turn without a claim. A method that has run out of work gets another, at a higher
  /// cost.
  void finish(const Turn &turn);
  /// Says what a method that ran to its end has left.
  void record(Reach reach) { reach_ = reach; }
  /// None until then, and while the list is known to fall short.
  std::optional<Reach> reach() const { return reach_; }

  bool wants_count() const;
  /// Whether a method is left that could follow a search.
  bool has_sequel() const;
  /// Tells the user of a list without a claim what share it holds, and how to get all. May throw
  /// Stop.
  std::string shortfall() const;

private:
  void insert(const Turn &turn);
  double seconds_of_first(const std::function<bool(const MethodEntry &)> &is_chosen) const;
  double spent_seconds() const;
  double affordable_seconds() const;
  bool could_improve(const MethodEntry &method) const;
  double search_budget() const;
  double end_of(const Turn &turn) const;

  Context &given_;
  const Options &options_;
  Vector<Turn> turns_; ///< as auto prefers them
  std::optional<Reach> reach_;
  double searched_seconds_ = 0; ///< by methods that may fail, since the last sure one
};

} // namespace meptt
