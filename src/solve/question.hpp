// The user's question in the scaled parameters, and the pairs that answer it.
#pragma once

#include "mep/found_set.hpp"
#include "solve/options.hpp"

namespace meptt {

/// The user's lambda_j is units[j] times the scaled one.
Query make_query(const Options &options, const Vector<double> &units);

/// The positions of the wanted pairs, in their order. A value that lies on the edge of an interval
/// or a region within its error counts as inside. A wide error counts only in a list that must be
/// complete, and only if the value is no more accurate than that.
Vector<Index> wanted_pairs(const FoundSet &found, const Query &query, bool must_be_complete = true);

} // namespace meptt
