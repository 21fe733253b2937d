! The smallest eigenvalue of this pencil is 1.
program consumer
  use meptt
  implicit none
  type(meptt_problem) :: problem
  type(meptt_result) :: result
  problem = meptt_problem([2])
  call problem%set_a(1, reshape([4d0, 2d0, 1d0, 3d0], [2, 2]))
  call problem%set_b(1, 1, reshape([2d0, 0d0, 0d0, 2d0], [2, 2]))
  call meptt_solve(problem, result)
  if (.not. abs(result%values(1, 1) - 1) < 1d-12) error stop "wrong value"
end program
