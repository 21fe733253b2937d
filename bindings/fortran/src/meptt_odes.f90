!> Separated differential equations, p y'' + q y' + r y = sum_j lambda_j s_j y. They are a plain
!> value: an origin and a list of changes, which are replayed on a C object for each call.
module meptt_odes
  use meptt_c
  use meptt_errors
  use meptt_problems
  implicit none
  private
  public :: meptt_ode, meptt_coefficient, meptt_complex_coefficient, meptt_analytic_coefficient, ode_from, open_ode

  abstract interface
    real(c_double) function meptt_coefficient(t)
      import
      real(c_double), intent(in) :: t
    end function
    complex(c_double) function meptt_complex_coefficient(t)
      import
      real(c_double), intent(in) :: t
    end function
    !> t is complex only on a rotated end.
    complex(c_double) function meptt_analytic_coefficient(t)
      import
      complex(c_double), intent(in) :: t
    end function
  end interface

  integer, parameter :: DOMAIN = 1, COEFFICIENT = 2, CONDITION = 3, POINTS = 4, FLUX = 5, BREAKS = 6
  integer, parameter :: BLOCH = 7, ROTATION = 8, ROW_TERM = 9, CONDITION_TERM = 10 !< The last two add up.

  !> Sets property `what` of equation i, and of its coefficient or end j. Both count as in C.
  type :: change
    integer :: what, i, j = 0
    integer :: number = 0 !< the kind of condition, the points, or 1 for a half-line or the flux form
    real(c_double) :: reals(2) = 0
    procedure(meptt_coefficient), pointer, nopass :: function => null()
    procedure(meptt_complex_coefficient), pointer, nopass :: complex_function => null()
    integer :: row = 0, unknown = 0, derivative = 0 !< of a term, whose end is in `number`
    procedure(meptt_analytic_coefficient), pointer, nopass :: analytic_function => null()
  end type

  !> Make one with meptt_ode(m). Each equation starts as y'' = 0 with Dirichlet ends.
  type :: meptt_ode
    private
    integer :: m = 0
    character(16) :: origin = "" !< a name in the gallery, with its arguments
    real(c_double), allocatable :: reals(:)
    integer, allocatable :: integers(:)
    type(change), allocatable :: changes(:) !< with one of the kind BREAKS for each breakpoint
    type(meptt_problem) :: terms
  contains
    procedure :: parameters, interval, discretize
    procedure :: set_interval, set_half_line, set_condition, set_points, set_p, set_q, set_r, set_s
    procedure :: set_complex_p, set_complex_q, set_complex_r, set_complex_s, set_flux_form, set_breakpoints
    procedure :: set_bloch, set_rotation, set_terms, add_term, add_to_condition
  end type

  interface meptt_ode
    module procedure create
  end interface

contains

  type(meptt_ode) function create(m, stat, errmsg) result(ode)
    integer, intent(in) :: m
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call ode_from(ode, "", [real(c_double) ::], [m], stat, errmsg)
  end function

  integer(c_int32_t) function construct(origin, x, n, address) result(status)
    character(*), intent(in) :: origin
    real(c_double), intent(in) :: x(:)
    integer, intent(in) :: n(:)
    type(c_ptr), intent(out) :: address
    select case (origin)
    case ("ellipsoid")
      status = c_meptt_gallery_ellipsoid(x(1), x(2), x(3), n(1), n(2), n(3), address)
    case ("baer")
      status = c_meptt_gallery_baer(address)
    case ("mathieu")
      status = c_meptt_gallery_mathieu(x(1), x(2), n(1), n(2), address)
    case ("lame")
      status = c_meptt_gallery_lame(x(1), address)
    case ("four_point")
      status = c_meptt_gallery_four_point(address)
    case ("h2plus")
      status = c_meptt_gallery_h2plus(x(1), int(n(1), c_int64_t), address)
    case default
      status = c_meptt_ode_create(int(n(1), c_int64_t), address)
    end select
  end function

  subroutine ode_from(ode, origin, reals, integers, stat, errmsg)
    type(meptt_ode), intent(out) :: ode
    character(*), intent(in) :: origin
    real(c_double), intent(in) :: reals(:)
    integer, intent(in) :: integers(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(construct(origin, reals, integers, address))
    if (fault%ok()) then
      ode%m = int(c_meptt_ode_parameters(address))
      ode%origin = origin
      ode%reals = reals
      ode%integers = integers
      allocate (ode%changes(0))
    end if
    call c_meptt_ode_destroy(address)
    call report(fault, stat, errmsg)
  end subroutine

  !> m
  pure integer function parameters(self)
    class(meptt_ode), intent(in) :: self
    parameters = self%m
  end function

  !> The lower and the upper end of equation i.
  function interval(self, i, stat, errmsg) result(ends)
    class(meptt_ode), intent(in) :: self
    integer, intent(in) :: i
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: ends(2)
    type(failure) :: fault
    type(c_ptr) :: address
    ends = 0
    call open_ode(self, address, fault)
    call fault%require_index(i, self%m, "the equation index i")
    call fault%check(c_meptt_ode_get_interval(address, i - 1_c_int64_t, ends(1), ends(2)))
    call c_meptt_ode_destroy(address)
    call report(fault, stat, errmsg)
  end function

  !> The collocation matrices, on n points for each equation that has no number of its own.
  type(meptt_problem) function discretize(self, n, stat, errmsg) result(problem)
    class(meptt_ode), intent(in), target :: self
    integer, intent(in) :: n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address, c_problem
    call open_ode(self, address, fault)
    if (fault%ok()) call fault%check(c_meptt_ode_discretize(address, int(n, c_int64_t), c_problem))
    call take_problem(problem, c_problem, fault)
    call c_meptt_ode_destroy(address)
    call report(fault, stat, errmsg)
  end function

  !> Either end may be infinite.
  subroutine set_interval(self, i, lower, upper, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    real(c_double), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, change(DOMAIN, i - 1, reals=[lower, upper]), stat, errmsg)
  end subroutine

  !> From `lower` to infinity, where y decays. `scale` is about the width of the wanted modes.
  subroutine set_half_line(self, i, lower, scale, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    real(c_double), intent(in) :: lower, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, change(DOMAIN, i - 1, number=1, reals=[lower, scale]), stat, errmsg)
  end subroutine

  !> `end` is MEPTT_LOWER_END or MEPTT_UPPER_END. MEPTT_ROBIN means alpha y + beta y' = 0.
  subroutine set_condition(self, i, end, kind, alpha, beta, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i, end, kind
    real(c_double), intent(in), optional :: alpha, beta
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(change) :: new
    new = change(CONDITION, i - 1, end, kind)
    if (present(alpha)) new%reals(1) = alpha
    if (present(beta)) new%reals(2) = beta
    call add(self, new, stat, errmsg)
  end subroutine

  !> The number of Chebyshev points; 0 leaves it to the library.
  subroutine set_points(self, i, n, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i, n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, change(POINTS, i - 1, number=n), stat, errmsg)
  end subroutine

  subroutine set_p(self, i, p, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    procedure(meptt_coefficient) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, coefficient_change(i, MEPTT_P, p), stat, errmsg)
  end subroutine

  subroutine set_q(self, i, q, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    procedure(meptt_coefficient) :: q
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, coefficient_change(i, MEPTT_Q, q), stat, errmsg)
  end subroutine

  subroutine set_r(self, i, r, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    procedure(meptt_coefficient) :: r
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, coefficient_change(i, MEPTT_R, r), stat, errmsg)
  end subroutine

  subroutine set_s(self, i, j, s, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i, j
    procedure(meptt_coefficient) :: s
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    call fault%require_index(j, self%m, "the parameter index j")
    call report(fault, stat, errmsg)
    if (fault%ok()) call add(self, coefficient_change(i, j - 1, s), stat, errmsg)
  end subroutine

  subroutine set_complex_p(self, i, p, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    procedure(meptt_complex_coefficient) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, complex_change(i, MEPTT_P, p), stat, errmsg)
  end subroutine

  subroutine set_complex_q(self, i, q, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    procedure(meptt_complex_coefficient) :: q
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, complex_change(i, MEPTT_Q, q), stat, errmsg)
  end subroutine

  subroutine set_complex_r(self, i, r, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    procedure(meptt_complex_coefficient) :: r
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, complex_change(i, MEPTT_R, r), stat, errmsg)
  end subroutine

  subroutine set_complex_s(self, i, j, s, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i, j
    procedure(meptt_complex_coefficient) :: s
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    call fault%require_index(j, self%m, "the parameter index j")
    call report(fault, stat, errmsg)
    if (fault%ok()) call add(self, complex_change(i, j - 1, s), stat, errmsg)
  end subroutine

  !> If true, the equation is (p y')' + q y' + r y = ..., and p y' is continuous.
  subroutine set_flux_form(self, i, flux_form, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    logical, intent(in) :: flux_form
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, change(FLUX, i - 1, number=merge(1, 0, flux_form)), stat, errmsg)
  end subroutine

  !> Points at which a coefficient may jump or have a narrow feature. They replace the earlier ones.
  subroutine set_breakpoints(self, i, t, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    real(c_double), intent(in) :: t(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    integer :: k
    call open_ode(self, address, fault)
    call fault%require_index(i, self%m, "the equation index i")
    call fault%check(c_meptt_ode_set_breakpoints(address, i - 1_c_int64_t, t, size(t, kind=c_int64_t)))
    call c_meptt_ode_destroy(address)
    if (fault%ok()) self%changes = [pack(self%changes, self%changes%what /= BREAKS .or. self%changes%i /= i - 1), &
                                    (change(BREAKS, i - 1, reals=t(k)), k=1, size(t))]
    call report(fault, stat, errmsg)
  end subroutine

  !> At the upper end, y and its derivatives are `multiplier` times those at the lower.
  subroutine set_bloch(self, i, multiplier, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    complex(c_double), intent(in) :: multiplier
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, change(BLOCH, i - 1, reals=[real(multiplier), aimag(multiplier)]), stat, errmsg)
  end subroutine

  !> Turns the infinite ends into the complex plane, beyond `radius`.
  subroutine set_rotation(self, i, angle, radius, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i
    real(c_double), intent(in) :: angle, radius
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call add(self, change(ROTATION, i - 1, reals=[angle, radius]), stat, errmsg)
  end subroutine

  !> Copies the terms j > m of a problem with m parameters. Its matrices do not matter.
  subroutine set_terms(self, problem, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    type(meptt_problem), intent(in) :: problem
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call open_ode(self, address, fault)
    call send_terms(problem, address, fault)
    call c_meptt_ode_destroy(address)
    if (fault%ok()) self%terms = problem
    call report(fault, stat, errmsg)
  end subroutine

  subroutine send_terms(problem, address, fault)
    type(meptt_problem), intent(in), target :: problem
    type(c_ptr), intent(in) :: address
    type(failure), intent(inout) :: fault
    type(c_ptr) :: c_problem
    call open_empty(problem, c_problem, fault)
    if (fault%ok()) call fault%check(c_meptt_ode_set_terms(address, c_problem))
    call c_meptt_problem_destroy(c_problem)
  end subroutine

  !> Adds factor f_j(lambda) coefficient(t) times a derivative of an unknown to a row, whose sum is 0.
  !> f_j is lambda_j, or for j > m a term of set_terms. What is left out is 1.
  subroutine add_term(self, i, derivative, factor, j, coefficient, row, unknown, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i, derivative
    complex(c_double), intent(in), optional :: factor
    integer, intent(in), optional :: j, row, unknown
    procedure(meptt_analytic_coefficient), optional :: coefficient
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(change) :: new
    new = term_change(ROW_TERM, i, derivative, factor, j, row, unknown)
    if (present(coefficient)) new%analytic_function => coefficient
    call add(self, new, stat, errmsg)
  end subroutine

  !> The same for a condition, at one end. The equation then loses its default Dirichlet ends.
  subroutine add_to_condition(self, i, condition, end, derivative, factor, j, unknown, stat, errmsg)
    class(meptt_ode), intent(inout) :: self
    integer, intent(in) :: i, condition, end, derivative
    complex(c_double), intent(in), optional :: factor
    integer, intent(in), optional :: j, unknown
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(change) :: new
    new = term_change(CONDITION_TERM, i, derivative, factor, j, condition, unknown)
    new%number = end
    call add(self, new, stat, errmsg)
  end subroutine

  type(change) function term_change(what, i, derivative, factor, j, row, unknown) result(new)
    integer, intent(in) :: what, i, derivative
    complex(c_double), intent(in), optional :: factor
    integer, intent(in), optional :: j, row, unknown
    new = change(what, i - 1, MEPTT_A, reals=[1, 0], derivative=derivative)
    if (present(factor)) new%reals = [real(factor), aimag(factor)]
    if (present(j)) new%j = j - 1
    if (present(row)) new%row = row - 1
    if (present(unknown)) new%unknown = unknown - 1
  end function

  type(change) function complex_change(i, j, function) result(new)
    integer, intent(in) :: i, j
    procedure(meptt_complex_coefficient) :: function
    new = change(COEFFICIENT, i - 1, j)
    new%complex_function => function
  end function

  type(change) function coefficient_change(i, j, function) result(new)
    integer, intent(in) :: i, j
    procedure(meptt_coefficient) :: function
    new = change(COEFFICIENT, i - 1, j)
    new%function => function
  end function

  !> Keeps a change once the library has accepted it.
  subroutine add(self, new, stat, errmsg)
    type(meptt_ode), intent(inout) :: self
    type(change), intent(in) :: new
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call open_ode(self, address, fault)
    call fault%require_index(new%i + 1, self%m, "the equation index i")
    call fault%check(send(new, address))
    call c_meptt_ode_destroy(address)
    if (fault%ok()) self%changes = [pack(self%changes, new%what >= ROW_TERM .or. self%changes%what /= new%what .or. &
                                         self%changes%i /= new%i .or. self%changes%j /= new%j), new]
    call report(fault, stat, errmsg)
  end subroutine

  integer(c_int32_t) function send(item, address) result(status)
    type(change), intent(in), target :: item
    type(c_ptr), intent(in) :: address
    integer(c_int64_t) :: i, j, row, unknown
    type(c_funptr) :: callback
    i = item%i
    j = item%j
    row = item%row
    unknown = item%unknown
    select case (item%what)
    case (DOMAIN)
      if (item%number == 0) then
        status = c_meptt_ode_set_interval(address, i, item%reals(1), item%reals(2))
      else
        status = c_meptt_ode_set_half_line(address, i, item%reals(1), item%reals(2))
      end if
    case (COEFFICIENT)
      status = c_meptt_ode_set_coefficient_complex(address, i, j, c_funloc(relay), c_loc(item))
    case (FLUX)
      status = c_meptt_ode_set_flux_form(address, i, item%number)
    case (CONDITION)
      status = c_meptt_ode_set_condition(address, i, item%j, item%number, item%reals(1), item%reals(2))
    case (BLOCH)
      status = c_meptt_ode_set_bloch(address, i, item%reals(1), item%reals(2))
    case (ROTATION)
      status = c_meptt_ode_set_rotation(address, i, item%reals(1), item%reals(2))
    case (ROW_TERM)
      callback = c_null_funptr
      if (associated(item%analytic_function)) callback = c_funloc(relay_batch)
      status = c_meptt_ode_add_term(address, i, row, unknown, item%derivative, j, item%reals(1), item%reals(2), &
                                    callback, c_loc(item))
    case (CONDITION_TERM)
      status = c_meptt_ode_add_to_condition(address, i, row, item%number, unknown, item%derivative, j, &
                                            item%reals(1), item%reals(2))
    case default
      status = c_meptt_ode_set_points(address, i, int(item%number, c_int64_t))
    end select
  end function

  !> Builds the C equations, which refer to `self`. The caller destroys them even after a failure.
  subroutine open_ode(self, address, fault)
    type(meptt_ode), intent(in), target :: self
    type(c_ptr), intent(out) :: address
    type(failure), intent(inout) :: fault
    real(c_double), allocatable :: t(:)
    integer :: k
    address = c_null_ptr
    call fault%require(self%m > 0, "the equations are empty; assign meptt_ode(m) to them")
    if (.not. fault%ok()) return
    call fault%check(construct(self%origin, self%reals, self%integers, address))
    if (self%terms%parameters() > 0) call send_terms(self%terms, address, fault)
    do k = 1, size(self%changes)
      if (self%changes(k)%what /= BREAKS) call fault%check(send(self%changes(k), address))
    end do
    do k = 1, self%m
      t = pack(self%changes%reals(1), self%changes%what == BREAKS .and. self%changes%i == k - 1)
      call fault%check(c_meptt_ode_set_breakpoints(address, k - 1_c_int64_t, t, size(t, kind=c_int64_t)))
    end do
  end subroutine

  subroutine relay(t, data, re, im) bind(c, name="")
    real(c_double), value :: t
    type(c_ptr), value :: data
    real(c_double), intent(inout) :: re, im
    type(change), pointer :: item
    complex(c_double) :: value
    call c_f_pointer(data, item)
    if (associated(item%function)) then
      value = item%function(t)
    else
      value = item%complex_function(t)
    end if
    re = real(value)
    im = aimag(value)
  end subroutine

  subroutine relay_batch(t_re, t_im, count, data, re, im) bind(c, name="")
    real(c_double), intent(in) :: t_re(*), t_im(*)
    integer(c_int64_t), value :: count
    type(c_ptr), value :: data
    real(c_double), intent(inout) :: re(*), im(*)
    type(change), pointer :: item
    complex(c_double) :: value
    integer(c_int64_t) :: k
    call c_f_pointer(data, item)
    do k = 1, count
      value = item%analytic_function(cmplx(t_re(k), t_im(k), c_double))
      re(k) = real(value)
      im(k) = aimag(value)
    end do
  end subroutine
end module
