// Checks of the arguments that the tensor-train entry points share.
#pragma once

#include "capi/guard.hpp"

namespace meptt::capi {

Vector<Index> read_sizes(Index d, const Index *sizes);
Vector<Index> read_ranks(Index d, const Index *ranks);
/// Returns the rank limit that `max_rank` stands for.
Index read_rounding(double tolerance, Index max_rank);

void require_same_modes(const Vector<Index> &a, const Vector<Index> &b);
void require_no_overflow(bool finite);

/// Refuse what exceeds the default memory limit.
void require_bytes(double bytes, const char *what);
template <class T>
void require_entries(double entries, const char *what) {
  require_bytes(entries * sizeof(T), what);
}

/// The sum of ranks[k] sizes[k]^power ranks[k + 1], as a double because it may overflow.
double core_entries(const Vector<Index> &sizes, const Vector<Index> &ranks, int power);
double product_of(const Vector<Index> &sizes);

/// Calls use(values) with `count` finite values: real ones, unless an imaginary part is not 0.
template <class Result, class Use>
Result with_values(const double *re, const double *im, Index given, double count, Use use) {
  require_entries<Complex>(2 * count, "these values");
  require_length(given, static_cast<Index>(count));
  Vector<Complex> values = read_complex(re, im, static_cast<Index>(count), "re");
  if (!is_real(values))
    return use(std::move(values));
  Vector<double> real = vector_cast<double>(values);
  values = Vector<Complex>();
  return use(std::move(real));
}

/// Writes finite values to two output arrays. im may be NULL if all are real.
void write_values(const Vector<double> &values, double *re, double *im, Index given);
void write_values(const Vector<Complex> &values, double *re, double *im, Index given);

} // namespace meptt::capi
