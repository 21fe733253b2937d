// Which pair of one point continues which pair of another.
#pragma once

#include "scan/scan.hpp"

namespace meptt {

/// For each pair of `next`, its position in `last`, or -1 if it has just entered. The vectors
/// decide, so a branch keeps its character where values cross. The values decide between pairs
/// whose vectors are alike, and alone where the sizes of the vectors have changed. If both
/// `are_whole` spectra of one length, no pair enters, however far its vector has turned.
Vector<Index> predecessors(const Solved &last, const Solved &next, bool are_whole = false);

/// The same between the pairs of `last` whose branches have ended, and those of `next` that have no
/// link. Two branches meet in a defective tuple, but it has a pair for only one of them.
Vector<Index> resumed(const Solved &last, const Vector<char> &has_ended, const Solved &next,
                      const Vector<Index> &links);

/// The copies of a multiple tuple are any basis of its space, which says nothing about where each
/// branch goes on. This gives each linked copy the shape in that space that is nearest to its
/// predecessor's. Returns whether there was such a copy.
bool orient_copies(const Solved &last, const Vector<Index> &links, Solved &next);

} // namespace meptt
