!> Trains and operators against full arrays.
module train_tests
  use checks
  implicit none

contains

  subroutine arithmetic()
    real(dp), parameter :: full(6) = [1, 2, 3, 5, 7, 11]
    type(meptt_train) :: x, y
    character(200) :: message
    integer :: stat
    x = meptt_train_from_full([2, 3], full, 0.0_dp)
    call check(near([x%entry([2, 2])], [5.0_dp]) .and. near([x%norm()], [norm2(full)]), "entry and norm")
    y = x + (0.0_dp, 1.0_dp)*x
    y = y%round(1e-12_dp)
    call check(all(y%ranks() == [1, 2, 1]) .and. .not. y%is_real(), "round")
    call check(abs(y%dot(x) - (209, -209)) < 1e-10_dp, "dot")
    y = y%orthogonalize(2)
    call check(near([norm2(abs(y%core(1)))**2], [2.0_dp]), "orthogonalize")
    y = meptt_train_from_cores(y%sizes(), y%ranks(), [y%core(1), y%core(2)])
    call check(near(y%full()/(1, 1), full), "cores")
    y = x%add(meptt_train_random([3, 2], [1, 2, 1], 0), stat, message)
    call check_error(stat, message, "mode")
  end subroutine

  subroutine operators()
    type(meptt_operator) :: a, b
    type(meptt_train) :: x
    a = meptt_operator_from_cores([2], [1, 1], [a2])
    b = a
    a = a%adjoint() - 2.0_dp*a + b
    call check(near([a%full()], [transpose(a2) - a2]) .and. near([b%full()], [a2]), "sums")
    a = meptt_operator_outer(meptt_train_rank_one([2], [1, 2]*1.0_dp), meptt_train_rank_one([2], [3, 4]*1.0_dp))
    call check(near([a%full()], [3, 6, 4, 8]*1.0_dp) .and. a%is_real(), "outer product")
    a = meptt_operator_delta(known_problem(), 2) - tuples(2, 1)*meptt_operator_delta(known_problem(), 0)
    a = a%round(1e-14_dp)
    x = a*meptt_train_from_result(all_pairs(known_problem()), 1)
    call check(x%norm() < 1e-12_dp .and. all(a%sizes() == [3, 2]) .and. size(a%ranks()) == 3, "Delta operators")
  end subroutine

  subroutine eigenpairs()
    ! The two matrices have the eigenvalues 1, 3 and 4, 8.
    real(dp), parameter :: s(4) = [2, -1, -1, 2], t(4) = [6, 2, 2, 6]
    type(meptt_operator) :: a
    type(meptt_options) :: options
    type(meptt_spectrum) :: spectrum
    type(meptt_train) :: residual
    a = meptt_operator_from_kronecker([2, 2], 2, [s, eye(2), eye(2), t])
    call options%set("count", 2)
    call a%eigenpairs(spectrum, options)
    residual = a*spectrum%vectors(2) - 7.0_dp*spectrum%vectors(2)
    call check(near(spectrum%values, [5.0_dp, 7.0_dp]) .and. residual%norm() < 1e-9_dp, "eigenpairs")
  end subroutine
end module

program trains
  use train_tests
  implicit none
  call arithmetic()
  call operators()
  call eigenpairs()
end program
