!> Ready-made problems; meptt/gallery.h describes each. Absent arguments are 0 or .false.
module meptt_gallery
  use meptt_c
  use meptt_errors
  use meptt_odes
  use meptt_problems
  implicit none
  private
  public :: meptt_ellipsoid, meptt_baer, meptt_mathieu, meptt_lame, meptt_four_point, meptt_h2plus
  public :: meptt_random_family, meptt_coupled_family

  real(c_double), parameter :: no_reals(0) = 0
  integer, parameter :: no_integers(0) = 0

contains

  !> Helmholtz's equation in the ellipsoid with semi-axes x < y < z, in the class rho, sigma, tau.
  type(meptt_ode) function meptt_ellipsoid(x, y, z, rho, sigma, tau, stat, errmsg) result(ode)
    real(c_double), intent(in) :: x, y, z
    integer, intent(in), optional :: rho, sigma, tau
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call ode_from(ode, "ellipsoid", [x, y, z], [or_zero(rho), or_zero(sigma), or_zero(tau)], stat, errmsg)
  end function

  !> Baer's wave equations.
  type(meptt_ode) function meptt_baer(stat, errmsg) result(ode)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call ode_from(ode, "baer", no_reals, no_integers, stat, errmsg)
  end function

  !> The elliptic membrane with semi-axes a > b, in one symmetry class.
  type(meptt_ode) function meptt_mathieu(a, b, odd_in_x, odd_in_y, stat, errmsg) result(ode)
    real(c_double), intent(in) :: a, b
    logical, intent(in), optional :: odd_in_x, odd_in_y
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call ode_from(ode, "mathieu", [a, b], [flag(odd_in_x), flag(odd_in_y)], stat, errmsg)
  end function

  !> Lame's equations for the charge at a plate's corner.
  type(meptt_ode) function meptt_lame(angle, stat, errmsg) result(ode)
    real(c_double), intent(in) :: angle
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call ode_from(ode, "lame", [angle], no_integers, stat, errmsg)
  end function

  !> The four-point boundary value problem.
  type(meptt_ode) function meptt_four_point(stat, errmsg) result(ode)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call ode_from(ode, "four_point", no_reals, no_integers, stat, errmsg)
  end function

  !> The hydrogen molecular ion. lambda_2 is the electronic energy in hartree.
  type(meptt_ode) function meptt_h2plus(distance, azimuthal, stat, errmsg) result(ode)
    real(c_double), intent(in) :: distance
    integer, intent(in), optional :: azimuthal
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call ode_from(ode, "h2plus", [distance], [or_zero(azimuthal)], stat, errmsg)
  end function

  !> The paper's random family, with m equations of order n.
  type(meptt_problem) function meptt_random_family(m, n, seed, stat, errmsg) result(problem)
    integer, intent(in) :: m, n
    integer, intent(in), optional :: seed
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_gallery_random(int(m, c_int64_t), int(n, c_int64_t), &
                                           int(or_zero(seed), c_int64_t), address))
    call take_problem(problem, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> Symmetric and definite, with matrices that do not commute.
  type(meptt_problem) function meptt_coupled_family(m, n, seed, stat, errmsg) result(problem)
    integer, intent(in) :: m, n
    integer, intent(in), optional :: seed
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_gallery_coupled(int(m, c_int64_t), int(n, c_int64_t), &
                                           int(or_zero(seed), c_int64_t), address))
    call take_problem(problem, address, fault)
    call report(fault, stat, errmsg)
  end function

  pure integer function or_zero(number)
    integer, intent(in), optional :: number
    or_zero = 0
    if (present(number)) or_zero = number
  end function

  pure integer function flag(switch)
    logical, intent(in), optional :: switch
    flag = 0
    if (present(switch)) flag = merge(1, 0, switch)
  end function
end module
