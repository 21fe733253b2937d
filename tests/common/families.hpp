// Seeded problems, as plain matrices. The tests and the benchmarks share them.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/problem.hpp"
#include "support/random.hpp"

namespace meptt::test {

/// matrices[i][l] is A_i for l = 0, and B_ij for l = j + 1.
using Matrices = Vector<Vector<Matrix<Complex>>>;

Problem to_problem(const Matrices &matrices);
Matrices to_matrices(const Problem &problem);

Matrix<Complex> gaussian_matrix(Index n, Random &random, bool complex = false);
/// Hermitian, with a spectrum that is uniform in (lower, upper).
Matrix<Complex> hermitian_matrix(Index n, double lower, double upper, Random &random,
                                 bool complex = false);

/// All entries standard normal: indefinite, with mostly complex eigenvalues.
Matrices gaussian(const Vector<Index> &sizes, Index seed, bool complex = false);
/// Hermitian and definite, with matrices that do not commute.
Matrices coupled(const Vector<Index> &sizes, Index seed, bool complex = false);

/// diagonals[i](k, l) is entry k of the diagonal matrix l of equation i.
using Diagonals = Vector<Matrix<double>>;
/// V diag(d) U with one U and V for each equation, each I + spread * uniform(0, 1).
Matrices hidden(const Diagonals &diagonals, Index seed, double spread = 0.3);
/// The paper's random family, shifted so that the smallest last parameter is 1.
Diagonals random_family(Index m, Index n, Index seed);
/// Three parameters, with diagonals that are uniform about a fixed definite matrix.
Diagonals rand3(Index n, Index seed);

/// Standard normal diagonals, which make an indefinite problem with real eigenvalues.
Diagonals normal_diagonals(const Vector<Index> &sizes, Index seed);

/// The tuple for one position on each diagonal.
Tuple diagonal_tuple(const Diagonals &diagonals, const Vector<Index> &positions);
/// Every tuple.
Vector<Tuple> diagonal_tuples(const Diagonals &diagonals);
/// Every tuple of a definite problem whose last parameter is at most `bound`, provided that it is
/// monotone, as in the two families above. Branch and bound, for sizes that defeat diagonal_tuples.
Vector<Tuple> diagonal_tuples_below(const Diagonals &diagonals, double bound);

} // namespace meptt::test
