!> Matrix problems: input, questions, results and errors.
module matrix_tests
  use checks
  implicit none
  integer :: calls = 0

contains

  subroutine values_and_vectors()
    type(meptt_result) :: result
    complex(dp) :: w(3, 3), v(2, 2)
    integer :: k
    result = all_pairs(known_problem())
    call check(result%status == MEPTT_OK .and. result%count == 6, "status and count")
    call check(near(pack(result%values, .true.), pack(tuples, .true.)), "closed form")
    call check(all(result%is_real) .and. all(result%backward_errors < 1e-13_dp), "backward errors")
    call check(all(result%error_estimates < 1e-9_dp), "error estimates")
    call check(result%completeness /= MEPTT_SEARCHED .and. len(result%reason) > 0, "completeness")
    call check(result%statistic("pairs_found") >= 6, "statistics")
    do k = 1, 6
      w = a1 - sum(result%values(:, k))*eye(3)
      v = a2 - (result%values(1, k) - result%values(2, k))*eye(2)
      call check(abs(norm2(abs(result%vectors(1)%right(:, k))) - 1) < 1e-12_dp, "unit norm")
      call check(norm2(abs(matmul(w, result%vectors(1)%right(:, k)))) < 1e-12_dp, "residual 1")
      call check(norm2(abs(matmul(v, result%vectors(2)%right(:, k)))) < 1e-12_dp, "residual 2")
      call check(norm2(abs(matmul(conjg(result%vectors(1)%left(:, k)), w))) < 1e-12_dp, "left residual")
    end do
  end subroutine

  subroutine shares_of_paths()
    use, intrinsic :: iso_c_binding, only: c_int64_t
    type(meptt_problem) :: problem
    type(meptt_result) :: result
    type(meptt_options) :: options
    complex(dp) :: ends(2, 6)
    integer :: stat
    character(200) :: message
    problem = known_problem()
    call check(meptt_path_count(problem) == 6, "the number of paths")
    call meptt_follow_paths(problem, 1_c_int64_t, ends(:, 1:2))
    call meptt_follow_paths(problem, 3_c_int64_t, ends(:, 3:6))
    call options%set("count", 6)
    call options%set("target", -100.0_dp)
    call options%set("certify", 1)
    call meptt_merge_paths(problem, ends, result, options)
    call check(near(pack(result%values, .true.), pack(tuples, .true.)), "merged values")
    call check(result%statistic("refinements") < 1, "no path is followed twice")
    call check(all(result%certified) .and. len(result%warning) == 0, "proofs")
    call meptt_follow_paths(problem, 2_c_int64_t, ends, stat=stat, errmsg=message)
    call check_error(stat, message, "does not lie")
  end subroutine

  subroutine kinds_of_input()
    type(meptt_problem) :: problem
    type(meptt_result) :: result
    real(dp) :: padded(6, 4)
    complex(dp), parameter :: i = (0, 1)
    problem = known_problem()
    padded = -1
    padded(1:5:2, 2:4) = a1
    call problem%set_a(1, padded(1:5:2, 2:4))
    call check(near(pack(problem%a(1), .true.), pack(a1, .true.)), "section")
    call problem%set_a(1, meptt_csc([1, 2, 4, 7], [1, 2, 1, 1, 2, 3], [1, 3, 2, 4, 5, 7]*1.0_dp))
    call check(near(pack(problem%a(1), .true.), pack(a1, .true.)), "compressed columns")
    call problem%set_a(1, meptt_csr([1, 4, 6, 7], [1, 2, 3, 2, 3, 3], [1, 2, 4, 3, 5, 7]*i))
    call check(near(pack(problem%a(1)/i, .true.), pack(a1, .true.)), "complex compressed rows")
    call problem%set_a(2, i*a2)
    call meptt_solve(problem, result)
    call check(result%status == MEPTT_FEWER_FOUND .and. result%count == 6, "fewer found")
    call check(near(result%values(:, 6)/i, tuples(:, 6)), "complex matrices")
    call problem%set_b(1, 2, meptt_zero())
    call check(all(abs(problem%b(1, 2)) <= 0) .and. all(problem%sizes() == [3, 2]), "zero matrix")
  end subroutine

  subroutine complex_pair()
    type(meptt_problem) :: problem
    type(meptt_options) :: options
    type(meptt_result) :: result
    real(dp), parameter :: turn(2, 2) = reshape([0, 1, -4, 0], [2, 2]) ! eigenvalues 2i and -2i
    problem = known_problem()
    call problem%set_a(2, turn)
    call options%set("count", 1)
    call options%set("target_imag", 1.0_dp)
    call meptt_solve(problem, result, options)
    call check(.not. result%is_real(1), "complex pair")
    call check(all(abs(result%values(:, 1) - [(0.5_dp, -1), (0.5_dp, 1)]) < 1e-12_dp), "complex tuple")
    associate (x => result%vectors(2)%right(:, 1))
      call check(norm2(abs(matmul(turn, x) - (0, -2)*x)) < 1e-12_dp, "complex residual")
    end associate
  end subroutine

  subroutine questions()
    type(meptt_problem) :: problem
    type(meptt_options) :: options
    type(meptt_result) :: result
    type(meptt_warm_start) :: path
    character(:), allocatable :: method
    integer :: k
    problem = known_problem()
    call options%set_interval(-1.5_dp, 0.75_dp)
    call meptt_solve(problem, result, options)
    call check(near(result%values(2, :), tuples(2, 2:4)), "interval")
    call options%set("count", 1)
    call options%set_target_tuple([5.9_dp, 0.0_dp])
    call meptt_solve(problem, result, options)
    call check(near(result%values(:, 1), tuples(:, 5)), "target tuple")
    call options%set("parameter", 1)
    call options%get("parameter", k)
    call options%get("method", method)
    call check(k == 1 .and. method == "auto", "getters")
    call options%set("target", 0)
    do k = 0, 1
      call problem%set_a(2, a2 + 0.1_dp*k*eye(2))
      call meptt_solve(problem, result, options, warm_start=path)
      call check(near(result%values(:, 1), tuples(:, 3) + [0.05_dp, -0.05_dp]*k), "first parameter")
    end do
    call meptt_refine(known_problem(), result, value=[(4.4_dp, 0), (2.6_dp, 0)])
    call check(near(result%values(:, 1), tuples(:, 6)), "refine a tuple")
    call meptt_refine(known_problem(), result, vectors=cmplx([1.0, 0.01, 0.0, 1.0, 1.01], kind=dp))
    call check(near(result%values(:, 1), tuples(:, 1)), "refine vectors")
  end subroutine

  logical function stop_at_once(step, found, seconds)
    integer, intent(in) :: step, found
    real(dp), intent(in) :: seconds
    calls = calls + 1
    stop_at_once = step >= 0 .and. found >= 0 .and. seconds >= 0
  end function

  subroutine progress()
    type(meptt_options) :: options
    type(meptt_result) :: result
    call options%set_progress(stop_at_once)
    call meptt_solve(known_problem(), result, options)
    call check(calls == 1 .and. result%status == MEPTT_STOPPED, "the callback stops the solve")
  end subroutine

  subroutine errors()
    type(meptt_problem) :: problem
    type(meptt_options) :: options
    type(meptt_result) :: result
    type(meptt_option_entry), allocatable :: list(:)
    character(300) :: message
    integer :: stat
    call meptt_solve(problem, result, stat=stat, errmsg=message)
    call check_error(stat, message, "empty")
    problem = meptt_problem([3, 2])
    call problem%set_a(1, a1, stat)
    call check(stat == 0, "success")
    call meptt_solve(problem, result, stat=stat, errmsg=message)
    call check_error(stat, message, "B(1,1): it is missing")
    call problem%set_a(2, a1, stat, message)
    call check_error(stat, message, "A(2) is 3 by 3")
    call problem%set_b(1, 0, a1, stat, message)
    call check_error(stat, message, "must be 1 to 2")
    call problem%set_a(2, meptt_csc([1, 2, 9], [1, 2], [1.0_dp, 1.0_dp]), stat, message)
    call check_error(stat, message, "fewer indices")
    call options%set("cuont", 3, stat, message)
    call check_error(stat, message, "count")
    call options%set("parameter", 3)
    call meptt_solve(known_problem(), result, options, stat=stat, errmsg=message)
    call check_error(stat, message, "'parameter' is 3; it must be 1 to 2")
    list = meptt_option_list()
    call check(list(1)%name == "count" .and. list(1)%type == MEPTT_OPTION_INT, "option list")
  end subroutine

  !> Valgrind sees what these checks cannot.
  subroutine copies()
    type(meptt_problem) :: first, second
    type(meptt_problem), allocatable :: problems(:)
    type(meptt_result), allocatable :: results(:)
    type(meptt_result) :: result
    first = known_problem()
    second = first
    call second%set_a(2, a2 + 2*eye(2))
    problems = [first, second]
    first = second
    problems = problems(2:1:-1)
    allocate (results(0))
    result = all_pairs(problems(1))
    results = [results, result]
    result = all_pairs(problems(2))
    results = [results, result]
    call check(near(results(1)%values(:, 1), tuples(:, 1) + [1, -1]), "the changed copy")
    call check(near(results(2)%values(:, 1), tuples(:, 1)), "the original")
    call check(results(2)%reason == result%reason, "strings")
  end subroutine
end module

program matrices
  use matrix_tests
  implicit none
  call values_and_vectors()
  call shares_of_paths()
  call kinds_of_input()
  call complex_pair()
  call questions()
  call progress()
  call errors()
  call copies()
end program
