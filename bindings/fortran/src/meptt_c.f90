! The C interface as it is. bindings/generate writes this file from the headers.
! Each function has the prefix c_, and an absent optional argument is NULL.
module meptt_c
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int32_t), parameter :: MEPTT_P = -3
  integer(c_int32_t), parameter :: MEPTT_Q = -2
  integer(c_int32_t), parameter :: MEPTT_R = -1
  integer(c_int32_t), parameter :: MEPTT_LOWER_END = 0
  integer(c_int32_t), parameter :: MEPTT_UPPER_END = 1
  integer(c_int32_t), parameter :: MEPTT_DIRICHLET = 0
  integer(c_int32_t), parameter :: MEPTT_NEUMANN = 1
  integer(c_int32_t), parameter :: MEPTT_ROBIN = 2
  integer(c_int32_t), parameter :: MEPTT_BOUNDED = 3
  integer(c_int32_t), parameter :: MEPTT_PERIODIC = 4
  integer(c_int32_t), parameter :: MEPTT_SERIES_TERMS = 24
  integer(c_int32_t), parameter :: MEPTT_OPTION_INT = 0
  integer(c_int32_t), parameter :: MEPTT_OPTION_REAL = 1
  integer(c_int32_t), parameter :: MEPTT_OPTION_STRING = 2
  integer(c_int32_t), parameter :: MEPTT_A = -1
  integer(c_int32_t), parameter :: MEPTT_ROW_MAJOR = 101
  integer(c_int32_t), parameter :: MEPTT_COL_MAJOR = 102
  integer(c_int32_t), parameter :: MEPTT_RIGHT = 0
  integer(c_int32_t), parameter :: MEPTT_LEFT = 1
  integer(c_int32_t), parameter :: MEPTT_SEARCHED = 0
  integer(c_int32_t), parameter :: MEPTT_COUNTED = 1
  integer(c_int32_t), parameter :: MEPTT_EXHAUSTIVE = 2
  integer(c_int32_t), parameter :: MEPTT_EVENT_EXTREMUM = 0
  integer(c_int32_t), parameter :: MEPTT_EVENT_MERGE = 1
  integer(c_int32_t), parameter :: MEPTT_EVENT_ZERO_REAL = 2
  integer(c_int32_t), parameter :: MEPTT_EVENT_ZERO_IMAG = 3
  integer(c_int32_t), parameter :: MEPTT_OK = 0
  integer(c_int32_t), parameter :: MEPTT_FEWER_FOUND = 1
  integer(c_int32_t), parameter :: MEPTT_STOPPED = 2
  integer(c_int32_t), parameter :: MEPTT_ERROR_ARGUMENT = -1
  integer(c_int32_t), parameter :: MEPTT_ERROR_MEMORY = -2
  integer(c_int32_t), parameter :: MEPTT_ERROR_UNSUITABLE = -3
  integer(c_int32_t), parameter :: MEPTT_ERROR_NUMERICAL = -4
  integer(c_int32_t), parameter :: MEPTT_ERROR_INTERNAL = -5

  abstract interface
    function c_meptt_coefficient_callback(t, data) bind(c)
      import
      real(c_double), value :: t
      type(c_ptr), value :: data
      real(c_double) :: c_meptt_coefficient_callback
    end function
    subroutine c_meptt_complex_coefficient_callback(t, data, re, im) bind(c)
      import
      real(c_double), value :: t
      type(c_ptr), value :: data
      real(c_double), intent(inout) :: re
      real(c_double), intent(inout) :: im
    end subroutine
    subroutine c_meptt_batch_coefficient_callback(t_re, t_im, count, data, re, im) bind(c)
      import
      real(c_double), intent(in) :: t_re(*)
      real(c_double), intent(in) :: t_im(*)
      integer(c_int64_t), value :: count
      type(c_ptr), value :: data
      real(c_double), intent(inout) :: re(*)
      real(c_double), intent(inout) :: im(*)
    end subroutine
    function c_meptt_progress_callback(step, found, seconds, data) bind(c)
      import
      integer(c_int64_t), value :: step
      integer(c_int64_t), value :: found
      real(c_double), value :: seconds
      type(c_ptr), value :: data
      integer(c_int32_t) :: c_meptt_progress_callback
    end function
    subroutine c_meptt_term_callback(value_re, value_im, m, data, re, im) bind(c)
      import
      real(c_double), intent(in) :: value_re(*)
      real(c_double), intent(in) :: value_im(*)
      integer(c_int64_t), value :: m
      type(c_ptr), value :: data
      real(c_double), intent(inout) :: re
      real(c_double), intent(inout) :: im
    end subroutine
    function c_meptt_problem_callback(point, value, problem, data) bind(c)
      import
      integer(c_int64_t), value :: point
      real(c_double), value :: value
      type(c_ptr), intent(inout) :: problem
      type(c_ptr), value :: data
      integer(c_int32_t) :: c_meptt_problem_callback
    end function
    function c_meptt_ode_callback(point, value, ode, data) bind(c)
      import
      integer(c_int64_t), value :: point
      real(c_double), value :: value
      type(c_ptr), intent(inout) :: ode
      type(c_ptr), value :: data
      integer(c_int32_t) :: c_meptt_ode_callback
    end function
  end interface

  interface
    function c_meptt_gallery_ellipsoid(x, y, z, rho, sigma, tau, ode) &
        bind(c,name="meptt_gallery_ellipsoid")
      import
      real(c_double), value :: x
      real(c_double), value :: y
      real(c_double), value :: z
      integer(c_int32_t), value :: rho
      integer(c_int32_t), value :: sigma
      integer(c_int32_t), value :: tau
      type(c_ptr), intent(inout), optional :: ode
      integer(c_int32_t) :: c_meptt_gallery_ellipsoid
    end function
    function c_meptt_gallery_baer(ode) bind(c,name="meptt_gallery_baer")
      import
      type(c_ptr), intent(inout), optional :: ode
      integer(c_int32_t) :: c_meptt_gallery_baer
    end function
    function c_meptt_gallery_mathieu(a, b, odd_in_x, odd_in_y, ode) &
        bind(c,name="meptt_gallery_mathieu")
      import
      real(c_double), value :: a
      real(c_double), value :: b
      integer(c_int32_t), value :: odd_in_x
      integer(c_int32_t), value :: odd_in_y
      type(c_ptr), intent(inout), optional :: ode
      integer(c_int32_t) :: c_meptt_gallery_mathieu
    end function
    function c_meptt_gallery_lame(angle, ode) bind(c,name="meptt_gallery_lame")
      import
      real(c_double), value :: angle
      type(c_ptr), intent(inout), optional :: ode
      integer(c_int32_t) :: c_meptt_gallery_lame
    end function
    function c_meptt_gallery_four_point(ode) bind(c,name="meptt_gallery_four_point")
      import
      type(c_ptr), intent(inout), optional :: ode
      integer(c_int32_t) :: c_meptt_gallery_four_point
    end function
    function c_meptt_gallery_h2plus(distance, azimuthal, ode) &
        bind(c,name="meptt_gallery_h2plus")
      import
      real(c_double), value :: distance
      integer(c_int64_t), value :: azimuthal
      type(c_ptr), intent(inout), optional :: ode
      integer(c_int32_t) :: c_meptt_gallery_h2plus
    end function
    function c_meptt_gallery_random(m, n, seed, problem) bind(c,name="meptt_gallery_random")
      import
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: seed
      type(c_ptr), intent(inout), optional :: problem
      integer(c_int32_t) :: c_meptt_gallery_random
    end function
    function c_meptt_gallery_coupled(m, n, seed, problem) bind(c,name="meptt_gallery_coupled")
      import
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: seed
      type(c_ptr), intent(inout), optional :: problem
      integer(c_int32_t) :: c_meptt_gallery_coupled
    end function
    function c_meptt_ode_create(m, ode) bind(c,name="meptt_ode_create")
      import
      integer(c_int64_t), value :: m
      type(c_ptr), intent(inout), optional :: ode
      integer(c_int32_t) :: c_meptt_ode_create
    end function
    subroutine c_meptt_ode_destroy(ode) bind(c,name="meptt_ode_destroy")
      import
      type(c_ptr), value :: ode
    end subroutine
    function c_meptt_ode_parameters(ode) bind(c,name="meptt_ode_parameters")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t) :: c_meptt_ode_parameters
    end function
    function c_meptt_ode_set_interval(ode, i, lower, upper) &
        bind(c,name="meptt_ode_set_interval")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int32_t) :: c_meptt_ode_set_interval
    end function
    function c_meptt_ode_set_half_line(ode, i, lower, scale) &
        bind(c,name="meptt_ode_set_half_line")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      real(c_double), value :: lower
      real(c_double), value :: scale
      integer(c_int32_t) :: c_meptt_ode_set_half_line
    end function
    function c_meptt_ode_get_interval(ode, i, lower, upper) &
        bind(c,name="meptt_ode_get_interval")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      real(c_double), intent(inout), optional :: lower
      real(c_double), intent(inout), optional :: upper
      integer(c_int32_t) :: c_meptt_ode_get_interval
    end function
    function c_meptt_ode_set_coefficient(ode, i, j, callback, data) &
        bind(c,name="meptt_ode_set_coefficient")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: j
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      integer(c_int32_t) :: c_meptt_ode_set_coefficient
    end function
    function c_meptt_ode_set_coefficient_complex(ode, i, j, callback, data) &
        bind(c,name="meptt_ode_set_coefficient_complex")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: j
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      integer(c_int32_t) :: c_meptt_ode_set_coefficient_complex
    end function
    function c_meptt_ode_set_flux_form(ode, i, flux_form) bind(c,name="meptt_ode_set_flux_form")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      integer(c_int32_t), value :: flux_form
      integer(c_int32_t) :: c_meptt_ode_set_flux_form
    end function
    function c_meptt_ode_set_breakpoints(ode, i, t, count) &
        bind(c,name="meptt_ode_set_breakpoints")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      real(c_double), intent(in), optional :: t(*)
      integer(c_int64_t), value :: count
      integer(c_int32_t) :: c_meptt_ode_set_breakpoints
    end function
    function c_meptt_ode_set_condition(ode, i, end, kind, alpha, beta) &
        bind(c,name="meptt_ode_set_condition")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      integer(c_int32_t), value :: end
      integer(c_int32_t), value :: kind
      real(c_double), value :: alpha
      real(c_double), value :: beta
      integer(c_int32_t) :: c_meptt_ode_set_condition
    end function
    function c_meptt_ode_set_bloch(ode, i, re, im) bind(c,name="meptt_ode_set_bloch")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      real(c_double), value :: re
      real(c_double), value :: im
      integer(c_int32_t) :: c_meptt_ode_set_bloch
    end function
    function c_meptt_ode_add_term(ode, i, row, unknown, derivative, j, re, im, callback, data) &
        bind(c,name="meptt_ode_add_term")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: row
      integer(c_int64_t), value :: unknown
      integer(c_int32_t), value :: derivative
      integer(c_int64_t), value :: j
      real(c_double), value :: re
      real(c_double), value :: im
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      integer(c_int32_t) :: c_meptt_ode_add_term
    end function
    function c_meptt_ode_add_to_condition(ode, i, condition, end, unknown, derivative, j, re, &
        im) bind(c,name="meptt_ode_add_to_condition")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: condition
      integer(c_int32_t), value :: end
      integer(c_int64_t), value :: unknown
      integer(c_int32_t), value :: derivative
      integer(c_int64_t), value :: j
      real(c_double), value :: re
      real(c_double), value :: im
      integer(c_int32_t) :: c_meptt_ode_add_to_condition
    end function
    function c_meptt_ode_set_terms(ode, problem) bind(c,name="meptt_ode_set_terms")
      import
      type(c_ptr), value :: ode
      type(c_ptr), value :: problem
      integer(c_int32_t) :: c_meptt_ode_set_terms
    end function
    function c_meptt_ode_set_rotation(ode, i, angle, radius) &
        bind(c,name="meptt_ode_set_rotation")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      real(c_double), value :: angle
      real(c_double), value :: radius
      integer(c_int32_t) :: c_meptt_ode_set_rotation
    end function
    function c_meptt_ode_set_points(ode, i, n) bind(c,name="meptt_ode_set_points")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: n
      integer(c_int32_t) :: c_meptt_ode_set_points
    end function
    function c_meptt_ode_discretize(ode, n, problem) bind(c,name="meptt_ode_discretize")
      import
      type(c_ptr), value :: ode
      integer(c_int64_t), value :: n
      type(c_ptr), intent(inout), optional :: problem
      integer(c_int32_t) :: c_meptt_ode_discretize
    end function
    function c_meptt_ode_solve(ode, options, modes) bind(c,name="meptt_ode_solve")
      import
      type(c_ptr), value :: ode
      type(c_ptr), value :: options
      type(c_ptr), intent(inout), optional :: modes
      integer(c_int32_t) :: c_meptt_ode_solve
    end function
    subroutine c_meptt_modes_destroy(modes) bind(c,name="meptt_modes_destroy")
      import
      type(c_ptr), value :: modes
    end subroutine
    function c_meptt_modes_result(modes, result) bind(c,name="meptt_modes_result")
      import
      type(c_ptr), value :: modes
      type(c_ptr), intent(inout), optional :: result
      integer(c_int32_t) :: c_meptt_modes_result
    end function
    function c_meptt_modes_count(modes) bind(c,name="meptt_modes_count")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t) :: c_meptt_modes_count
    end function
    function c_meptt_modes_points(modes, i) bind(c,name="meptt_modes_points")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: i
      integer(c_int64_t) :: c_meptt_modes_points
    end function
    function c_meptt_modes_unknowns(modes, i) bind(c,name="meptt_modes_unknowns")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: i
      integer(c_int64_t) :: c_meptt_modes_unknowns
    end function
    function c_meptt_modes_select_unknown(modes, i, unknown, selected) &
        bind(c,name="meptt_modes_select_unknown")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: unknown
      type(c_ptr), intent(inout), optional :: selected
      integer(c_int32_t) :: c_meptt_modes_select_unknown
    end function
    function c_meptt_modes_is_resolved(modes, k) bind(c,name="meptt_modes_is_resolved")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: k
      integer(c_int32_t) :: c_meptt_modes_is_resolved
    end function
    function c_meptt_modes_continuum(modes, edge) bind(c,name="meptt_modes_continuum")
      import
      type(c_ptr), value :: modes
      real(c_double), intent(inout), optional :: edge
      integer(c_int32_t) :: c_meptt_modes_continuum
    end function
    function c_meptt_modes_zeros(modes, k, i) bind(c,name="meptt_modes_zeros")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: k
      integer(c_int64_t), value :: i
      integer(c_int64_t) :: c_meptt_modes_zeros
    end function
    function c_meptt_modes_evaluate(modes, k, i, derivative, t, re, im, count) &
        bind(c,name="meptt_modes_evaluate")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: k
      integer(c_int64_t), value :: i
      integer(c_int32_t), value :: derivative
      real(c_double), intent(in), optional :: t(*)
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: count
      integer(c_int32_t) :: c_meptt_modes_evaluate
    end function
    function c_meptt_modes_series_pieces(modes, k, i, derivative) &
        bind(c,name="meptt_modes_series_pieces")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: k
      integer(c_int64_t), value :: i
      integer(c_int32_t), value :: derivative
      integer(c_int64_t) :: c_meptt_modes_series_pieces
    end function
    function c_meptt_modes_series(modes, k, i, derivative, edges, re, im, pieces) &
        bind(c,name="meptt_modes_series")
      import
      type(c_ptr), value :: modes
      integer(c_int64_t), value :: k
      integer(c_int64_t), value :: i
      integer(c_int32_t), value :: derivative
      real(c_double), intent(inout), optional :: edges(*)
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: pieces
      integer(c_int32_t) :: c_meptt_modes_series
    end function
    function c_meptt_options_create(options) bind(c,name="meptt_options_create")
      import
      type(c_ptr), intent(inout), optional :: options
      integer(c_int32_t) :: c_meptt_options_create
    end function
    function c_meptt_options_copy(options, copy) bind(c,name="meptt_options_copy")
      import
      type(c_ptr), value :: options
      type(c_ptr), intent(inout), optional :: copy
      integer(c_int32_t) :: c_meptt_options_copy
    end function
    subroutine c_meptt_options_destroy(options) bind(c,name="meptt_options_destroy")
      import
      type(c_ptr), value :: options
    end subroutine
    function c_meptt_options_set_int(options, name, value) bind(c,name="meptt_options_set_int")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), value :: value
      integer(c_int32_t) :: c_meptt_options_set_int
    end function
    function c_meptt_options_set_real(options, name, value) &
        bind(c,name="meptt_options_set_real")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
      integer(c_int32_t) :: c_meptt_options_set_real
    end function
    function c_meptt_options_set_string(options, name, value) &
        bind(c,name="meptt_options_set_string")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      character(kind=c_char), intent(in) :: value(*)
      integer(c_int32_t) :: c_meptt_options_set_string
    end function
    function c_meptt_options_get_int(options, name, value) bind(c,name="meptt_options_get_int")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), intent(inout), optional :: value
      integer(c_int32_t) :: c_meptt_options_get_int
    end function
    function c_meptt_options_get_real(options, name, value) &
        bind(c,name="meptt_options_get_real")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(inout), optional :: value
      integer(c_int32_t) :: c_meptt_options_get_real
    end function
    function c_meptt_options_get_string(options, name, value) &
        bind(c,name="meptt_options_get_string")
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(inout), optional :: value
      integer(c_int32_t) :: c_meptt_options_get_string
    end function
    function c_meptt_option_count() bind(c,name="meptt_option_count")
      import
      integer(c_int64_t) :: c_meptt_option_count
    end function
    function c_meptt_option_describe(index, name, type, default_value, range, description) &
        bind(c,name="meptt_option_describe")
      import
      integer(c_int64_t), value :: index
      type(c_ptr), intent(inout), optional :: name
      integer(c_int32_t), intent(inout), optional :: type
      type(c_ptr), intent(inout), optional :: default_value
      type(c_ptr), intent(inout), optional :: range
      type(c_ptr), intent(inout), optional :: description
      integer(c_int32_t) :: c_meptt_option_describe
    end function
    function c_meptt_options_set_interval(options, lower, upper) &
        bind(c,name="meptt_options_set_interval")
      import
      type(c_ptr), value :: options
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int32_t) :: c_meptt_options_set_interval
    end function
    function c_meptt_options_set_region(options, re_min, re_max, im_min, im_max) &
        bind(c,name="meptt_options_set_region")
      import
      type(c_ptr), value :: options
      real(c_double), value :: re_min
      real(c_double), value :: re_max
      real(c_double), value :: im_min
      real(c_double), value :: im_max
      integer(c_int32_t) :: c_meptt_options_set_region
    end function
    function c_meptt_options_set_all(options) bind(c,name="meptt_options_set_all")
      import
      type(c_ptr), value :: options
      integer(c_int32_t) :: c_meptt_options_set_all
    end function
    function c_meptt_options_set_multi_index(options, indices, m) &
        bind(c,name="meptt_options_set_multi_index")
      import
      type(c_ptr), value :: options
      integer(c_int64_t), intent(in), optional :: indices(*)
      integer(c_int64_t), value :: m
      integer(c_int32_t) :: c_meptt_options_set_multi_index
    end function
    function c_meptt_options_set_target_tuple(options, re, im, m) &
        bind(c,name="meptt_options_set_target_tuple")
      import
      type(c_ptr), value :: options
      real(c_double), intent(in), optional :: re(*)
      real(c_double), intent(in), optional :: im(*)
      integer(c_int64_t), value :: m
      integer(c_int32_t) :: c_meptt_options_set_target_tuple
    end function
    function c_meptt_options_set_warm_start(options, earlier) &
        bind(c,name="meptt_options_set_warm_start")
      import
      type(c_ptr), value :: options
      type(c_ptr), value :: earlier
      integer(c_int32_t) :: c_meptt_options_set_warm_start
    end function
    function c_meptt_options_set_progress(options, callback, data) &
        bind(c,name="meptt_options_set_progress")
      import
      type(c_ptr), value :: options
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      integer(c_int32_t) :: c_meptt_options_set_progress
    end function
    function c_meptt_problem_create(m, sizes, problem) bind(c,name="meptt_problem_create")
      import
      integer(c_int64_t), value :: m
      integer(c_int64_t), intent(in), optional :: sizes(*)
      type(c_ptr), intent(inout), optional :: problem
      integer(c_int32_t) :: c_meptt_problem_create
    end function
    function c_meptt_problem_create_rectangular(m, columns, problem) &
        bind(c,name="meptt_problem_create_rectangular")
      import
      integer(c_int64_t), value :: m
      integer(c_int64_t), value :: columns
      type(c_ptr), intent(inout), optional :: problem
      integer(c_int32_t) :: c_meptt_problem_create_rectangular
    end function
    subroutine c_meptt_problem_destroy(problem) bind(c,name="meptt_problem_destroy")
      import
      type(c_ptr), value :: problem
    end subroutine
    function c_meptt_problem_add_monomial(problem, exponents, j) &
        bind(c,name="meptt_problem_add_monomial")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), intent(in), optional :: exponents(*)
      integer(c_int64_t), intent(inout), optional :: j
      integer(c_int32_t) :: c_meptt_problem_add_monomial
    end function
    function c_meptt_problem_add_exp(problem, parameter, rate_re, rate_im, j) &
        bind(c,name="meptt_problem_add_exp")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: parameter
      real(c_double), value :: rate_re
      real(c_double), value :: rate_im
      integer(c_int64_t), intent(inout), optional :: j
      integer(c_int32_t) :: c_meptt_problem_add_exp
    end function
    function c_meptt_problem_add_rational(problem, parameter, p_re, p_im, p_length, q_re, q_im, &
        q_length, j) bind(c,name="meptt_problem_add_rational")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: parameter
      real(c_double), intent(in), optional :: p_re(*)
      real(c_double), intent(in), optional :: p_im(*)
      integer(c_int64_t), value :: p_length
      real(c_double), intent(in), optional :: q_re(*)
      real(c_double), intent(in), optional :: q_im(*)
      integer(c_int64_t), value :: q_length
      integer(c_int64_t), intent(inout), optional :: j
      integer(c_int32_t) :: c_meptt_problem_add_rational
    end function
    function c_meptt_problem_add_power(problem, parameter, p_re, p_im, p_length, exponent, cut, &
        j) bind(c,name="meptt_problem_add_power")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: parameter
      real(c_double), intent(in), optional :: p_re(*)
      real(c_double), intent(in), optional :: p_im(*)
      integer(c_int64_t), value :: p_length
      real(c_double), value :: exponent
      real(c_double), value :: cut
      integer(c_int64_t), intent(inout), optional :: j
      integer(c_int32_t) :: c_meptt_problem_add_power
    end function
    function c_meptt_problem_add_function(problem, callback, data, j) &
        bind(c,name="meptt_problem_add_function")
      import
      type(c_ptr), value :: problem
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      integer(c_int64_t), intent(inout), optional :: j
      integer(c_int32_t) :: c_meptt_problem_add_function
    end function
    function c_meptt_problem_parameters(problem) bind(c,name="meptt_problem_parameters")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t) :: c_meptt_problem_parameters
    end function
    function c_meptt_problem_equations(problem) bind(c,name="meptt_problem_equations")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t) :: c_meptt_problem_equations
    end function
    function c_meptt_problem_size(problem, i) bind(c,name="meptt_problem_size")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: i
      integer(c_int64_t) :: c_meptt_problem_size
    end function
    function c_meptt_problem_set_matrix(problem, i, j, layout, values, ld) &
        bind(c,name="meptt_problem_set_matrix")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: j
      integer(c_int32_t), value :: layout
      real(c_double), intent(in), optional :: values(*)
      integer(c_int64_t), value :: ld
      integer(c_int32_t) :: c_meptt_problem_set_matrix
    end function
    function c_meptt_problem_set_matrix_complex(problem, i, j, layout, values, ld) &
        bind(c,name="meptt_problem_set_matrix_complex")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: j
      integer(c_int32_t), value :: layout
      real(c_double), intent(in), optional :: values(*)
      integer(c_int64_t), value :: ld
      integer(c_int32_t) :: c_meptt_problem_set_matrix_complex
    end function
    function c_meptt_problem_set_matrix_sparse(problem, i, j, layout, base, starts, indices, &
        values) bind(c,name="meptt_problem_set_matrix_sparse")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: j
      integer(c_int32_t), value :: layout
      integer(c_int32_t), value :: base
      integer(c_int64_t), intent(in), optional :: starts(*)
      integer(c_int64_t), intent(in), optional :: indices(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t) :: c_meptt_problem_set_matrix_sparse
    end function
    function c_meptt_problem_set_matrix_sparse_complex(problem, i, j, layout, base, starts, &
        indices, values) bind(c,name="meptt_problem_set_matrix_sparse_complex")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: j
      integer(c_int32_t), value :: layout
      integer(c_int32_t), value :: base
      integer(c_int64_t), intent(in), optional :: starts(*)
      integer(c_int64_t), intent(in), optional :: indices(*)
      real(c_double), intent(in), optional :: values(*)
      integer(c_int32_t) :: c_meptt_problem_set_matrix_sparse_complex
    end function
    function c_meptt_problem_get_matrix(problem, i, j, layout, re, im, ld) &
        bind(c,name="meptt_problem_get_matrix")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: i
      integer(c_int64_t), value :: j
      integer(c_int32_t), value :: layout
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: ld
      integer(c_int32_t) :: c_meptt_problem_get_matrix
    end function
    subroutine c_meptt_result_destroy(result) bind(c,name="meptt_result_destroy")
      import
      type(c_ptr), value :: result
    end subroutine
    function c_meptt_result_count(result) bind(c,name="meptt_result_count")
      import
      type(c_ptr), value :: result
      integer(c_int64_t) :: c_meptt_result_count
    end function
    function c_meptt_result_completeness(result) bind(c,name="meptt_result_completeness")
      import
      type(c_ptr), value :: result
      integer(c_int32_t) :: c_meptt_result_completeness
    end function
    function c_meptt_result_parameters(result) bind(c,name="meptt_result_parameters")
      import
      type(c_ptr), value :: result
      integer(c_int64_t) :: c_meptt_result_parameters
    end function
    function c_meptt_result_equations(result) bind(c,name="meptt_result_equations")
      import
      type(c_ptr), value :: result
      integer(c_int64_t) :: c_meptt_result_equations
    end function
    function c_meptt_result_size(result, i) bind(c,name="meptt_result_size")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: i
      integer(c_int64_t) :: c_meptt_result_size
    end function
    function c_meptt_result_is_singular(result) bind(c,name="meptt_result_is_singular")
      import
      type(c_ptr), value :: result
      integer(c_int32_t) :: c_meptt_result_is_singular
    end function
    function c_meptt_result_method(result) bind(c,name="meptt_result_method")
      import
      type(c_ptr), value :: result
      type(c_ptr) :: c_meptt_result_method
    end function
    function c_meptt_result_reason(result) bind(c,name="meptt_result_reason")
      import
      type(c_ptr), value :: result
      type(c_ptr) :: c_meptt_result_reason
    end function
    function c_meptt_result_warning(result) bind(c,name="meptt_result_warning")
      import
      type(c_ptr), value :: result
      type(c_ptr) :: c_meptt_result_warning
    end function
    function c_meptt_result_is_real(result, k) bind(c,name="meptt_result_is_real")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      integer(c_int32_t) :: c_meptt_result_is_real
    end function
    function c_meptt_result_has_real_value(result, k) bind(c,name="meptt_result_has_real_value")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      integer(c_int32_t) :: c_meptt_result_has_real_value
    end function
    function c_meptt_result_is_certified(result, k) bind(c,name="meptt_result_is_certified")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      integer(c_int32_t) :: c_meptt_result_is_certified
    end function
    function c_meptt_result_multiplicity(result, k) bind(c,name="meptt_result_multiplicity")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      integer(c_int64_t) :: c_meptt_result_multiplicity
    end function
    function c_meptt_result_eigenvalue(result, k, re, im, length) &
        bind(c,name="meptt_result_eigenvalue")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_eigenvalue
    end function
    function c_meptt_result_eigenvector(result, k, i, side, re, im, length) &
        bind(c,name="meptt_result_eigenvector")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      integer(c_int64_t), value :: i
      integer(c_int32_t), value :: side
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_eigenvector
    end function
    function c_meptt_result_backward_error(result, k, error) &
        bind(c,name="meptt_result_backward_error")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      real(c_double), intent(inout), optional :: error
      integer(c_int32_t) :: c_meptt_result_backward_error
    end function
    function c_meptt_result_error_estimate(result, k, errors, length) &
        bind(c,name="meptt_result_error_estimate")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      real(c_double), intent(inout), optional :: errors(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_error_estimate
    end function
    function c_meptt_result_has_multi_indices(result) &
        bind(c,name="meptt_result_has_multi_indices")
      import
      type(c_ptr), value :: result
      integer(c_int32_t) :: c_meptt_result_has_multi_indices
    end function
    function c_meptt_result_multi_index(result, k, indices, length) &
        bind(c,name="meptt_result_multi_index")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      integer(c_int64_t), intent(inout), optional :: indices(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_multi_index
    end function
    function c_meptt_result_eigenvalues(result, re, im, length) &
        bind(c,name="meptt_result_eigenvalues")
      import
      type(c_ptr), value :: result
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_eigenvalues
    end function
    function c_meptt_result_eigenvectors(result, i, side, re, im, length) &
        bind(c,name="meptt_result_eigenvectors")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: i
      integer(c_int32_t), value :: side
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_eigenvectors
    end function
    function c_meptt_result_real_flags(result, flags, length) &
        bind(c,name="meptt_result_real_flags")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), intent(inout), optional :: flags(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_real_flags
    end function
    function c_meptt_result_real_value_flags(result, flags, length) &
        bind(c,name="meptt_result_real_value_flags")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), intent(inout), optional :: flags(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_real_value_flags
    end function
    function c_meptt_result_certified_flags(result, flags, length) &
        bind(c,name="meptt_result_certified_flags")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), intent(inout), optional :: flags(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_certified_flags
    end function
    function c_meptt_result_multiplicities(result, multiplicities, length) &
        bind(c,name="meptt_result_multiplicities")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), intent(inout), optional :: multiplicities(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_multiplicities
    end function
    function c_meptt_result_backward_errors(result, errors, length) &
        bind(c,name="meptt_result_backward_errors")
      import
      type(c_ptr), value :: result
      real(c_double), intent(inout), optional :: errors(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_backward_errors
    end function
    function c_meptt_result_error_estimates(result, errors, length) &
        bind(c,name="meptt_result_error_estimates")
      import
      type(c_ptr), value :: result
      real(c_double), intent(inout), optional :: errors(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_error_estimates
    end function
    function c_meptt_result_multi_indices(result, indices, length) &
        bind(c,name="meptt_result_multi_indices")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), intent(inout), optional :: indices(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_multi_indices
    end function
    function c_meptt_result_derivative(result, rates, re, im, length) &
        bind(c,name="meptt_result_derivative")
      import
      type(c_ptr), value :: result
      type(c_ptr), value :: rates
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_derivative
    end function
    function c_meptt_result_statistic(result, name, value) bind(c,name="meptt_result_statistic")
      import
      type(c_ptr), value :: result
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(inout), optional :: value
      integer(c_int32_t) :: c_meptt_result_statistic
    end function
    function c_meptt_statistic_count() bind(c,name="meptt_statistic_count")
      import
      integer(c_int64_t) :: c_meptt_statistic_count
    end function
    function c_meptt_statistic_describe(index, name, description) &
        bind(c,name="meptt_statistic_describe")
      import
      integer(c_int64_t), value :: index
      type(c_ptr), intent(inout), optional :: name
      type(c_ptr), intent(inout), optional :: description
      integer(c_int32_t) :: c_meptt_statistic_describe
    end function
    function c_meptt_result_operator_ranks(result, rounded, ranks, length) &
        bind(c,name="meptt_result_operator_ranks")
      import
      type(c_ptr), value :: result
      integer(c_int32_t), value :: rounded
      integer(c_int64_t), intent(inout), optional :: ranks(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_result_operator_ranks
    end function
    function c_meptt_scan_problems(values, count, callback, data, options, scan) &
        bind(c,name="meptt_scan_problems")
      import
      real(c_double), intent(in), optional :: values(*)
      integer(c_int64_t), value :: count
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      type(c_ptr), value :: options
      type(c_ptr), intent(inout), optional :: scan
      integer(c_int32_t) :: c_meptt_scan_problems
    end function
    function c_meptt_scan_odes(values, count, callback, data, options, scan) &
        bind(c,name="meptt_scan_odes")
      import
      real(c_double), intent(in), optional :: values(*)
      integer(c_int64_t), value :: count
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      type(c_ptr), value :: options
      type(c_ptr), intent(inout), optional :: scan
      integer(c_int32_t) :: c_meptt_scan_odes
    end function
    subroutine c_meptt_scan_destroy(scan) bind(c,name="meptt_scan_destroy")
      import
      type(c_ptr), value :: scan
    end subroutine
    function c_meptt_scan_result(scan, point, result) bind(c,name="meptt_scan_result")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), value :: point
      type(c_ptr), intent(inout), optional :: result
      integer(c_int32_t) :: c_meptt_scan_result
    end function
    function c_meptt_scan_statuses(scan, statuses, length) bind(c,name="meptt_scan_statuses")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), intent(inout), optional :: statuses(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_scan_statuses
    end function
    function c_meptt_scan_completeness(scan, completeness, length) &
        bind(c,name="meptt_scan_completeness")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), intent(inout), optional :: completeness(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_scan_completeness
    end function
    function c_meptt_scan_warning(scan) bind(c,name="meptt_scan_warning")
      import
      type(c_ptr), value :: scan
      type(c_ptr) :: c_meptt_scan_warning
    end function
    function c_meptt_scan_branch_count(scan) bind(c,name="meptt_scan_branch_count")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t) :: c_meptt_scan_branch_count
    end function
    function c_meptt_scan_branch_pairs(scan, branch, pairs, length) &
        bind(c,name="meptt_scan_branch_pairs")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), value :: branch
      integer(c_int64_t), intent(inout), optional :: pairs(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_scan_branch_pairs
    end function
    function c_meptt_scan_branch_values(scan, branch, j, re, im, length) &
        bind(c,name="meptt_scan_branch_values")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), value :: branch
      integer(c_int64_t), value :: j
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_scan_branch_values
    end function
    function c_meptt_scan_has_slopes(scan) bind(c,name="meptt_scan_has_slopes")
      import
      type(c_ptr), value :: scan
      integer(c_int32_t) :: c_meptt_scan_has_slopes
    end function
    function c_meptt_scan_branch_slopes(scan, branch, j, re, im, length) &
        bind(c,name="meptt_scan_branch_slopes")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), value :: branch
      integer(c_int64_t), value :: j
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_scan_branch_slopes
    end function
    function c_meptt_scan_event_count(scan) bind(c,name="meptt_scan_event_count")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t) :: c_meptt_scan_event_count
    end function
    function c_meptt_scan_event(scan, event, kind, at, branch_count) &
        bind(c,name="meptt_scan_event")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), value :: event
      integer(c_int32_t), intent(inout), optional :: kind
      real(c_double), intent(inout), optional :: at
      integer(c_int64_t), intent(inout), optional :: branch_count
      integer(c_int32_t) :: c_meptt_scan_event
    end function
    function c_meptt_scan_event_value(scan, event, re, im, length) &
        bind(c,name="meptt_scan_event_value")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), value :: event
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_scan_event_value
    end function
    function c_meptt_scan_event_branches(scan, event, branches, length) &
        bind(c,name="meptt_scan_event_branches")
      import
      type(c_ptr), value :: scan
      integer(c_int64_t), value :: event
      integer(c_int64_t), intent(inout), optional :: branches(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_scan_event_branches
    end function
    function c_meptt_solve(problem, options, result) bind(c,name="meptt_solve")
      import
      type(c_ptr), value :: problem
      type(c_ptr), value :: options
      type(c_ptr), intent(inout), optional :: result
      integer(c_int32_t) :: c_meptt_solve
    end function
    function c_meptt_refine(problem, options, value_re, value_im, value_length, vectors_re, &
        vectors_im, vectors_length, result) bind(c,name="meptt_refine")
      import
      type(c_ptr), value :: problem
      type(c_ptr), value :: options
      real(c_double), intent(in), optional :: value_re(*)
      real(c_double), intent(in), optional :: value_im(*)
      integer(c_int64_t), value :: value_length
      real(c_double), intent(in), optional :: vectors_re(*)
      real(c_double), intent(in), optional :: vectors_im(*)
      integer(c_int64_t), value :: vectors_length
      type(c_ptr), intent(inout), optional :: result
      integer(c_int32_t) :: c_meptt_refine
    end function
    function c_meptt_path_count(problem) bind(c,name="meptt_path_count")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t) :: c_meptt_path_count
    end function
    function c_meptt_follow_paths(problem, options, first, count, re, im, length) &
        bind(c,name="meptt_follow_paths")
      import
      type(c_ptr), value :: problem
      type(c_ptr), value :: options
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: count
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_follow_paths
    end function
    function c_meptt_merge_paths(problem, options, ends_re, ends_im, ends_length, result) &
        bind(c,name="meptt_merge_paths")
      import
      type(c_ptr), value :: problem
      type(c_ptr), value :: options
      real(c_double), intent(in), optional :: ends_re(*)
      real(c_double), intent(in), optional :: ends_im(*)
      integer(c_int64_t), value :: ends_length
      type(c_ptr), intent(inout), optional :: result
      integer(c_int32_t) :: c_meptt_merge_paths
    end function
    function c_meptt_version() bind(c,name="meptt_version")
      import
      type(c_ptr) :: c_meptt_version
    end function
    function c_meptt_last_error() bind(c,name="meptt_last_error")
      import
      type(c_ptr) :: c_meptt_last_error
    end function
    function c_meptt_message_from_one(message) bind(c,name="meptt_message_from_one")
      import
      character(kind=c_char), intent(in) :: message(*)
      type(c_ptr) :: c_meptt_message_from_one
    end function
    function c_meptt_train_from_cores(d, sizes, ranks, re, im, length, train) &
        bind(c,name="meptt_train_from_cores")
      import
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(in), optional :: sizes(*)
      integer(c_int64_t), intent(in), optional :: ranks(*)
      real(c_double), intent(in), optional :: re(*)
      real(c_double), intent(in), optional :: im(*)
      integer(c_int64_t), value :: length
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_from_cores
    end function
    function c_meptt_train_from_full(d, sizes, re, im, length, tolerance, train) &
        bind(c,name="meptt_train_from_full")
      import
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(in), optional :: sizes(*)
      real(c_double), intent(in), optional :: re(*)
      real(c_double), intent(in), optional :: im(*)
      integer(c_int64_t), value :: length
      real(c_double), value :: tolerance
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_from_full
    end function
    function c_meptt_train_rank_one(d, sizes, re, im, length, train) &
        bind(c,name="meptt_train_rank_one")
      import
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(in), optional :: sizes(*)
      real(c_double), intent(in), optional :: re(*)
      real(c_double), intent(in), optional :: im(*)
      integer(c_int64_t), value :: length
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_rank_one
    end function
    function c_meptt_train_random(d, sizes, ranks, seed, train) &
        bind(c,name="meptt_train_random")
      import
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(in), optional :: sizes(*)
      integer(c_int64_t), intent(in), optional :: ranks(*)
      integer(c_int64_t), value :: seed
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_random
    end function
    function c_meptt_train_from_result(result, k, side, train) &
        bind(c,name="meptt_train_from_result")
      import
      type(c_ptr), value :: result
      integer(c_int64_t), value :: k
      integer(c_int32_t), value :: side
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_from_result
    end function
    subroutine c_meptt_train_destroy(train) bind(c,name="meptt_train_destroy")
      import
      type(c_ptr), value :: train
    end subroutine
    function c_meptt_train_modes(train) bind(c,name="meptt_train_modes")
      import
      type(c_ptr), value :: train
      integer(c_int64_t) :: c_meptt_train_modes
    end function
    function c_meptt_train_is_real(train) bind(c,name="meptt_train_is_real")
      import
      type(c_ptr), value :: train
      integer(c_int32_t) :: c_meptt_train_is_real
    end function
    function c_meptt_train_full_length(train) bind(c,name="meptt_train_full_length")
      import
      type(c_ptr), value :: train
      integer(c_int64_t) :: c_meptt_train_full_length
    end function
    function c_meptt_train_sizes(train, sizes, length) bind(c,name="meptt_train_sizes")
      import
      type(c_ptr), value :: train
      integer(c_int64_t), intent(inout), optional :: sizes(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_train_sizes
    end function
    function c_meptt_train_ranks(train, ranks, length) bind(c,name="meptt_train_ranks")
      import
      type(c_ptr), value :: train
      integer(c_int64_t), intent(inout), optional :: ranks(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_train_ranks
    end function
    function c_meptt_train_core(train, k, re, im, length) bind(c,name="meptt_train_core")
      import
      type(c_ptr), value :: train
      integer(c_int64_t), value :: k
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_train_core
    end function
    function c_meptt_train_entry(train, indices, length, re, im) &
        bind(c,name="meptt_train_entry")
      import
      type(c_ptr), value :: train
      integer(c_int64_t), intent(in), optional :: indices(*)
      integer(c_int64_t), value :: length
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int32_t) :: c_meptt_train_entry
    end function
    function c_meptt_train_full(train, re, im, length) bind(c,name="meptt_train_full")
      import
      type(c_ptr), value :: train
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_train_full
    end function
    function c_meptt_train_add(x, y, train) bind(c,name="meptt_train_add")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_add
    end function
    function c_meptt_train_scale(x, re, im, train) bind(c,name="meptt_train_scale")
      import
      type(c_ptr), value :: x
      real(c_double), value :: re
      real(c_double), value :: im
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_scale
    end function
    function c_meptt_train_dot(x, y, re, im) bind(c,name="meptt_train_dot")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int32_t) :: c_meptt_train_dot
    end function
    function c_meptt_train_norm(x, norm) bind(c,name="meptt_train_norm")
      import
      type(c_ptr), value :: x
      real(c_double), intent(inout), optional :: norm
      integer(c_int32_t) :: c_meptt_train_norm
    end function
    function c_meptt_train_orthogonalize(x, centre, train) &
        bind(c,name="meptt_train_orthogonalize")
      import
      type(c_ptr), value :: x
      integer(c_int64_t), value :: centre
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_orthogonalize
    end function
    function c_meptt_train_round(x, tolerance, max_rank, train) bind(c,name="meptt_train_round")
      import
      type(c_ptr), value :: x
      real(c_double), value :: tolerance
      integer(c_int64_t), value :: max_rank
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_train_round
    end function
    function c_meptt_operator_from_cores(d, sizes, ranks, re, im, length, op) &
        bind(c,name="meptt_operator_from_cores")
      import
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(in), optional :: sizes(*)
      integer(c_int64_t), intent(in), optional :: ranks(*)
      real(c_double), intent(in), optional :: re(*)
      real(c_double), intent(in), optional :: im(*)
      integer(c_int64_t), value :: length
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_from_cores
    end function
    function c_meptt_operator_from_kronecker(d, sizes, terms, re, im, length, op) &
        bind(c,name="meptt_operator_from_kronecker")
      import
      integer(c_int64_t), value :: d
      integer(c_int64_t), intent(in), optional :: sizes(*)
      integer(c_int64_t), value :: terms
      real(c_double), intent(in), optional :: re(*)
      real(c_double), intent(in), optional :: im(*)
      integer(c_int64_t), value :: length
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_from_kronecker
    end function
    function c_meptt_operator_delta(problem, l, op) bind(c,name="meptt_operator_delta")
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: l
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_delta
    end function
    function c_meptt_operator_outer(x, y, op) bind(c,name="meptt_operator_outer")
      import
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_outer
    end function
    subroutine c_meptt_operator_destroy(op) bind(c,name="meptt_operator_destroy")
      import
      type(c_ptr), value :: op
    end subroutine
    function c_meptt_operator_modes(op) bind(c,name="meptt_operator_modes")
      import
      type(c_ptr), value :: op
      integer(c_int64_t) :: c_meptt_operator_modes
    end function
    function c_meptt_operator_is_real(op) bind(c,name="meptt_operator_is_real")
      import
      type(c_ptr), value :: op
      integer(c_int32_t) :: c_meptt_operator_is_real
    end function
    function c_meptt_operator_full_length(op) bind(c,name="meptt_operator_full_length")
      import
      type(c_ptr), value :: op
      integer(c_int64_t) :: c_meptt_operator_full_length
    end function
    function c_meptt_operator_sizes(op, sizes, length) bind(c,name="meptt_operator_sizes")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), intent(inout), optional :: sizes(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_operator_sizes
    end function
    function c_meptt_operator_ranks(op, ranks, length) bind(c,name="meptt_operator_ranks")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), intent(inout), optional :: ranks(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_operator_ranks
    end function
    function c_meptt_operator_full(op, re, im, length) bind(c,name="meptt_operator_full")
      import
      type(c_ptr), value :: op
      real(c_double), intent(inout), optional :: re(*)
      real(c_double), intent(inout), optional :: im(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t) :: c_meptt_operator_full
    end function
    function c_meptt_operator_add(a, b, op) bind(c,name="meptt_operator_add")
      import
      type(c_ptr), value :: a
      type(c_ptr), value :: b
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_add
    end function
    function c_meptt_operator_scale(a, re, im, op) bind(c,name="meptt_operator_scale")
      import
      type(c_ptr), value :: a
      real(c_double), value :: re
      real(c_double), value :: im
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_scale
    end function
    function c_meptt_operator_round(a, tolerance, max_rank, op) &
        bind(c,name="meptt_operator_round")
      import
      type(c_ptr), value :: a
      real(c_double), value :: tolerance
      integer(c_int64_t), value :: max_rank
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_round
    end function
    function c_meptt_operator_adjoint(a, op) bind(c,name="meptt_operator_adjoint")
      import
      type(c_ptr), value :: a
      type(c_ptr), intent(inout), optional :: op
      integer(c_int32_t) :: c_meptt_operator_adjoint
    end function
    function c_meptt_operator_apply(a, x, train) bind(c,name="meptt_operator_apply")
      import
      type(c_ptr), value :: a
      type(c_ptr), value :: x
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_operator_apply
    end function
    function c_meptt_operator_eigenpairs(a, options, spectrum) &
        bind(c,name="meptt_operator_eigenpairs")
      import
      type(c_ptr), value :: a
      type(c_ptr), value :: options
      type(c_ptr), intent(inout), optional :: spectrum
      integer(c_int32_t) :: c_meptt_operator_eigenpairs
    end function
    subroutine c_meptt_spectrum_destroy(spectrum) bind(c,name="meptt_spectrum_destroy")
      import
      type(c_ptr), value :: spectrum
    end subroutine
    function c_meptt_spectrum_count(spectrum) bind(c,name="meptt_spectrum_count")
      import
      type(c_ptr), value :: spectrum
      integer(c_int64_t) :: c_meptt_spectrum_count
    end function
    function c_meptt_spectrum_eigenvalue(spectrum, k, value) &
        bind(c,name="meptt_spectrum_eigenvalue")
      import
      type(c_ptr), value :: spectrum
      integer(c_int64_t), value :: k
      real(c_double), intent(inout), optional :: value
      integer(c_int32_t) :: c_meptt_spectrum_eigenvalue
    end function
    function c_meptt_spectrum_residual(spectrum, k, residual) &
        bind(c,name="meptt_spectrum_residual")
      import
      type(c_ptr), value :: spectrum
      integer(c_int64_t), value :: k
      real(c_double), intent(inout), optional :: residual
      integer(c_int32_t) :: c_meptt_spectrum_residual
    end function
    function c_meptt_spectrum_eigenvector(spectrum, k, train) &
        bind(c,name="meptt_spectrum_eigenvector")
      import
      type(c_ptr), value :: spectrum
      integer(c_int64_t), value :: k
      type(c_ptr), intent(inout), optional :: train
      integer(c_int32_t) :: c_meptt_spectrum_eigenvector
    end function
    function c_meptt_spectrum_statistic(spectrum, name, value) &
        bind(c,name="meptt_spectrum_statistic")
      import
      type(c_ptr), value :: spectrum
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(inout), optional :: value
      integer(c_int32_t) :: c_meptt_spectrum_statistic
    end function
  end interface
end module
