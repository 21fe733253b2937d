!> Terms that are not monomials, in the equation a = z + f(z).
module term_tests
  use checks
  implicit none

contains

  complex(dp) function square(lambda)
    complex(dp), intent(in) :: lambda(:)
    square = lambda(1)**2
  end function

  subroutine check_roots(problem, a, expected, name)
    type(meptt_problem), intent(inout) :: problem
    real(dp), intent(in) :: a, expected(:)
    character(*), intent(in) :: name
    type(meptt_options) :: options
    type(meptt_result) :: result
    call problem%set_a(1, reshape([a], [1, 1]))
    call problem%set_b(1, 1, reshape([1.0_dp], [1, 1]))
    call problem%set_b(1, 2, reshape([1.0_dp], [1, 1]))
    call options%set_region(-1.0_dp, 20.0_dp, -1.0_dp, 1.0_dp)
    call meptt_solve(problem, result, options)
    call check(result%count == size(expected) .and. result%completeness /= MEPTT_SEARCHED, name)
    call check(near(result%values(1, :), expected), name)
    problem = meptt_problem([1])
  end subroutine

  subroutine each_kind()
    type(meptt_problem) :: problem
    integer :: j, stat
    problem = meptt_problem([1])
    call problem%add_exp(1.0_dp, parameter=2, stat=stat)
    call check(stat == MEPTT_ERROR_ARGUMENT, "a parameter that the problem lacks")
    call problem%add_exp(1.0_dp, j)
    call check(j == 2, "the index of the term")
    call check_roots(problem, 0.0_dp, [-0.5671432904097838_dp], "exp")
    call problem%add_rational([2.0_dp], [0.0_dp, 1.0_dp])
    call check_roots(problem, 3.0_dp, [1.0_dp, 2.0_dp], "rational")
    call problem%add_power([0.0_dp, 1.0_dp], 0.5_dp)
    call check_roots(problem, 6.0_dp, [4.0_dp], "power")
    call problem%add_power([(0.0_dp, 0.0_dp), (1.0_dp, 0.0_dp)], 0.5_dp, cut=3*acos(-1.0_dp))
    call check_roots(problem, 6.0_dp, [9.0_dp], "the other sheet")
    call problem%add_function(square)
    call check_roots(problem, 6.0_dp, [2.0_dp], "function")
  end subroutine
end module

program terms
  use term_tests
  call each_kind()
end program
