!> The terms that follow the m linear ones of a problem, as plain values.
module meptt_terms
  use meptt_c
  implicit none
  private
  public :: meptt_term_function, term, send_term, MONOMIAL, EXPONENTIAL, RATIONAL, POWER, CALLERS

  abstract interface
    complex(c_double) function meptt_term_function(lambda)
      import
      complex(c_double), intent(in) :: lambda(:)
    end function
  end interface

  integer, parameter :: MONOMIAL = 1, EXPONENTIAL = 2, RATIONAL = 3, POWER = 4, CALLERS = 5

  type :: term
    integer :: kind = MONOMIAL
    integer(c_int64_t) :: parameter = 0 !< counting from 0
    integer(c_int64_t), allocatable :: exponents(:)
    complex(c_double), allocatable :: p(:), q(:) !< p(1) is the rate of an exponential
    real(c_double) :: exponent = 0, cut = 0
    procedure(meptt_term_function), pointer, nopass :: function => null()
  end type

contains

  !> The data of a function is its own address, which outlives any problem.
  integer(c_int32_t) function send_term(self, address) result(status)
    type(term), intent(in) :: self
    type(c_ptr), intent(in) :: address
    select case (self%kind)
    case (MONOMIAL)
      status = c_meptt_problem_add_monomial(address, self%exponents)
    case (EXPONENTIAL)
      status = c_meptt_problem_add_exp(address, self%parameter, real(self%p(1)), aimag(self%p(1)))
    case (RATIONAL)
      status = c_meptt_problem_add_rational(address, self%parameter, real(self%p), aimag(self%p), &
        size(self%p, kind=c_int64_t), real(self%q), aimag(self%q), size(self%q, kind=c_int64_t))
    case (POWER)
      status = c_meptt_problem_add_power(address, self%parameter, real(self%p), aimag(self%p), &
                                         size(self%p, kind=c_int64_t), self%exponent, self%cut)
    case default
      status = c_meptt_problem_add_function(address, c_funloc(relay), transfer(c_funloc(self%function), address))
    end select
  end function

  subroutine relay(value_re, value_im, m, data, re, im) bind(c, name="")
    integer(c_int64_t), value :: m
    real(c_double), intent(in) :: value_re(m), value_im(m)
    type(c_ptr), value :: data
    real(c_double), intent(inout) :: re, im
    procedure(meptt_term_function), pointer :: function
    complex(c_double) :: value
    call c_f_procpointer(transfer(data, c_null_funptr), function)
    value = function(cmplx(value_re, value_im, c_double))
    re = real(value)
    im = aimag(value)
  end subroutine
end module
