// One instance of the sequential MUMPS, for the files of this folder alone.
#pragma once

#include "linalg/matrix.hpp"

#include <dmumps_c.h>
#include <zmumps_c.h>

namespace meptt {

/// The analysis of one pattern, and its latest factors. The caller holds library_locks().calls for
/// all that is not const, and for the destructor.
template <class T>
class Mumps {
public:
  /// The positions of the entries, and the step at which each unknown goes, all from 1. Entries at
  /// one position are summed, and so are mirror images in a symmetric matrix.
  struct Input {
    Vector<MUMPS_INT> rows, columns, steps;
    bool is_symmetric;
  };
  explicit Mumps(Input input);

  /// False if a pivot is exactly 0.
  bool factor(Vector<T> &values);
  void solve(View<T> b, Op op);
  Complex log_determinant() const;
  /// For a real symmetric matrix.
  Index negative_pivots() const;

private:
  struct Instance : std::conditional_t<is_complex<T>, ZMUMPS_STRUC_C, DMUMPS_STRUC_C> {
    explicit Instance(bool is_symmetric);
    ~Instance();
    Instance(const Instance &) = delete;
    Instance &operator=(const Instance &) = delete;
    /// Returns the status.
    int run(int task);
    /// ICNTL(k), as the manual counts.
    MUMPS_INT &control(int k) { return this->icntl[k - 1]; }
  };

  Input input_;
  Instance instance_;
};

} // namespace meptt
