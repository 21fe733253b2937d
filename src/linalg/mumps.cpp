#include "linalg/mumps.hpp"

#include "linalg/large_step.hpp"
#include "support/error.hpp"

#include <numbers>

namespace meptt {
namespace {

// The numbers of MUMPS's manual.
enum Job { start = -1, finish = -2, analysis = 1, factorization = 2, solution = 3 };
enum Icntl {
  errors_unit = 1,
  warnings_unit = 2,
  statistics_unit = 3,
  matching = 6,
  ordering = 7,
  scaling = 8,
  is_untransposed = 9,
  symmetric_strategy = 12,
  spare_percent = 14,
  determinant = 33
};
constexpr int whole_communicator = -987654, given_order = 1, general_symmetric = 2;
constexpr int singular = -10;

bool lacks_workspace(int status) { return status == -8 || status == -9; }

void check(int status) {
  if (status == -5 || status == -7 || status == -13)
    throw std::bad_alloc();
  if (status < 0)
    fail(Fault::numerical, "MUMPS failed with status ", status);
}

/// A pivot is at least this share of its column. MUMPS's own 0.01 allows a growth that costs the
/// eigenvectors their last digits.
constexpr double pivot_threshold = 0.1;

/// KEEP(1): fronts with fewer pivots are merged. A solve spends about a microsecond on each front,
/// which on a plane mesh is most of its time.
constexpr int least_front_pivots = 16;

} // namespace

template <class T>
Mumps<T>::Instance::Instance(bool is_symmetric)
    : std::conditional_t<is_complex<T>, ZMUMPS_STRUC_C, DMUMPS_STRUC_C>{} {
  this->par = 1;
  this->sym = is_symmetric ? general_symmetric : 0;
  this->comm_fortran = whole_communicator;
  check(run(start));
  control(errors_unit) = control(warnings_unit) = control(statistics_unit) = -1;
}

template <class T>
Mumps<T>::Instance::~Instance() {
  run(finish);
}

template <class T>
int Mumps<T>::Instance::run(int task) {
  this->job = task;
  if constexpr (is_complex<T>)
    zmumps_c(this);
  else
    dmumps_c(this);
  return this->infog[0];
}

/// The analysis sees no values, so it serves all matrices alike. They are equilibrated already.
template <class T>
Mumps<T>::Mumps(Input input) : input_(std::move(input)), instance_(input_.is_symmetric) {
  instance_.control(matching) = instance_.control(scaling) = 0;
  instance_.control(ordering) = given_order;
  instance_.control(symmetric_strategy) = instance_.control(determinant) = 1;
  instance_.cntl[0] = pivot_threshold;
  instance_.keep[0] = least_front_pivots;
  instance_.n = static_cast<MUMPS_INT>(input_.steps.size());
  instance_.nnz = length(input_.rows);
  instance_.irn = input_.rows.data();
  instance_.jcn = input_.columns.data();
  instance_.perm_in = input_.steps.data();
  check(instance_.run(analysis));
}

/// Pivots that must wait for a later front need more room than the analysis foresaw.
template <class T>
bool Mumps<T>::factor(Vector<T> &values) {
  constexpr int most_spare_percent = 1'000'000;
  constexpr int usual_spare_percent = 20;
  const double expected_bytes = 1e6 * instance_.info[14];
  instance_.a = reinterpret_cast<decltype(instance_.a)>(values.data());
  MUMPS_INT &spare = instance_.control(spare_percent);
  for (;; spare = 2 * spare + 100) {
    require_bytes(expected_bytes * (100 + spare) / (100 + usual_spare_percent),
                  "a sparse factorisation");
    const int status = instance_.run(factorization);
    if (status == singular)
      return false;
    if (!lacks_workspace(status) || spare > most_spare_percent) {
      check(status);
      return true;
    }
  }
}

template <class T>
void Mumps<T>::solve(View<T> b, Op op) {
  if (b.cols == 0)
    return;
  const auto conjugate_if_adjoint = [&] {
    for (Index j = 0; j < b.cols && is_complex<T> && op == Op::adjoint; ++j)
      for (Index i = 0; i < b.rows; ++i)
        b(i, j) = conjugate(b(i, j));
  };
  conjugate_if_adjoint();
  instance_.control(is_untransposed) = op == Op::none ? 1 : 0;
  instance_.rhs = reinterpret_cast<decltype(instance_.rhs)>(b.data);
  instance_.nrhs = static_cast<MUMPS_INT>(b.cols);
  instance_.lrhs = static_cast<MUMPS_INT>(b.ld);
  check(instance_.run(solution));
  conjugate_if_adjoint();
}

/// It is (RINFOG(12) + i RINFOG(13)) 2^INFOG(34).
template <class T>
Complex Mumps<T>::log_determinant() const {
  return std::log(Complex(instance_.rinfog[11], is_complex<T> ? instance_.rinfog[12] : 0)) +
         std::numbers::ln2 * instance_.infog[33];
}

template <class T>
Index Mumps<T>::negative_pivots() const {
  return instance_.infog[11];
}

template class Mumps<double>;
template class Mumps<Complex>;

} // namespace meptt
