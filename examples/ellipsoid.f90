! The 20 lowest modes of the ellipsoid with semi-axes 1, 1.5 and 2.
program ellipsoid
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use meptt
  implicit none
  real(dp), parameter :: x = 1, y = 1.5_dp, z = 2
  type(meptt_options) :: options
  type(meptt_result) :: result
  real(dp) :: lambda(3)
  integer :: k

  call options%set("count", 20)
  call meptt_solve(meptt_ellipsoid(x, y, z), result, options)
  print "(2a)", "# the tuple and the frequency, by method ", result%method
  do k = 1, result%count
    lambda = real(result%values(:, k))
    print "(3f17.10, f14.9)", lambda, 2*sqrt(lambda(3)/(z**2 - y**2))
  end do
end program
