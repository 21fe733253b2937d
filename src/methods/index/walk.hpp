// The walk over multi-indices, for matrices and for differential equations.
//
// Each multi-index has a tuple, whose *height* rises with every index. The multi-indices form lines
// along one axis, and a line is named by its first. The walk finds where each line crosses the
// level of the target, and from there takes the tuples nearest first.
#pragma once

#include "mep/eigenpair.hpp"

#include <map>
#include <optional>
#include <set>
#include <tuple>

namespace meptt::index {

/// The tuple of each multi-index, and which are wanted. The walk asks only about visited ones.
class IndexedTuples {
public:
  virtual ~IndexedTuples() = default;

  /// Computes those that are not yet known.
  virtual void visit(const Vector<MultiIndex> &sites) = 0;
  virtual double height(const MultiIndex &site) const = 0;
  /// Whether the tuple comes before the level.
  virtual bool is_below(const MultiIndex &site) const = 0;
  /// From the target. Infinite if nothing is wanted from here on along the line.
  virtual double distance(const MultiIndex &site) const = 0;
  /// Whether the nearest tuple that is left is wanted.
  virtual bool wants(const MultiIndex &site) const = 0;
  /// Accepts a wanted tuple. False if its line ends before it.
  virtual bool take(const MultiIndex &site) = 0;
  /// Tells of the last site below the level on a line.
  virtual void cross(const MultiIndex &) {}
  /// How many tuples may be taken before the next ones are visited.
  virtual Index batch() const { return 1; }
};

class Walk {
public:
  struct Plan {
    Vector<Index> sizes; ///< the number of values of each index
    double level = 0;    ///< the height of the target
    /// No leap along the first line multiplies the index by more.
    double most_growth = 2;
    std::optional<Index> axis{}; ///< by default the one with the smallest first step
  };
  /// On the axis, the indices first..last-1 were taken. The one before and the one after were
  /// visited, if they exist.
  struct Span {
    Index first = 0, last = 0;
  };

  /// The tuples outlive this.
  Walk(IndexedTuples &tuples, Plan plan);

  /// Goes on until the nearest tuple that is left is not wanted. A later call goes on from there.
  void run();

  Index axis() const { return plan_.axis.value_or(0); }
  /// Any other line lies behind one of these whose first tuple is above the level, and not taken.
  const std::map<MultiIndex, Span> &lines() const { return lines_; }

private:
  /// On a line, `below` is -1 or an index below the level, and `above` its size or one that is not.
  struct Bracket {
    MultiIndex line;
    Index below = -1, above = 0;
    Index previous = 0, probes = 0; ///< `above` before the latest probe, and their number
  };
  struct Cursor {
    double distance;
    MultiIndex site;
    Index direction; ///< along the axis, away from the target
    bool operator<(const Cursor &other) const {
      return std::tie(distance, site) < std::tie(other.distance, other.site);
    }
  };

  MultiIndex on_line(MultiIndex line, Index k) const;
  void choose_axis();
  Bracket climb_first_line();
  Index next_probe(const Bracket &bracket) const;
  void find_crossings();
  void enter(const MultiIndex &line, Index crossing);
  Vector<Bracket> open(const MultiIndex &line, Index crossing);
  void advance(const Cursor &cursor);

  IndexedTuples &tuples_;
  Plan plan_;
  Index m_;
  std::map<MultiIndex, Span> lines_;
  /// The lines whose first tuple is below the level or taken, with the number of those below.
  std::map<MultiIndex, Index> open_;
  Vector<Cursor> unvisited_;
  std::set<Cursor> queue_;
};

} // namespace meptt::index
