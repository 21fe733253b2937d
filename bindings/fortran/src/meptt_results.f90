!> The pairs that a solve found, copied into Fortran arrays.
module meptt_results
  use meptt_c
  use meptt_errors
  implicit none
  private
  public :: meptt_result, meptt_vectors, meptt_statistic, read_result, read_statistics

  !> The unit vectors of one equation. Column k belongs to pair k.
  type :: meptt_vectors
    complex(c_double), allocatable :: right(:, :), left(:, :)
  end type

  type :: meptt_statistic
    character(32) :: name
    real(c_double) :: value
  end type

  type :: meptt_result
    integer :: status = MEPTT_OK !< or MEPTT_FEWER_FOUND, MEPTT_STOPPED, or the error
    integer :: count = 0
    integer :: completeness = MEPTT_SEARCHED
    character(:), allocatable :: method, reason
    complex(c_double), allocatable :: values(:, :) !< (m, count), nearest first
    type(meptt_vectors), allocatable :: vectors(:) !< one for each equation
    logical, allocatable :: is_real(:) !< (count)
    real(c_double), allocatable :: backward_errors(:) !< (count)
    real(c_double), allocatable :: error_estimates(:, :) !< (m, count)
    integer, allocatable :: multi_indices(:, :) !< (m, count), from 0; allocated if the method has them
    integer, allocatable :: exact_ranks(:), rounded_ranks(:) !< (m + 1); 0 if no sweep ran
    type(meptt_statistic), allocatable :: statistics(:)
    integer, allocatable :: multiplicities(:) !< (count), algebraic
    logical :: singular = .false. !< the problem also has curves of solutions
    logical, allocatable :: certified(:) !< (count); exactly one eigenvalue lies within the errors
    character(:), allocatable :: warning !< empty, unless "auto" has no claim, or the list may mislead
    logical, allocatable :: has_real_value(:) !< (count); every parameter is real within its error
  contains
    procedure :: statistic
  end type

contains

  !> A counter or a time, such as "refinements" or "seconds".
  real(c_double) function statistic(self, name, stat, errmsg)
    class(meptt_result), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    integer :: k
    k = 0
    if (allocated(self%statistics)) k = findloc(self%statistics%name == name, .true., 1)
    call fault%require(k > 0, "the result has no statistic '"//trim(name)//"'; see its `statistics`")
    statistic = 0
    if (fault%ok()) statistic = self%statistics(k)%value
    call report(fault, stat, errmsg)
  end function

  !> Copies the C result that came with `status`, unless there was a failure.
  subroutine read_result(self, address, status, fault)
    type(meptt_result), intent(out) :: self
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: status
    type(failure), intent(inout) :: fault
    integer(c_int64_t), allocatable :: ranks(:)
    integer(c_int64_t) :: i, m
    self%status = merge(status, fault%code, fault%ok())
    if (.not. fault%ok()) return
    m = c_meptt_result_parameters(address)
    self%count = int(c_meptt_result_count(address))
    self%completeness = c_meptt_result_completeness(address)
    self%singular = c_meptt_result_is_singular(address) == 1
    call from_c(c_meptt_result_method(address), self%method)
    call read_message(c_meptt_result_reason(address), self%reason)
    call from_c(c_meptt_result_warning(address), self%warning)
    call read_tuples(self, address, m, fault)
    allocate (self%vectors(c_meptt_result_equations(address)), ranks(m + 1))
    do i = 1, size(self%vectors)
      call read_vectors(self%vectors(i)%right, address, i - 1, MEPTT_RIGHT, fault)
      call read_vectors(self%vectors(i)%left, address, i - 1, MEPTT_LEFT, fault)
    end do
    call fault%check(c_meptt_result_operator_ranks(address, 0_c_int32_t, ranks, m + 1))
    self%exact_ranks = int(ranks)
    call fault%check(c_meptt_result_operator_ranks(address, 1_c_int32_t, ranks, m + 1))
    self%rounded_ranks = int(ranks)
    call read_statistics(self%statistics, c_meptt_result_statistic, address, fault)
  end subroutine

  subroutine read_tuples(self, address, m, fault)
    type(meptt_result), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: m
    type(failure), intent(inout) :: fault
    real(c_double), allocatable :: re(:), im(:)
    integer(c_int64_t), allocatable :: integers(:)
    integer(c_int64_t) :: count
    count = self%count
    allocate (re(m*count), im(m*count), integers(m*count))
    allocate (self%backward_errors(count), self%error_estimates(m, count))
    call fault%check(c_meptt_result_eigenvalues(address, re, im, m*count))
    self%values = reshape(cmplx(re, im, c_double), [m, count])
    call fault%check(c_meptt_result_real_flags(address, integers, count))
    self%is_real = integers(:count) == 1
    call fault%check(c_meptt_result_real_value_flags(address, integers, count))
    self%has_real_value = integers(:count) == 1
    call fault%check(c_meptt_result_certified_flags(address, integers, count))
    self%certified = integers(:count) == 1
    call fault%check(c_meptt_result_multiplicities(address, integers, count))
    self%multiplicities = int(integers(:count))
    call fault%check(c_meptt_result_backward_errors(address, self%backward_errors, count))
    call fault%check(c_meptt_result_error_estimates(address, self%error_estimates, m*count))
    if (c_meptt_result_has_multi_indices(address) /= 1) return
    call fault%check(c_meptt_result_multi_indices(address, integers, m*count))
    self%multi_indices = reshape(int(integers), [m, count])
  end subroutine

  subroutine read_vectors(vectors, address, i, side, fault)
    complex(c_double), allocatable, intent(out) :: vectors(:, :)
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: i
    integer(c_int32_t), intent(in) :: side
    type(failure), intent(inout) :: fault
    real(c_double), allocatable :: re(:), im(:)
    integer(c_int64_t) :: count, n
    n = c_meptt_result_size(address, i)
    if (side == MEPTT_LEFT) n = n + c_meptt_result_parameters(address) - c_meptt_result_equations(address)
    count = c_meptt_result_count(address)
    allocate (re(n*count), im(n*count))
    call fault%check(c_meptt_result_eigenvectors(address, i, side, re, im, n*count))
    vectors = reshape(cmplx(re, im, c_double), [n, count])
  end subroutine

  subroutine read_statistics(statistics, getter, address, fault)
    type(meptt_statistic), allocatable, intent(out) :: statistics(:)
    procedure(c_meptt_result_statistic) :: getter
    type(c_ptr), intent(in) :: address
    type(failure), intent(inout) :: fault
    character(:), allocatable :: name
    type(c_ptr) :: string
    integer(c_int64_t) :: k
    allocate (statistics(c_meptt_statistic_count()))
    do k = 1, size(statistics)
      call fault%check(c_meptt_statistic_describe(k - 1, string))
      call from_c(string, name)
      statistics(k)%name = name
      call fault%check(getter(address, to_c(name), statistics(k)%value))
    end do
  end subroutine
end module
