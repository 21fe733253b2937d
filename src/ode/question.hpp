// The user's question, as the solves on several grids need it.
#pragma once

#include "solve/options.hpp"
#include "support/control.hpp"

namespace meptt {

/// The lists of two discretisations are the same if they agree to this: a thousand times the
/// default tolerance, since they have only to name the same modes.
inline constexpr double settled_tolerance = 1e-7;

Index selected_parameter(const Options &options, Index m);

/// Whether it asks for all pairs in some range, and not for a number of them.
bool asks_for_range(const Options &options);

/// The question in the user's units.
Query query_of(const Options &options, Index m);

/// The positions of the pairs that lie within the question, in its order; see wanted_pairs.
Vector<Index> wanted_positions(const Options &options, const Vector<Eigenpair> &pairs,
                               bool must_be_complete);

/// A guess at the most zeros of factor i: `count` multi-indices fill a simplex or a ball.
double expected_zeros(const Options &options, Index i, Index m);

/// For one of many matrix solves: the time limit and the callback of `control` run on through it.
Options continuing(Options options, Control &control);

/// Adds the counters of one solve to `totals`.
void add_counters(const Statistics &statistics, Statistics &totals);

} // namespace meptt
