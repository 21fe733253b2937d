!> Scans of problems and of differential equations.
module scan_tests
  use checks
  implicit none

contains

  !> The eigenvalues t and -t. At t = 2 a matrix is missing.
  subroutine lines(t, problem)
    real(dp), intent(in) :: t
    type(meptt_problem), intent(out) :: problem
    problem = meptt_problem([2])
    call problem%set_a(1, reshape([t, 0.0_dp, 0.0_dp, -t], [2, 2]))
    if (abs(t - 2) > 0.1_dp) call problem%set_b(1, 1, eye(2))
  end subroutine

  !> The eigenvalues are the square roots of t.
  subroutine roots(t, problem)
    real(dp), intent(in) :: t
    type(meptt_problem), intent(out) :: problem
    problem = meptt_problem([2])
    call problem%set_a(1, reshape([0.0_dp, t, 1.0_dp, 0.0_dp], [2, 2]))
    call problem%set_b(1, 1, eye(2))
  end subroutine

  real(dp) function minus_one(t)
    real(dp), intent(in) :: t
    minus_one = -1 + 0*t
  end function

  subroutine string(width, ode)
    real(dp), intent(in) :: width
    type(meptt_ode), intent(out) :: ode
    ode = meptt_ode(1)
    call ode%set_interval(1, 0.0_dp, width*acos(-1.0_dp))
    call ode%set_s(1, 1, minus_one)
  end subroutine
end module

program scans
  use scan_tests
  implicit none
  block
    type(meptt_options) :: options
    type(meptt_scan) :: scan
    character(200) :: message
    integer :: stat
    call options%set("count", 2)
    call options%set("target", -10)
    call meptt_scan_problems(lines, [-1.0_dp, 1.0_dp, 2.0_dp, 3.0_dp], scan, options)
    call check(scan%status == MEPTT_FEWER_FOUND .and. size(scan%branches) == 2, "branches")
    call check(near(scan%branches(1)%values(1, :), [-1.0_dp, 1.0_dp, 3.0_dp]), "a crossing")
    call check(all(scan%branches(1)%points == [1, 2, 4]), "points")
    call check(all(scan%branches(1)%pairs == [1, 2, 2]), "pairs")
    call check_error(scan%results(3)%status, scan%results(3)%reason, "B")

    call meptt_scan_problems(lines, [2.0_dp], scan, options, stat, message)
    call check_error(stat, message, "B")

    call meptt_scan_odes(string, [1.0_dp, 2.0_dp], scan, options)
    call check(near(scan%branches(2)%values(1, :), [4.0_dp, 1.0_dp]), "a string")
  end block
  block
    type(meptt_options) :: options
    type(meptt_scan) :: scan
    type(meptt_problem) :: problem, rates
    type(meptt_result) :: result
    type(meptt_warm_start) :: solved
    complex(dp), allocatable :: slopes(:, :)
    call options%set("count", 2)
    call options%set("events", 1)
    call meptt_scan_problems(roots, [-1.0_dp, 0.25_dp, 1.0_dp], scan, options)
    call check(near(scan%branches(1)%slopes(1, :)*scan%branches(1)%values(1, :), [0.5_dp, 0.5_dp, 0.5_dp]), "slopes")
    call check(size(scan%events) == 1 .and. scan%warning == "", "one event")
    call check(scan%events(1)%kind == MEPTT_EVENT_MERGE .and. abs(scan%events(1)%at) < 1e-14_dp, "a merge")
    call check(all(scan%events(1)%branches == [1, 2]), "its branches")

    call options%set("real_only", 1)
    call options%set("target", 1)
    call roots(4.0_dp, problem)
    call meptt_solve(problem, result, options, solved)
    rates = meptt_problem([2])
    call rates%set_a(1, reshape([0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp], [2, 2]))
    call rates%set_b(1, 1, meptt_zero())
    call meptt_derivative(solved, rates, slopes)
    call check(all(result%has_real_value) .and. near(slopes(1, :), [0.25_dp, -0.25_dp]), "a derivative")
  end block
end program
