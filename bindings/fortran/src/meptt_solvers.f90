!> The solvers for matrix problems.
module meptt_solvers
  use meptt_c
  use meptt_errors
  use meptt_handles
  use meptt_problems
  use meptt_results
  use meptt_settings
  implicit none
  private
  public :: meptt_solve, meptt_refine, meptt_warm_start, meptt_derivative, start_from, finish
  public :: meptt_path_count, meptt_follow_paths, meptt_merge_paths

  !> Carries pairs from one solve to the next. A solve starts from those that it holds, if any, and
  !> leaves its own in it.
  type :: meptt_warm_start
    private
    type(handle) :: earlier
  contains
    procedure, private :: assign
    generic :: assignment(=) => assign
  end type

  interface meptt_solve
    module procedure solve_problem
  end interface

contains

  subroutine solve_problem(problem, result, options, warm_start, stat, errmsg)
    type(meptt_problem), intent(in) :: problem
    type(meptt_result), intent(out) :: result
    type(meptt_options), intent(in), optional, target :: options
    type(meptt_warm_start), intent(inout), optional :: warm_start
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_problem, c_options, c_result
    integer(c_int32_t) :: status
    call open_problem(problem, c_problem, fault)
    call open_options(options, c_options, fault, problem%parameters())
    call start_from(warm_start, c_options, fault)
    status = MEPTT_OK
    if (fault%ok()) status = c_meptt_solve(c_problem, c_options, c_result)
    call finish(result, c_result, status, fault, warm_start)
    call c_meptt_problem_destroy(c_problem)
    call c_meptt_options_destroy(c_options)
    call report(fault, stat, errmsg)
  end subroutine

  !> Refines a guess into one pair. The guess is a tuple, the right vectors one after another, or both.
  subroutine meptt_refine(problem, result, value, vectors, options, stat, errmsg)
    type(meptt_problem), intent(in) :: problem
    type(meptt_result), intent(out) :: result
    complex(c_double), intent(in), optional :: value(:), vectors(:)
    type(meptt_options), intent(in), optional, target :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: value_re(:), value_im(:), vectors_re(:), vectors_im(:)
    type(failure) :: fault
    type(c_ptr) :: c_problem, c_options, c_result
    integer(c_int32_t) :: status
    integer(c_int64_t) :: m, total
    call open_problem(problem, c_problem, fault)
    call open_options(options, c_options, fault, problem%parameters())
    m = problem%parameters()
    total = sum(problem%sizes())
    if (present(value)) then
      call fault%require(size(value) == m, "the guess's tuple must have m entries")
      value_re = real(value)
      value_im = aimag(value)
    end if
    if (present(vectors)) then
      call fault%require(size(vectors) == total, "the guess's vectors must have sum(sizes) entries")
      vectors_re = real(vectors)
      vectors_im = aimag(vectors)
    end if
    status = MEPTT_OK
    if (fault%ok()) status = c_meptt_refine(c_problem, c_options, value_re, value_im, m, &
                                            vectors_re, vectors_im, total, c_result)
    call finish(result, c_result, status, fault)
    call c_meptt_problem_destroy(c_problem)
    call c_meptt_options_destroy(c_options)
    call report(fault, stat, errmsg)
  end subroutine

  !> slopes(:, k) becomes d(tuple k)/dt for the solve that has left its pairs in `solved`, when its
  !> matrices move at these rates. It is NaN for a defective tuple.
  subroutine meptt_derivative(solved, rates, slopes, stat, errmsg)
    type(meptt_warm_start), intent(in) :: solved
    type(meptt_problem), intent(in) :: rates
    complex(c_double), allocatable, intent(out) :: slopes(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:, :), im(:, :)
    type(failure) :: fault
    type(c_ptr) :: c_rates, c_result
    c_result = address_of(solved%earlier)
    call open_problem(rates, c_rates, fault)
    call fault%require(c_associated(c_result), "no solve has left its pairs in this warm start")
    if (fault%ok()) then
      allocate (re(c_meptt_result_parameters(c_result), c_meptt_result_count(c_result)))
      allocate (im, mold=re)
      call fault%check(c_meptt_result_derivative(c_result, c_rates, re, im, size(re, kind=c_int64_t)))
    end if
    if (fault%ok()) slopes = cmplx(re, im, c_double)
    call c_meptt_problem_destroy(c_rates)
    call report(fault, stat, errmsg)
  end subroutine

  !> The number of paths that the method "paths" follows.
  integer(c_int64_t) function meptt_path_count(problem, stat, errmsg) result(paths)
    type(meptt_problem), intent(in) :: problem
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_problem
    call open_problem(problem, c_problem, fault)
    paths = 0
    if (fault%ok()) paths = c_meptt_path_count(c_problem)
    if (paths < 0) call fault%check(int(paths, c_int32_t))
    call c_meptt_problem_destroy(c_problem)
    call report(fault, stat, errmsg)
  end function

  !> Column k of `ends` becomes the tuple at which path first + k - 1 ends. All shares need the same
  !> seed. A column is NaN if the path needs more work, or was not reached before a stop.
  subroutine meptt_follow_paths(problem, first, ends, options, stat, errmsg)
    type(meptt_problem), intent(in) :: problem
    integer(c_int64_t), intent(in) :: first
    complex(c_double), intent(inout) :: ends(:, :)
    type(meptt_options), intent(in), optional, target :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    type(failure) :: fault
    type(c_ptr) :: c_problem, c_options
    call open_problem(problem, c_problem, fault)
    call open_options(options, c_options, fault, problem%parameters())
    call fault%require(size(ends, 1) == problem%parameters(), "the ends must have m rows")
    call fault%require(first >= 1, "the paths are numbered from 1")
    allocate (re(size(ends, kind=c_int64_t)), im(size(ends, kind=c_int64_t)))
    if (fault%ok()) call fault%check(c_meptt_follow_paths(c_problem, c_options, first - 1, &
                                                          size(ends, 2, c_int64_t), re, im, size(re, 1, c_int64_t)))
    if (fault%ok()) ends = reshape(cmplx(re, im, c_double), shape(ends))
    call c_meptt_problem_destroy(c_problem)
    call c_meptt_options_destroy(c_options)
    call report(fault, stat, errmsg)
  end subroutine

  !> Solves from the ends of all paths, in their order. Each end is checked. A path whose end is NaN,
  !> wrong or a repeat is followed again.
  subroutine meptt_merge_paths(problem, ends, result, options, stat, errmsg)
    type(meptt_problem), intent(in) :: problem
    complex(c_double), intent(in) :: ends(:, :)
    type(meptt_result), intent(out) :: result
    type(meptt_options), intent(in), optional, target :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:, :), im(:, :)
    type(failure) :: fault
    type(c_ptr) :: c_problem, c_options, c_result
    integer(c_int32_t) :: status
    call open_problem(problem, c_problem, fault)
    call open_options(options, c_options, fault, problem%parameters())
    call fault%require(size(ends, 1) == problem%parameters(), "the ends must have m rows")
    allocate (re, source=real(ends))
    allocate (im, source=aimag(ends))
    status = MEPTT_OK
    if (fault%ok()) status = c_meptt_merge_paths(c_problem, c_options, re, im, &
                                                 size(ends, kind=c_int64_t), c_result)
    call finish(result, c_result, status, fault)
    call c_meptt_problem_destroy(c_problem)
    call c_meptt_options_destroy(c_options)
    call report(fault, stat, errmsg)
  end subroutine

  subroutine start_from(warm_start, c_options, fault)
    type(meptt_warm_start), intent(in), optional :: warm_start
    type(c_ptr), intent(in) :: c_options
    type(failure), intent(inout) :: fault
    if (present(warm_start)) &
      call fault%check(c_meptt_options_set_warm_start(c_options, address_of(warm_start%earlier)))
  end subroutine

  !> Copies a solver's C result, and then destroys it or hands it to the warm start.
  subroutine finish(result, c_result, status, fault, warm_start)
    type(meptt_result), intent(out) :: result
    type(c_ptr), intent(in) :: c_result
    integer(c_int32_t), intent(in) :: status
    type(failure), intent(inout) :: fault
    type(meptt_warm_start), intent(inout), optional :: warm_start
    logical :: exists
    call fault%check(status)
    exists = fault%ok()
    call read_result(result, c_result, status, fault)
    if (.not. exists) return
    if (present(warm_start)) then
      call adopt(warm_start%earlier, c_result, c_meptt_result_destroy)
    else
      call c_meptt_result_destroy(c_result)
    end if
  end subroutine

  impure elemental subroutine assign(self, other)
    class(meptt_warm_start), intent(inout) :: self
    type(meptt_warm_start), intent(in) :: other
    call assign_handle(self%earlier, other%earlier)
  end subroutine
end module
