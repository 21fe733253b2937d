!> Operators on trains, and the lowest eigenpairs of symmetric ones. Arrays come in flat, so
!> [a, b, c] lists three matrices.
module meptt_operators
  use meptt_c
  use meptt_errors
  use meptt_handles
  use meptt_problems
  use meptt_results
  use meptt_settings
  use meptt_trains
  implicit none
  private
  public :: meptt_operator, meptt_operator_from_cores, meptt_operator_from_kronecker
  public :: meptt_operator_delta, meptt_operator_outer, meptt_spectrum

  !> A square matrix in tensor-train form. The operators +, - and * stop the program where add, scale
  !> and apply would set `stat`.
  type :: meptt_operator
    private
    type(handle) :: op
  contains
    procedure :: sizes, ranks, is_real, full, add, scale => scaled, round, adjoint, apply, eigenpairs
    generic :: operator(+) => plus
    generic :: operator(-) => minus
    generic :: operator(*) => real_times, complex_times, times_train
    procedure, private :: plus, minus
    procedure, private, pass(self) :: real_times, complex_times
    procedure, private :: times_train, assign
    generic :: assignment(=) => assign
  end type

  type :: meptt_spectrum
    integer :: status = MEPTT_OK !< or MEPTT_FEWER_FOUND, MEPTT_STOPPED, or the error
    integer :: count = 0
    real(c_double), allocatable :: values(:), residuals(:) !< (count), by ascending value
    type(meptt_train), allocatable :: vectors(:) !< (count), of unit norm
    type(meptt_statistic), allocatable :: statistics(:)
  end type

  !> (sizes, ranks, values): the cores follow one another, and core k is r_k x n_k x n_k x r_(k+1).
  interface meptt_operator_from_cores
    module procedure cores_real, cores_complex
  end interface
  !> (sizes, terms, values): a sum of Kronecker products. Each term lists its matrix for each mode.
  interface meptt_operator_from_kronecker
    module procedure kronecker_real, kronecker_complex
  end interface

contains

  type(meptt_operator) function cores_real(sizes, ranks, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:), ranks(:)
    real(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    new = cores_complex(sizes, ranks, cmplx(values, kind=c_double), stat, errmsg)
  end function

  type(meptt_operator) function cores_complex(sizes, ranks, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:), ranks(:)
    complex(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    type(failure) :: fault
    type(c_ptr) :: address
    call split(values, re, im)
    call require_cores(sizes, ranks, 2, size(values, kind=c_int64_t), fault)
    if (fault%ok()) call fault%check(c_meptt_operator_from_cores(size(sizes, kind=c_int64_t), &
      int(sizes, c_int64_t), int(ranks, c_int64_t), re, im, size(re, kind=c_int64_t), address))
    call take(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  type(meptt_operator) function kronecker_real(sizes, terms, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:), terms
    real(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    new = kronecker_complex(sizes, terms, cmplx(values, kind=c_double), stat, errmsg)
  end function

  type(meptt_operator) function kronecker_complex(sizes, terms, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:), terms
    complex(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    type(failure) :: fault
    type(c_ptr) :: address
    call split(values, re, im)
    call require_length(size(values, kind=c_int64_t), terms*sum(real(sizes, c_double)**2), fault)
    if (fault%ok()) call fault%check(c_meptt_operator_from_kronecker(size(sizes, kind=c_int64_t), &
      int(sizes, c_int64_t), int(terms, c_int64_t), re, im, size(re, kind=c_int64_t), address))
    call take(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> The operator determinant Delta_j for j = 0..m. An eigenvector has Delta_j x = lambda_j Delta_0 x.
  type(meptt_operator) function meptt_operator_delta(problem, j, stat, errmsg) result(new)
    type(meptt_problem), intent(in) :: problem
    integer, intent(in) :: j
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_problem, address
    call open_problem(problem, c_problem, fault)
    if (fault%ok()) call fault%check(c_meptt_operator_delta(c_problem, int(j, c_int64_t), address))
    call take(new, address, fault)
    call c_meptt_problem_destroy(c_problem)
    call report(fault, stat, errmsg)
  end function

  !> x y^H
  type(meptt_operator) function meptt_operator_outer(x, y, stat, errmsg) result(new)
    type(meptt_train), intent(in) :: x, y
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_x, c_y, address
    call open_train(x, c_x, fault)
    call open_train(y, c_y, fault)
    if (fault%ok()) call fault%check(c_meptt_operator_outer(c_x, c_y, address))
    call take(new, address, fault)
    call c_meptt_train_destroy(c_x)
    call c_meptt_train_destroy(c_y)
    call report(fault, stat, errmsg)
  end function

  !> n_1 to n_d
  function sizes(self)
    class(meptt_operator), intent(in) :: self
    integer, allocatable :: sizes(:)
    integer(c_int64_t), allocatable :: list(:)
    allocate (list(c_meptt_operator_modes(address_of(self%op))), sizes(0))
    if (c_meptt_operator_sizes(address_of(self%op), list, size(list, kind=c_int64_t)) >= 0) sizes = int(list)
  end function

  !> r_1 to r_(d+1)
  function ranks(self)
    class(meptt_operator), intent(in) :: self
    integer, allocatable :: ranks(:)
    integer(c_int64_t), allocatable :: list(:)
    allocate (list(c_meptt_operator_modes(address_of(self%op)) + 1), ranks(0))
    if (c_meptt_operator_ranks(address_of(self%op), list, size(list, kind=c_int64_t)) >= 0) ranks = int(list)
  end function

  logical function is_real(self)
    class(meptt_operator), intent(in) :: self
    is_real = c_meptt_operator_is_real(address_of(self%op)) == 1
  end function

  !> The full matrix. Mode 1 runs fastest.
  function full(self, stat, errmsg) result(values)
    class(meptt_operator), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double), allocatable :: values(:, :)
    real(c_double), allocatable :: re(:, :), im(:, :)
    type(failure) :: fault
    integer(c_int64_t) :: length
    integer :: n
    length = c_meptt_operator_full_length(address_of(self%op))
    call fault%check(int(min(length, 0_c_int64_t), c_int32_t))
    n = 0
    if (fault%ok()) n = product(self%sizes())
    allocate (re(n, n), im(n, n))
    if (fault%ok()) call fault%check(c_meptt_operator_full(address_of(self%op), re, im, length))
    values = cmplx(re, im, c_double)
    call report(fault, stat, errmsg)
  end function

  !> The inner ranks add up.
  type(meptt_operator) function add(self, other, stat, errmsg) result(new)
    class(meptt_operator), intent(in) :: self
    type(meptt_operator), intent(in) :: other
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_operator_add(address_of(self%op), address_of(other%op), address))
    call take(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> A multiple.
  type(meptt_operator) function scaled(self, factor, stat, errmsg) result(new)
    class(meptt_operator), intent(in) :: self
    complex(c_double), intent(in) :: factor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_operator_scale(address_of(self%op), real(factor), aimag(factor), address))
    call take(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> Lower ranks, within a relative tolerance in the Frobenius norm unless `max_rank` forbids.
  type(meptt_operator) function round(self, tolerance, max_rank, stat, errmsg) result(new)
    class(meptt_operator), intent(in) :: self
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: max_rank
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_operator_round(address_of(self%op), tolerance, rank_limit(max_rank), address))
    call take(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> The conjugate transpose.
  type(meptt_operator) function adjoint(self, stat, errmsg) result(new)
    class(meptt_operator), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_operator_adjoint(address_of(self%op), address))
    call take(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> The product with a train. The ranks multiply.
  type(meptt_train) function apply(self, x, stat, errmsg) result(new)
    class(meptt_operator), intent(in) :: self
    type(meptt_train), intent(in) :: x
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_x, address
    call open_train(x, c_x, fault)
    if (fault%ok()) call fault%check(c_meptt_operator_apply(address_of(self%op), c_x, address))
    call take_train(new, address, fault)
    call c_meptt_train_destroy(c_x)
    call report(fault, stat, errmsg)
  end function

  !> The `count` smallest eigenpairs of a symmetric or Hermitian operator.
  subroutine eigenpairs(self, spectrum, options, stat, errmsg)
    class(meptt_operator), intent(in) :: self
    type(meptt_spectrum), intent(out) :: spectrum
    type(meptt_options), intent(in), optional, target :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_options, address, vector
    integer(c_int64_t) :: k
    address = c_null_ptr
    call open_options(options, c_options, fault)
    if (fault%ok()) spectrum%status = c_meptt_operator_eigenpairs(address_of(self%op), c_options, address)
    call fault%check(spectrum%status)
    if (fault%ok()) then
      spectrum%count = int(c_meptt_spectrum_count(address))
      allocate (spectrum%values(spectrum%count), spectrum%residuals(spectrum%count))
      allocate (spectrum%vectors(spectrum%count))
      do k = 1, spectrum%count
        call fault%check(c_meptt_spectrum_eigenvalue(address, k - 1, spectrum%values(k)))
        call fault%check(c_meptt_spectrum_residual(address, k - 1, spectrum%residuals(k)))
        if (fault%ok()) call fault%check(c_meptt_spectrum_eigenvector(address, k - 1, vector))
        call take_train(spectrum%vectors(k), vector, fault)
      end do
      call read_statistics(spectrum%statistics, c_meptt_spectrum_statistic, address, fault)
    end if
    call c_meptt_spectrum_destroy(address)
    call c_meptt_options_destroy(c_options)
    call report(fault, stat, errmsg)
  end subroutine

  type(meptt_operator) function plus(self, other)
    class(meptt_operator), intent(in) :: self
    type(meptt_operator), intent(in) :: other
    plus = self%add(other)
  end function

  type(meptt_operator) function minus(self, other)
    class(meptt_operator), intent(in) :: self
    type(meptt_operator), intent(in) :: other
    minus = self%add(other%scale((-1.0_c_double, 0.0_c_double)))
  end function

  type(meptt_operator) function real_times(factor, self)
    real(c_double), intent(in) :: factor
    class(meptt_operator), intent(in) :: self
    real_times = self%scale(cmplx(factor, kind=c_double))
  end function

  type(meptt_operator) function complex_times(factor, self)
    complex(c_double), intent(in) :: factor
    class(meptt_operator), intent(in) :: self
    complex_times = self%scale(factor)
  end function

  type(meptt_train) function times_train(self, x)
    class(meptt_operator), intent(in) :: self
    type(meptt_train), intent(in) :: x
    times_train = self%apply(x)
  end function

  subroutine take(self, address, fault)
    type(meptt_operator), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    type(failure), intent(in) :: fault
    if (fault%ok()) call adopt(self%op, address, c_meptt_operator_destroy)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(meptt_operator), intent(inout) :: self
    type(meptt_operator), intent(in) :: other
    call assign_handle(self%op, other%op)
  end subroutine
end module
