!> The solver for differential equations, and their eigenfunctions.
module meptt_ode_modes
  use meptt_c
  use meptt_errors
  use meptt_handles
  use meptt_odes
  use meptt_results
  use meptt_settings
  use meptt_solvers, only: meptt_warm_start, start_from, finish
  implicit none
  private
  public :: meptt_modes, meptt_solve

  !> The eigenfunctions of a solve. Mode k belongs to pair k of its result.
  type :: meptt_modes
    private
    type(handle) :: modes
    integer :: m = 0, count = 0
  contains
    procedure :: points, is_resolved, zeros, evaluate, has_continuum, series, unknowns, select_unknown
    procedure, private :: assign
    generic :: assignment(=) => assign
  end type

  interface meptt_solve
    module procedure solve_ode
  end interface

contains

  !> Answers the question in `options`.
  subroutine solve_ode(ode, result, options, modes, warm_start, stat, errmsg)
    type(meptt_ode), intent(in), target :: ode
    type(meptt_result), intent(out) :: result
    type(meptt_options), intent(in), optional, target :: options
    type(meptt_modes), intent(inout), optional :: modes
    type(meptt_warm_start), intent(inout), optional :: warm_start
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_ode, c_options, c_modes, c_result
    integer(c_int32_t) :: status
    call open_ode(ode, c_ode, fault)
    call open_options(options, c_options, fault, ode%parameters())
    call start_from(warm_start, c_options, fault)
    c_modes = c_null_ptr
    status = MEPTT_OK
    if (fault%ok()) status = c_meptt_ode_solve(c_ode, c_options, c_modes)
    call fault%check(status)
    if (fault%ok()) call fault%check(c_meptt_modes_result(c_modes, c_result))
    call finish(result, c_result, status, fault, warm_start)
    if (present(modes) .and. fault%ok()) then
      call adopt(modes%modes, c_modes, c_meptt_modes_destroy)
      modes%m = ode%parameters()
      modes%count = result%count
    else
      call c_meptt_modes_destroy(c_modes)
    end if
    call c_meptt_ode_destroy(c_ode)
    call c_meptt_options_destroy(c_options)
    call report(fault, stat, errmsg)
  end subroutine

  !> The number of Chebyshev points of each equation.
  function points(self)
    class(meptt_modes), intent(in) :: self
    integer, allocatable :: points(:)
    integer(c_int64_t) :: i
    points = [(int(c_meptt_modes_points(address_of(self%modes), i - 1)), i=1, self%m)]
  end function

  !> The number of unknowns of each equation.
  function unknowns(self)
    class(meptt_modes), intent(in) :: self
    integer, allocatable :: unknowns(:)
    integer(c_int64_t) :: i
    unknowns = [(int(c_meptt_modes_unknowns(address_of(self%modes), i - 1)), i=1, self%m)]
  end function

  !> The same modes, whose factor i is that unknown of a system in place of the first.
  subroutine select_unknown(self, i, unknown, selected, stat, errmsg)
    class(meptt_modes), intent(in) :: self
    integer, intent(in) :: i, unknown
    type(meptt_modes), intent(inout) :: selected
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_modes
    call fault%require_index(i, self%m, "the equation index i")
    if (fault%ok()) call fault%require_index(unknown, &
                                             int(c_meptt_modes_unknowns(address_of(self%modes), i - 1_c_int64_t)), &
                                             "the unknown")
    if (fault%ok()) call fault%check(c_meptt_modes_select_unknown(address_of(self%modes), i - 1_c_int64_t, &
                                                                  unknown - 1_c_int64_t, c_modes))
    if (fault%ok()) then
      call adopt(selected%modes, c_modes, c_meptt_modes_destroy)
      selected%m = self%m
      selected%count = self%count
    end if
    call report(fault, stat, errmsg)
  end subroutine

  !> For each pair, whether the grids resolve it. If not, it may be no mode of the equations.
  function is_resolved(self)
    class(meptt_modes), intent(in) :: self
    logical, allocatable :: is_resolved(:)
    integer(c_int64_t) :: k
    is_resolved = [(c_meptt_modes_is_resolved(address_of(self%modes), k - 1) == 1, k=1, self%count)]
  end function

  !> The sign changes of each factor of the real mode k.
  function zeros(self, k, stat, errmsg)
    class(meptt_modes), intent(in) :: self
    integer, intent(in) :: k
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer, allocatable :: zeros(:)
    type(failure) :: fault
    integer(c_int64_t) :: i
    call fault%require_index(k, self%count, "the mode index k")
    allocate (zeros(self%m))
    do i = 1, self%m
      zeros(i) = int(c_meptt_modes_zeros(address_of(self%modes), k - 1_c_int64_t, i - 1))
      call fault%check(zeros(i))
    end do
    call report(fault, stat, errmsg)
  end function

  !> Factor i of mode k at the points t, or its first or second derivative.
  function evaluate(self, k, i, t, derivative, stat, errmsg) result(y)
    class(meptt_modes), intent(in) :: self
    integer, intent(in) :: k, i
    real(c_double), intent(in) :: t(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double), allocatable :: y(:)
    real(c_double), allocatable :: re(:), im(:)
    type(failure) :: fault
    integer(c_int32_t) :: order
    order = 0
    if (present(derivative)) order = derivative
    allocate (re(size(t)), im(size(t)), source=0.0_c_double)
    call fault%require_index(k, self%count, "the mode index k")
    call fault%require_index(i, self%m, "the equation index i")
    call fault%check(c_meptt_modes_evaluate(address_of(self%modes), k - 1_c_int64_t, i - 1_c_int64_t, &
                                            order, t, re, im, size(t, kind=c_int64_t)))
    y = cmplx(re, im, c_double)
    call report(fault, stat, errmsg)
  end function

  !> Whether a count found a continuous spectrum. If so, it begins at `edge`.
  logical function has_continuum(self, edge)
    class(meptt_modes), intent(in) :: self
    real(c_double), intent(inout), optional :: edge
    has_continuum = c_meptt_modes_continuum(address_of(self%modes), edge) == 1
  end function

  !> The same function as `evaluate` gives, as plain arrays. Between edges(n) and edges(n + 1), it is
  !> the sum over l of coefficients(l, n) T_(l-1)(x), where x runs from -1 to 1. Outside, it is 0.
  subroutine series(self, k, i, edges, coefficients, derivative, stat, errmsg)
    class(meptt_modes), intent(in) :: self
    integer, intent(in) :: k, i
    real(c_double), allocatable, intent(out) :: edges(:)
    complex(c_double), allocatable, intent(out) :: coefficients(:, :)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:, :), im(:, :)
    type(failure) :: fault
    integer(c_int32_t) :: order
    integer(c_int64_t) :: pieces
    order = 0
    if (present(derivative)) order = derivative
    call fault%require_index(k, self%count, "the mode index k")
    call fault%require_index(i, self%m, "the equation index i")
    pieces = c_meptt_modes_series_pieces(address_of(self%modes), k - 1_c_int64_t, i - 1_c_int64_t, order)
    call fault%check(int(pieces))
    if (fault%ok()) then
      allocate (edges(pieces + 1), re(MEPTT_SERIES_TERMS, pieces), im(MEPTT_SERIES_TERMS, pieces), source=0.0_c_double)
      call fault%check(c_meptt_modes_series(address_of(self%modes), k - 1_c_int64_t, i - 1_c_int64_t, &
                                            order, edges, re, im, pieces))
      coefficients = cmplx(re, im, c_double)
    end if
    call report(fault, stat, errmsg)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(meptt_modes), intent(inout) :: self
    type(meptt_modes), intent(in) :: other
    call assign_handle(self%modes, other%modes)
    self%m = other%m
    self%count = other%count
  end subroutine
end module
