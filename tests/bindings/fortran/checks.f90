!> What the Fortran tests share: assertions, and a problem whose tuples are known.
module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use meptt
  implicit none

  ! A_1 x = (lambda + mu) x and A_2 y = (lambda - mu) y. A_1 has the eigenvalues 1, 3 and 7, and A_2
  ! has 2 and 5, so each tuple is ((a + b)/2, (a - b)/2).
  real(dp), parameter :: a1(3, 3) = reshape([1, 0, 0, 2, 3, 0, 4, 5, 7], [3, 3])
  real(dp), parameter :: a2(2, 2) = reshape([4, 2, 1, 3], [2, 2])
  !> By ascending mu.
  real(dp), parameter :: tuples(2, 6) = reshape([6, -4, 8, -2, 3, -1, 5, 1, 12, 2, 9, 5], [2, 6])/2.0_dp

  interface near
    module procedure near_real, near_complex
  end interface

contains

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop "failed: "//what
  end subroutine

  subroutine check_error(stat, message, part)
    integer, intent(in) :: stat
    character(*), intent(in) :: message, part
    call check(stat == MEPTT_ERROR_ARGUMENT .and. index(message, part) > 0, part//" in: "//trim(message))
  end subroutine

  logical function near_real(found, expected)
    real(dp), intent(in) :: found(:), expected(:)
    near_real = size(found) == size(expected)
    if (near_real) near_real = all(abs(found - expected) < 1e-9_dp*max(1.0_dp, abs(expected)))
  end function

  logical function near_complex(found, expected)
    complex(dp), intent(in) :: found(:)
    real(dp), intent(in) :: expected(:)
    near_complex = near(real(found), expected) .and. all(abs(aimag(found)) < 1e-9_dp)
  end function

  function eye(n)
    integer, intent(in) :: n
    real(dp) :: eye(n, n)
    integer :: k
    eye = 0
    do k = 1, n
      eye(k, k) = 1
    end do
  end function

  type(meptt_problem) function known_problem() result(problem)
    problem = meptt_problem([3, 2])
    call problem%set_a(1, a1)
    call problem%set_b(1, 1, eye(3))
    call problem%set_b(1, 2, eye(3))
    call problem%set_a(2, a2)
    call problem%set_b(2, 1, eye(2))
    call problem%set_b(2, 2, -eye(2))
  end function

  !> All pairs, by ascending mu.
  type(meptt_result) function all_pairs(problem) result(result)
    type(meptt_problem), intent(in) :: problem
    type(meptt_options) :: options
    call options%set("count", 6)
    call options%set("target", -100)
    call meptt_solve(problem, result, options)
  end function
end module
