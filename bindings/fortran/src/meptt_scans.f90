!> One question at many values of a physical parameter, with the answers joined into branches.
module meptt_scans
  use meptt_c
  use meptt_errors
  use meptt_odes
  use meptt_problems
  use meptt_results
  use meptt_settings
  implicit none
  private
  public :: meptt_scan, meptt_branch, meptt_event, meptt_problem_at, meptt_ode_at
  public :: meptt_scan_problems, meptt_scan_odes

  !> One mode. At points(k) of the scan its tuple is values(:, k), and it is that result's pairs(k).
  type :: meptt_branch
    integer, allocatable :: points(:), pairs(:)
    complex(c_double), allocatable :: values(:, :) !< (m, size(points))
    !> Their derivatives by the scanned value; allocated with the option "slopes" or "events".
    complex(c_double), allocatable :: slopes(:, :)
  end type

  type :: meptt_event
    integer :: kind = MEPTT_EVENT_EXTREMUM !< or MEPTT_EVENT_MERGE, _ZERO_REAL or _ZERO_IMAG
    real(c_double) :: at = 0 !< the scanned value
    complex(c_double), allocatable :: value(:) !< the tuple there
    integer, allocatable :: branches(:)
  end type

  type :: meptt_scan
    integer :: status = MEPTT_OK !< or MEPTT_FEWER_FOUND, MEPTT_STOPPED, or the error
    !> One for each value. That of a point that failed has the error, and its message as `reason`.
    type(meptt_result), allocatable :: results(:)
    type(meptt_branch), allocatable :: branches(:) !< in the order in which they begin
    type(meptt_event), allocatable :: events(:) !< in the order of the scan, with the option "events"
    character(:), allocatable :: warning !< empty, unless a slope or an event was lost, or a point warns
  end type

  abstract interface
    subroutine meptt_problem_at(value, problem)
      import
      real(c_double), intent(in) :: value
      type(meptt_problem), intent(out) :: problem
    end subroutine
    subroutine meptt_ode_at(value, ode)
      import
      real(c_double), intent(in) :: value
      type(meptt_ode), intent(out) :: ode
    end subroutine
  end interface

  !> One of the two procedures, what it gave last, and the C object that the library has borrowed.
  type :: source
    procedure(meptt_problem_at), pointer, nopass :: problem_at => null()
    procedure(meptt_ode_at), pointer, nopass :: ode_at => null()
    type(meptt_ode) :: ode
    type(c_ptr) :: c_problem = c_null_ptr, c_ode = c_null_ptr
    type(failure), allocatable :: faults(:) !< of each point, and at 0 of the latest call between them
  end type

contains

  subroutine meptt_scan_problems(problem_at, values, scan, options, stat, errmsg)
    procedure(meptt_problem_at) :: problem_at
    real(c_double), intent(in) :: values(:)
    type(meptt_scan), intent(out) :: scan
    type(meptt_options), intent(in), optional, target :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(source), target :: from
    type(meptt_problem) :: first
    from%problem_at => problem_at
    if (size(values) > 0) call problem_at(values(1), first)
    call run(from, first%parameters(), values, scan, options, stat, errmsg)
  end subroutine

  subroutine meptt_scan_odes(ode_at, values, scan, options, stat, errmsg)
    procedure(meptt_ode_at) :: ode_at
    real(c_double), intent(in) :: values(:)
    type(meptt_scan), intent(out) :: scan
    type(meptt_options), intent(in), optional, target :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(source), target :: from
    from%ode_at => ode_at
    if (size(values) > 0) call ode_at(values(1), from%ode)
    call run(from, from%ode%parameters(), values, scan, options, stat, errmsg)
  end subroutine

  subroutine run(from, m, values, scan, options, stat, errmsg)
    type(source), intent(inout), target :: from
    integer, intent(in) :: m
    real(c_double), intent(in) :: values(:)
    type(meptt_scan), intent(inout) :: scan
    type(meptt_options), intent(in), optional, target :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: c_options, c_scan
    integer(c_int64_t) :: count
    count = size(values)
    c_scan = c_null_ptr
    allocate (from%faults(0:count))
    call fault%require(count > 0, "a scan needs at least one value")
    call open_options(options, c_options, fault, m)
    if (fault%ok()) then
      if (associated(from%problem_at)) then
        scan%status = c_meptt_scan_problems(values, count, c_funloc(relay), c_loc(from), c_options, c_scan)
      else
        scan%status = c_meptt_scan_odes(values, count, c_funloc(relay), c_loc(from), c_options, c_scan)
      end if
      if (scan%status < 0) fault = from%faults(1)
      call fault%check(scan%status)
    end if
    if (fault%ok()) call read_scan(scan, c_scan, from%faults(1:))
    if (fault%ok()) call read_events(scan, c_scan, int(m, c_int64_t), fault)
    if (.not. fault%ok()) scan%status = fault%code
    call c_meptt_scan_destroy(c_scan)
    call c_meptt_problem_destroy(from%c_problem)
    call c_meptt_ode_destroy(from%c_ode)
    call c_meptt_options_destroy(c_options)
    call report(fault, stat, errmsg)
  end subroutine

  integer(c_int32_t) function relay(point, value, address, data) result(status) bind(c, name="")
    integer(c_int64_t), value :: point
    real(c_double), value :: value
    type(c_ptr), intent(out) :: address
    type(c_ptr), value :: data
    type(source), pointer :: from
    type(meptt_problem) :: problem
    type(failure) :: none
    call c_f_pointer(data, from)
    from%faults(0) = none
    call c_meptt_problem_destroy(from%c_problem)
    call c_meptt_ode_destroy(from%c_ode)
    if (associated(from%problem_at)) then
      call from%problem_at(value, problem)
      call open_problem(problem, from%c_problem, from%faults(point + 1))
      address = from%c_problem
    else
      call from%ode_at(value, from%ode)
      call open_ode(from%ode, from%c_ode, from%faults(point + 1))
      address = from%c_ode
    end if
    status = from%faults(point + 1)%code
  end function

  subroutine read_scan(scan, address, faults)
    type(meptt_scan), intent(inout) :: scan
    type(c_ptr), intent(in) :: address
    type(failure), intent(inout) :: faults(:)
    type(c_ptr) :: c_result
    integer(c_int64_t) :: pairs(size(faults)), point, b, j
    real(c_double) :: re(size(faults)), im(size(faults))
    integer(c_int32_t) :: status
    integer :: k
    allocate (scan%results(size(faults)), scan%branches(c_meptt_scan_branch_count(address)))
    do point = 1, size(faults)
      status = c_meptt_scan_result(address, point - 1, c_result)
      call faults(point)%check(status)
      call read_result(scan%results(point), c_result, status, faults(point))
      if (.not. faults(point)%ok()) scan%results(point)%reason = faults(point)%message
      call c_meptt_result_destroy(c_result)
    end do
    do b = 1, size(scan%branches)
      status = c_meptt_scan_branch_pairs(address, b - 1, pairs, size(pairs, kind=c_int64_t))
      associate (branch => scan%branches(b))
        branch%points = pack([(k, k=1, size(pairs))], pairs >= 0)
        branch%pairs = int(pairs(branch%points)) + 1
        allocate (branch%values(size(scan%results(branch%points(1))%values, 1), size(branch%points)))
        do k = 1, size(branch%points)
          branch%values(:, k) = scan%results(branch%points(k))%values(:, branch%pairs(k))
        end do
        if (c_meptt_scan_has_slopes(address) /= 1) cycle
        allocate (branch%slopes, mold=branch%values)
        do j = 1, size(branch%values, 1)
          status = c_meptt_scan_branch_slopes(address, b - 1, j - 1, re, im, size(re, kind=c_int64_t))
          branch%slopes(j, :) = cmplx(re(branch%points), im(branch%points), c_double)
        end do
      end associate
    end do
  end subroutine

  subroutine read_events(scan, address, m, fault)
    type(meptt_scan), intent(inout) :: scan
    type(c_ptr), intent(in) :: address
    integer(c_int64_t), intent(in) :: m
    type(failure), intent(inout) :: fault
    integer(c_int64_t), allocatable :: branches(:)
    integer(c_int64_t) :: e, count
    integer(c_int32_t) :: kind
    real(c_double) :: re(m), im(m)
    call from_c(c_meptt_scan_warning(address), scan%warning)
    allocate (scan%events(c_meptt_scan_event_count(address)), branches(size(scan%branches)))
    do e = 1, size(scan%events)
      call fault%check(c_meptt_scan_event(address, e - 1, kind, scan%events(e)%at, count))
      call fault%check(c_meptt_scan_event_value(address, e - 1, re, im, m))
      call fault%check(c_meptt_scan_event_branches(address, e - 1, branches, count))
      scan%events(e)%kind = kind
      scan%events(e)%value = cmplx(re, im, c_double)
      scan%events(e)%branches = int(branches(:count)) + 1
    end do
  end subroutine
end module
