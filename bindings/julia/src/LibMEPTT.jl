"The C interface as it is. bindings/generate writes this file from the headers."
module LibMEPTT

using ..MEPTT: address, @long_ccall

const MEPTT_P = Int32(-3)
const MEPTT_Q = Int32(-2)
const MEPTT_R = Int32(-1)
const MEPTT_LOWER_END = Int32(0)
const MEPTT_UPPER_END = Int32(1)
const MEPTT_DIRICHLET = Int32(0)
const MEPTT_NEUMANN = Int32(1)
const MEPTT_ROBIN = Int32(2)
const MEPTT_BOUNDED = Int32(3)
const MEPTT_PERIODIC = Int32(4)
const MEPTT_SERIES_TERMS = Int32(24)
const MEPTT_OPTION_INT = Int32(0)
const MEPTT_OPTION_REAL = Int32(1)
const MEPTT_OPTION_STRING = Int32(2)
const MEPTT_A = Int32(-1)
const MEPTT_ROW_MAJOR = Int32(101)
const MEPTT_COL_MAJOR = Int32(102)
const MEPTT_RIGHT = Int32(0)
const MEPTT_LEFT = Int32(1)
const MEPTT_SEARCHED = Int32(0)
const MEPTT_COUNTED = Int32(1)
const MEPTT_EXHAUSTIVE = Int32(2)
const MEPTT_EVENT_EXTREMUM = Int32(0)
const MEPTT_EVENT_MERGE = Int32(1)
const MEPTT_EVENT_ZERO_REAL = Int32(2)
const MEPTT_EVENT_ZERO_IMAG = Int32(3)
const MEPTT_OK = Int32(0)
const MEPTT_FEWER_FOUND = Int32(1)
const MEPTT_STOPPED = Int32(2)
const MEPTT_ERROR_ARGUMENT = Int32(-1)
const MEPTT_ERROR_MEMORY = Int32(-2)
const MEPTT_ERROR_UNSUITABLE = Int32(-3)
const MEPTT_ERROR_NUMERICAL = Int32(-4)
const MEPTT_ERROR_INTERNAL = Int32(-5)

meptt_gallery_ellipsoid(x, y, z, rho, sigma, tau, ode) =
    @long_ccall(address(:meptt_gallery_ellipsoid), Int32, (Float64, Float64, Float64, Int32,
          Int32, Int32, Ptr{Ptr{Cvoid}}), x, y, z, rho, sigma, tau, ode)

meptt_gallery_baer(ode) =
    @long_ccall(address(:meptt_gallery_baer), Int32, (Ptr{Ptr{Cvoid}},), ode)

meptt_gallery_mathieu(a, b, odd_in_x, odd_in_y, ode) =
    @long_ccall(address(:meptt_gallery_mathieu), Int32, (Float64, Float64, Int32, Int32,
          Ptr{Ptr{Cvoid}}), a, b, odd_in_x, odd_in_y, ode)

meptt_gallery_lame(angle, ode) =
    @long_ccall(address(:meptt_gallery_lame), Int32, (Float64, Ptr{Ptr{Cvoid}}), angle, ode)

meptt_gallery_four_point(ode) =
    @long_ccall(address(:meptt_gallery_four_point), Int32, (Ptr{Ptr{Cvoid}},), ode)

meptt_gallery_h2plus(distance, azimuthal, ode) =
    @long_ccall(address(:meptt_gallery_h2plus), Int32, (Float64, Int64, Ptr{Ptr{Cvoid}}),
          distance, azimuthal, ode)

meptt_gallery_random(m, n, seed, problem) =
    @long_ccall(address(:meptt_gallery_random), Int32, (Int64, Int64, Int64, Ptr{Ptr{Cvoid}}),
          m, n, seed, problem)

meptt_gallery_coupled(m, n, seed, problem) =
    @long_ccall(address(:meptt_gallery_coupled), Int32, (Int64, Int64, Int64, Ptr{Ptr{Cvoid}}),
          m, n, seed, problem)

meptt_ode_create(m, ode) =
    @long_ccall(address(:meptt_ode_create), Int32, (Int64, Ptr{Ptr{Cvoid}}), m, ode)

meptt_ode_destroy(ode) =
    ccall(address(:meptt_ode_destroy), Cvoid, (Ptr{Cvoid},), ode)

meptt_ode_parameters(ode) =
    ccall(address(:meptt_ode_parameters), Int64, (Ptr{Cvoid},), ode)

meptt_ode_set_interval(ode, i, lower, upper) =
    ccall(address(:meptt_ode_set_interval), Int32, (Ptr{Cvoid}, Int64, Float64, Float64), ode,
          i, lower, upper)

meptt_ode_set_half_line(ode, i, lower, scale) =
    ccall(address(:meptt_ode_set_half_line), Int32, (Ptr{Cvoid}, Int64, Float64, Float64), ode,
          i, lower, scale)

meptt_ode_get_interval(ode, i, lower, upper) =
    ccall(address(:meptt_ode_get_interval), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},
          Ptr{Float64}), ode, i, lower, upper)

meptt_ode_set_coefficient(ode, i, j, callback, data) =
    ccall(address(:meptt_ode_set_coefficient), Int32, (Ptr{Cvoid}, Int64, Int64, Ptr{Cvoid},
          Ptr{Cvoid}), ode, i, j, callback, data)

meptt_ode_set_coefficient_complex(ode, i, j, callback, data) =
    ccall(address(:meptt_ode_set_coefficient_complex), Int32, (Ptr{Cvoid}, Int64, Int64,
          Ptr{Cvoid}, Ptr{Cvoid}), ode, i, j, callback, data)

meptt_ode_set_flux_form(ode, i, flux_form) =
    ccall(address(:meptt_ode_set_flux_form), Int32, (Ptr{Cvoid}, Int64, Int32), ode, i,
          flux_form)

meptt_ode_set_breakpoints(ode, i, t, count) =
    ccall(address(:meptt_ode_set_breakpoints), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64),
          ode, i, t, count)

meptt_ode_set_condition(ode, i, end_, kind, alpha, beta) =
    ccall(address(:meptt_ode_set_condition), Int32, (Ptr{Cvoid}, Int64, Int32, Int32, Float64,
          Float64), ode, i, end_, kind, alpha, beta)

meptt_ode_set_bloch(ode, i, re, im) =
    ccall(address(:meptt_ode_set_bloch), Int32, (Ptr{Cvoid}, Int64, Float64, Float64), ode, i,
          re, im)

meptt_ode_add_term(ode, i, row, unknown, derivative, j, re, im, callback, data) =
    ccall(address(:meptt_ode_add_term), Int32, (Ptr{Cvoid}, Int64, Int64, Int64, Int32, Int64,
          Float64, Float64, Ptr{Cvoid}, Ptr{Cvoid}), ode, i, row, unknown, derivative, j, re,
          im, callback, data)

meptt_ode_add_to_condition(ode, i, condition, end_, unknown, derivative, j, re, im) =
    ccall(address(:meptt_ode_add_to_condition), Int32, (Ptr{Cvoid}, Int64, Int64, Int32, Int64,
          Int32, Int64, Float64, Float64), ode, i, condition, end_, unknown, derivative, j, re,
          im)

meptt_ode_set_terms(ode, problem) =
    ccall(address(:meptt_ode_set_terms), Int32, (Ptr{Cvoid}, Ptr{Cvoid}), ode, problem)

meptt_ode_set_rotation(ode, i, angle, radius) =
    ccall(address(:meptt_ode_set_rotation), Int32, (Ptr{Cvoid}, Int64, Float64, Float64), ode,
          i, angle, radius)

meptt_ode_set_points(ode, i, n) =
    ccall(address(:meptt_ode_set_points), Int32, (Ptr{Cvoid}, Int64, Int64), ode, i, n)

meptt_ode_discretize(ode, n, problem) =
    @long_ccall(address(:meptt_ode_discretize), Int32, (Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}),
          ode, n, problem)

meptt_ode_solve(ode, options, modes) =
    @long_ccall(address(:meptt_ode_solve), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}}),
          ode, options, modes)

meptt_modes_destroy(modes) =
    ccall(address(:meptt_modes_destroy), Cvoid, (Ptr{Cvoid},), modes)

meptt_modes_result(modes, result) =
    @long_ccall(address(:meptt_modes_result), Int32, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), modes,
          result)

meptt_modes_count(modes) =
    ccall(address(:meptt_modes_count), Int64, (Ptr{Cvoid},), modes)

meptt_modes_points(modes, i) =
    ccall(address(:meptt_modes_points), Int64, (Ptr{Cvoid}, Int64), modes, i)

meptt_modes_unknowns(modes, i) =
    ccall(address(:meptt_modes_unknowns), Int64, (Ptr{Cvoid}, Int64), modes, i)

meptt_modes_select_unknown(modes, i, unknown, selected) =
    @long_ccall(address(:meptt_modes_select_unknown), Int32, (Ptr{Cvoid}, Int64, Int64,
          Ptr{Ptr{Cvoid}}), modes, i, unknown, selected)

meptt_modes_is_resolved(modes, k) =
    ccall(address(:meptt_modes_is_resolved), Int32, (Ptr{Cvoid}, Int64), modes, k)

meptt_modes_continuum(modes, edge) =
    ccall(address(:meptt_modes_continuum), Int32, (Ptr{Cvoid}, Ptr{Float64}), modes, edge)

meptt_modes_zeros(modes, k, i) =
    ccall(address(:meptt_modes_zeros), Int64, (Ptr{Cvoid}, Int64, Int64), modes, k, i)

meptt_modes_evaluate(modes, k, i, derivative, t, re, im, count) =
    ccall(address(:meptt_modes_evaluate), Int32, (Ptr{Cvoid}, Int64, Int64, Int32, Ptr{Float64},
          Ptr{Float64}, Ptr{Float64}, Int64), modes, k, i, derivative, t, re, im, count)

meptt_modes_series_pieces(modes, k, i, derivative) =
    ccall(address(:meptt_modes_series_pieces), Int64, (Ptr{Cvoid}, Int64, Int64, Int32), modes,
          k, i, derivative)

meptt_modes_series(modes, k, i, derivative, edges, re, im, pieces) =
    ccall(address(:meptt_modes_series), Int32, (Ptr{Cvoid}, Int64, Int64, Int32, Ptr{Float64},
          Ptr{Float64}, Ptr{Float64}, Int64), modes, k, i, derivative, edges, re, im, pieces)

meptt_options_create(options) =
    @long_ccall(address(:meptt_options_create), Int32, (Ptr{Ptr{Cvoid}},), options)

meptt_options_copy(options, copy) =
    @long_ccall(address(:meptt_options_copy), Int32, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), options,
          copy)

meptt_options_destroy(options) =
    ccall(address(:meptt_options_destroy), Cvoid, (Ptr{Cvoid},), options)

meptt_options_set_int(options, name, value) =
    ccall(address(:meptt_options_set_int), Int32, (Ptr{Cvoid}, Cstring, Int64), options, name,
          value)

meptt_options_set_real(options, name, value) =
    ccall(address(:meptt_options_set_real), Int32, (Ptr{Cvoid}, Cstring, Float64), options,
          name, value)

meptt_options_set_string(options, name, value) =
    ccall(address(:meptt_options_set_string), Int32, (Ptr{Cvoid}, Cstring, Cstring), options,
          name, value)

meptt_options_get_int(options, name, value) =
    ccall(address(:meptt_options_get_int), Int32, (Ptr{Cvoid}, Cstring, Ptr{Int64}), options,
          name, value)

meptt_options_get_real(options, name, value) =
    ccall(address(:meptt_options_get_real), Int32, (Ptr{Cvoid}, Cstring, Ptr{Float64}), options,
          name, value)

meptt_options_get_string(options, name, value) =
    ccall(address(:meptt_options_get_string), Int32, (Ptr{Cvoid}, Cstring, Ptr{Cstring}),
          options, name, value)

meptt_option_count() =
    ccall(address(:meptt_option_count), Int64, ())

meptt_option_describe(index, name, type, default_value, range, description) =
    ccall(address(:meptt_option_describe), Int32, (Int64, Ptr{Cstring}, Ptr{Int32},
          Ptr{Cstring}, Ptr{Cstring}, Ptr{Cstring}), index, name, type, default_value, range,
          description)

meptt_options_set_interval(options, lower, upper) =
    ccall(address(:meptt_options_set_interval), Int32, (Ptr{Cvoid}, Float64, Float64), options,
          lower, upper)

meptt_options_set_region(options, re_min, re_max, im_min, im_max) =
    ccall(address(:meptt_options_set_region), Int32, (Ptr{Cvoid}, Float64, Float64, Float64,
          Float64), options, re_min, re_max, im_min, im_max)

meptt_options_set_all(options) =
    ccall(address(:meptt_options_set_all), Int32, (Ptr{Cvoid},), options)

meptt_options_set_multi_index(options, indices, m) =
    ccall(address(:meptt_options_set_multi_index), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64),
          options, indices, m)

meptt_options_set_target_tuple(options, re, im, m) =
    ccall(address(:meptt_options_set_target_tuple), Int32, (Ptr{Cvoid}, Ptr{Float64},
          Ptr{Float64}, Int64), options, re, im, m)

meptt_options_set_warm_start(options, earlier) =
    ccall(address(:meptt_options_set_warm_start), Int32, (Ptr{Cvoid}, Ptr{Cvoid}), options,
          earlier)

meptt_options_set_progress(options, callback, data) =
    ccall(address(:meptt_options_set_progress), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}),
          options, callback, data)

meptt_problem_create(m, sizes, problem) =
    @long_ccall(address(:meptt_problem_create), Int32, (Int64, Ptr{Int64}, Ptr{Ptr{Cvoid}}), m,
          sizes, problem)

meptt_problem_create_rectangular(m, columns, problem) =
    @long_ccall(address(:meptt_problem_create_rectangular), Int32, (Int64, Int64,
          Ptr{Ptr{Cvoid}}), m, columns, problem)

meptt_problem_destroy(problem) =
    ccall(address(:meptt_problem_destroy), Cvoid, (Ptr{Cvoid},), problem)

meptt_problem_add_monomial(problem, exponents, j) =
    ccall(address(:meptt_problem_add_monomial), Int32, (Ptr{Cvoid}, Ptr{Int64}, Ptr{Int64}),
          problem, exponents, j)

meptt_problem_add_exp(problem, parameter, rate_re, rate_im, j) =
    ccall(address(:meptt_problem_add_exp), Int32, (Ptr{Cvoid}, Int64, Float64, Float64,
          Ptr{Int64}), problem, parameter, rate_re, rate_im, j)

meptt_problem_add_rational(problem, parameter, p_re, p_im, p_length, q_re, q_im, q_length, j) =
    ccall(address(:meptt_problem_add_rational), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},
          Ptr{Float64}, Int64, Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Int64}), problem,
          parameter, p_re, p_im, p_length, q_re, q_im, q_length, j)

meptt_problem_add_power(problem, parameter, p_re, p_im, p_length, exponent, cut, j) =
    ccall(address(:meptt_problem_add_power), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},
          Ptr{Float64}, Int64, Float64, Float64, Ptr{Int64}), problem, parameter, p_re, p_im,
          p_length, exponent, cut, j)

meptt_problem_add_function(problem, callback, data, j) =
    ccall(address(:meptt_problem_add_function), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid},
          Ptr{Int64}), problem, callback, data, j)

meptt_problem_parameters(problem) =
    ccall(address(:meptt_problem_parameters), Int64, (Ptr{Cvoid},), problem)

meptt_problem_equations(problem) =
    ccall(address(:meptt_problem_equations), Int64, (Ptr{Cvoid},), problem)

meptt_problem_size(problem, i) =
    ccall(address(:meptt_problem_size), Int64, (Ptr{Cvoid}, Int64), problem, i)

meptt_problem_set_matrix(problem, i, j, layout, values, ld) =
    ccall(address(:meptt_problem_set_matrix), Int32, (Ptr{Cvoid}, Int64, Int64, Int32,
          Ptr{Float64}, Int64), problem, i, j, layout, values, ld)

meptt_problem_set_matrix_complex(problem, i, j, layout, values, ld) =
    ccall(address(:meptt_problem_set_matrix_complex), Int32, (Ptr{Cvoid}, Int64, Int64, Int32,
          Ptr{Float64}, Int64), problem, i, j, layout, values, ld)

meptt_problem_set_matrix_sparse(problem, i, j, layout, base, starts, indices, values) =
    ccall(address(:meptt_problem_set_matrix_sparse), Int32, (Ptr{Cvoid}, Int64, Int64, Int32,
          Int32, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}), problem, i, j, layout, base, starts,
          indices, values)

meptt_problem_set_matrix_sparse_complex(problem, i, j, layout, base, starts, indices, values) =
    ccall(address(:meptt_problem_set_matrix_sparse_complex), Int32, (Ptr{Cvoid}, Int64, Int64,
          Int32, Int32, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}), problem, i, j, layout, base,
          starts, indices, values)

meptt_problem_get_matrix(problem, i, j, layout, re, im, ld) =
    ccall(address(:meptt_problem_get_matrix), Int32, (Ptr{Cvoid}, Int64, Int64, Int32,
          Ptr{Float64}, Ptr{Float64}, Int64), problem, i, j, layout, re, im, ld)

meptt_result_destroy(result) =
    ccall(address(:meptt_result_destroy), Cvoid, (Ptr{Cvoid},), result)

meptt_result_count(result) =
    ccall(address(:meptt_result_count), Int64, (Ptr{Cvoid},), result)

meptt_result_completeness(result) =
    ccall(address(:meptt_result_completeness), Int32, (Ptr{Cvoid},), result)

meptt_result_parameters(result) =
    ccall(address(:meptt_result_parameters), Int64, (Ptr{Cvoid},), result)

meptt_result_equations(result) =
    ccall(address(:meptt_result_equations), Int64, (Ptr{Cvoid},), result)

meptt_result_size(result, i) =
    ccall(address(:meptt_result_size), Int64, (Ptr{Cvoid}, Int64), result, i)

meptt_result_is_singular(result) =
    ccall(address(:meptt_result_is_singular), Int32, (Ptr{Cvoid},), result)

meptt_result_method(result) =
    ccall(address(:meptt_result_method), Cstring, (Ptr{Cvoid},), result)

meptt_result_reason(result) =
    ccall(address(:meptt_result_reason), Cstring, (Ptr{Cvoid},), result)

meptt_result_warning(result) =
    ccall(address(:meptt_result_warning), Cstring, (Ptr{Cvoid},), result)

meptt_result_is_real(result, k) =
    ccall(address(:meptt_result_is_real), Int32, (Ptr{Cvoid}, Int64), result, k)

meptt_result_has_real_value(result, k) =
    ccall(address(:meptt_result_has_real_value), Int32, (Ptr{Cvoid}, Int64), result, k)

meptt_result_is_certified(result, k) =
    ccall(address(:meptt_result_is_certified), Int32, (Ptr{Cvoid}, Int64), result, k)

meptt_result_multiplicity(result, k) =
    ccall(address(:meptt_result_multiplicity), Int64, (Ptr{Cvoid}, Int64), result, k)

meptt_result_eigenvalue(result, k, re, im, length) =
    ccall(address(:meptt_result_eigenvalue), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},
          Ptr{Float64}, Int64), result, k, re, im, length)

meptt_result_eigenvector(result, k, i, side, re, im, length) =
    ccall(address(:meptt_result_eigenvector), Int32, (Ptr{Cvoid}, Int64, Int64, Int32,
          Ptr{Float64}, Ptr{Float64}, Int64), result, k, i, side, re, im, length)

meptt_result_backward_error(result, k, error) =
    ccall(address(:meptt_result_backward_error), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}),
          result, k, error)

meptt_result_error_estimate(result, k, errors, length) =
    ccall(address(:meptt_result_error_estimate), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},
          Int64), result, k, errors, length)

meptt_result_has_multi_indices(result) =
    ccall(address(:meptt_result_has_multi_indices), Int32, (Ptr{Cvoid},), result)

meptt_result_multi_index(result, k, indices, length) =
    ccall(address(:meptt_result_multi_index), Int32, (Ptr{Cvoid}, Int64, Ptr{Int64}, Int64),
          result, k, indices, length)

meptt_result_eigenvalues(result, re, im, length) =
    ccall(address(:meptt_result_eigenvalues), Int32, (Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64},
          Int64), result, re, im, length)

meptt_result_eigenvectors(result, i, side, re, im, length) =
    ccall(address(:meptt_result_eigenvectors), Int32, (Ptr{Cvoid}, Int64, Int32, Ptr{Float64},
          Ptr{Float64}, Int64), result, i, side, re, im, length)

meptt_result_real_flags(result, flags, length) =
    ccall(address(:meptt_result_real_flags), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), result,
          flags, length)

meptt_result_real_value_flags(result, flags, length) =
    ccall(address(:meptt_result_real_value_flags), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64),
          result, flags, length)

meptt_result_certified_flags(result, flags, length) =
    ccall(address(:meptt_result_certified_flags), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64),
          result, flags, length)

meptt_result_multiplicities(result, multiplicities, length) =
    ccall(address(:meptt_result_multiplicities), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), result,
          multiplicities, length)

meptt_result_backward_errors(result, errors, length) =
    ccall(address(:meptt_result_backward_errors), Int32, (Ptr{Cvoid}, Ptr{Float64}, Int64),
          result, errors, length)

meptt_result_error_estimates(result, errors, length) =
    ccall(address(:meptt_result_error_estimates), Int32, (Ptr{Cvoid}, Ptr{Float64}, Int64),
          result, errors, length)

meptt_result_multi_indices(result, indices, length) =
    ccall(address(:meptt_result_multi_indices), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), result,
          indices, length)

meptt_result_derivative(result, rates, re, im, length) =
    @long_ccall(address(:meptt_result_derivative), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Float64},
          Ptr{Float64}, Int64), result, rates, re, im, length)

meptt_result_statistic(result, name, value) =
    ccall(address(:meptt_result_statistic), Int32, (Ptr{Cvoid}, Cstring, Ptr{Float64}), result,
          name, value)

meptt_statistic_count() =
    ccall(address(:meptt_statistic_count), Int64, ())

meptt_statistic_describe(index, name, description) =
    ccall(address(:meptt_statistic_describe), Int32, (Int64, Ptr{Cstring}, Ptr{Cstring}), index,
          name, description)

meptt_result_operator_ranks(result, rounded, ranks, length) =
    ccall(address(:meptt_result_operator_ranks), Int32, (Ptr{Cvoid}, Int32, Ptr{Int64}, Int64),
          result, rounded, ranks, length)

meptt_scan_problems(values, count, callback, data, options, scan) =
    @long_ccall(address(:meptt_scan_problems), Int32, (Ptr{Float64}, Int64, Ptr{Cvoid},
          Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), values, count, callback, data, options,
          scan)

meptt_scan_odes(values, count, callback, data, options, scan) =
    @long_ccall(address(:meptt_scan_odes), Int32, (Ptr{Float64}, Int64, Ptr{Cvoid}, Ptr{Cvoid},
          Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), values, count, callback, data, options, scan)

meptt_scan_destroy(scan) =
    ccall(address(:meptt_scan_destroy), Cvoid, (Ptr{Cvoid},), scan)

meptt_scan_result(scan, point, result) =
    @long_ccall(address(:meptt_scan_result), Int32, (Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}), scan,
          point, result)

meptt_scan_statuses(scan, statuses, length) =
    ccall(address(:meptt_scan_statuses), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), scan, statuses,
          length)

meptt_scan_completeness(scan, completeness, length) =
    ccall(address(:meptt_scan_completeness), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), scan,
          completeness, length)

meptt_scan_warning(scan) =
    ccall(address(:meptt_scan_warning), Cstring, (Ptr{Cvoid},), scan)

meptt_scan_branch_count(scan) =
    ccall(address(:meptt_scan_branch_count), Int64, (Ptr{Cvoid},), scan)

meptt_scan_branch_pairs(scan, branch, pairs, length) =
    ccall(address(:meptt_scan_branch_pairs), Int32, (Ptr{Cvoid}, Int64, Ptr{Int64}, Int64),
          scan, branch, pairs, length)

meptt_scan_branch_values(scan, branch, j, re, im, length) =
    ccall(address(:meptt_scan_branch_values), Int32, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64},
          Ptr{Float64}, Int64), scan, branch, j, re, im, length)

meptt_scan_has_slopes(scan) =
    ccall(address(:meptt_scan_has_slopes), Int32, (Ptr{Cvoid},), scan)

meptt_scan_branch_slopes(scan, branch, j, re, im, length) =
    ccall(address(:meptt_scan_branch_slopes), Int32, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64},
          Ptr{Float64}, Int64), scan, branch, j, re, im, length)

meptt_scan_event_count(scan) =
    ccall(address(:meptt_scan_event_count), Int64, (Ptr{Cvoid},), scan)

meptt_scan_event(scan, event, kind, at, branch_count) =
    ccall(address(:meptt_scan_event), Int32, (Ptr{Cvoid}, Int64, Ptr{Int32}, Ptr{Float64},
          Ptr{Int64}), scan, event, kind, at, branch_count)

meptt_scan_event_value(scan, event, re, im, length) =
    ccall(address(:meptt_scan_event_value), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},
          Ptr{Float64}, Int64), scan, event, re, im, length)

meptt_scan_event_branches(scan, event, branches, length) =
    ccall(address(:meptt_scan_event_branches), Int32, (Ptr{Cvoid}, Int64, Ptr{Int64}, Int64),
          scan, event, branches, length)

meptt_solve(problem, options, result) =
    @long_ccall(address(:meptt_solve), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}}),
          problem, options, result)

meptt_refine(problem, options, value_re, value_im, value_length, vectors_re, vectors_im,
        vectors_length, result) =
    @long_ccall(address(:meptt_refine), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Float64},
          Ptr{Float64}, Int64, Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Ptr{Cvoid}}), problem,
          options, value_re, value_im, value_length, vectors_re, vectors_im, vectors_length,
          result)

meptt_path_count(problem) =
    ccall(address(:meptt_path_count), Int64, (Ptr{Cvoid},), problem)

meptt_follow_paths(problem, options, first, count, re, im, length) =
    @long_ccall(address(:meptt_follow_paths), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Int64, Int64,
          Ptr{Float64}, Ptr{Float64}, Int64), problem, options, first, count, re, im, length)

meptt_merge_paths(problem, options, ends_re, ends_im, ends_length, result) =
    @long_ccall(address(:meptt_merge_paths), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Float64},
          Ptr{Float64}, Int64, Ptr{Ptr{Cvoid}}), problem, options, ends_re, ends_im,
          ends_length, result)

meptt_version() =
    ccall(address(:meptt_version), Cstring, ())

meptt_last_error() =
    ccall(address(:meptt_last_error), Cstring, ())

meptt_message_from_one(message) =
    ccall(address(:meptt_message_from_one), Cstring, (Cstring,), message)

meptt_train_from_cores(d, sizes, ranks, re, im, length, train) =
    @long_ccall(address(:meptt_train_from_cores), Int32, (Int64, Ptr{Int64}, Ptr{Int64},
          Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Ptr{Cvoid}}), d, sizes, ranks, re, im, length,
          train)

meptt_train_from_full(d, sizes, re, im, length, tolerance, train) =
    @long_ccall(address(:meptt_train_from_full), Int32, (Int64, Ptr{Int64}, Ptr{Float64},
          Ptr{Float64}, Int64, Float64, Ptr{Ptr{Cvoid}}), d, sizes, re, im, length, tolerance,
          train)

meptt_train_rank_one(d, sizes, re, im, length, train) =
    @long_ccall(address(:meptt_train_rank_one), Int32, (Int64, Ptr{Int64}, Ptr{Float64},
          Ptr{Float64}, Int64, Ptr{Ptr{Cvoid}}), d, sizes, re, im, length, train)

meptt_train_random(d, sizes, ranks, seed, train) =
    @long_ccall(address(:meptt_train_random), Int32, (Int64, Ptr{Int64}, Ptr{Int64}, Int64,
          Ptr{Ptr{Cvoid}}), d, sizes, ranks, seed, train)

meptt_train_from_result(result, k, side, train) =
    @long_ccall(address(:meptt_train_from_result), Int32, (Ptr{Cvoid}, Int64, Int32,
          Ptr{Ptr{Cvoid}}), result, k, side, train)

meptt_train_destroy(train) =
    ccall(address(:meptt_train_destroy), Cvoid, (Ptr{Cvoid},), train)

meptt_train_modes(train) =
    ccall(address(:meptt_train_modes), Int64, (Ptr{Cvoid},), train)

meptt_train_is_real(train) =
    ccall(address(:meptt_train_is_real), Int32, (Ptr{Cvoid},), train)

meptt_train_full_length(train) =
    ccall(address(:meptt_train_full_length), Int64, (Ptr{Cvoid},), train)

meptt_train_sizes(train, sizes, length) =
    ccall(address(:meptt_train_sizes), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), train, sizes,
          length)

meptt_train_ranks(train, ranks, length) =
    ccall(address(:meptt_train_ranks), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), train, ranks,
          length)

meptt_train_core(train, k, re, im, length) =
    ccall(address(:meptt_train_core), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64},
          Int64), train, k, re, im, length)

meptt_train_entry(train, indices, length, re, im) =
    ccall(address(:meptt_train_entry), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64, Ptr{Float64},
          Ptr{Float64}), train, indices, length, re, im)

meptt_train_full(train, re, im, length) =
    ccall(address(:meptt_train_full), Int32, (Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64}, Int64),
          train, re, im, length)

meptt_train_add(x, y, train) =
    @long_ccall(address(:meptt_train_add), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), x,
          y, train)

meptt_train_scale(x, re, im, train) =
    @long_ccall(address(:meptt_train_scale), Int32, (Ptr{Cvoid}, Float64, Float64,
          Ptr{Ptr{Cvoid}}), x, re, im, train)

meptt_train_dot(x, y, re, im) =
    ccall(address(:meptt_train_dot), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Float64},
          Ptr{Float64}), x, y, re, im)

meptt_train_norm(x, norm) =
    ccall(address(:meptt_train_norm), Int32, (Ptr{Cvoid}, Ptr{Float64}), x, norm)

meptt_train_orthogonalize(x, centre, train) =
    @long_ccall(address(:meptt_train_orthogonalize), Int32, (Ptr{Cvoid}, Int64,
          Ptr{Ptr{Cvoid}}), x, centre, train)

meptt_train_round(x, tolerance, max_rank, train) =
    @long_ccall(address(:meptt_train_round), Int32, (Ptr{Cvoid}, Float64, Int64,
          Ptr{Ptr{Cvoid}}), x, tolerance, max_rank, train)

meptt_operator_from_cores(d, sizes, ranks, re, im, length, op) =
    @long_ccall(address(:meptt_operator_from_cores), Int32, (Int64, Ptr{Int64}, Ptr{Int64},
          Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Ptr{Cvoid}}), d, sizes, ranks, re, im, length,
          op)

meptt_operator_from_kronecker(d, sizes, terms, re, im, length, op) =
    @long_ccall(address(:meptt_operator_from_kronecker), Int32, (Int64, Ptr{Int64}, Int64,
          Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Ptr{Cvoid}}), d, sizes, terms, re, im, length,
          op)

meptt_operator_delta(problem, l, op) =
    @long_ccall(address(:meptt_operator_delta), Int32, (Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}),
          problem, l, op)

meptt_operator_outer(x, y, op) =
    @long_ccall(address(:meptt_operator_outer), Int32, (Ptr{Cvoid}, Ptr{Cvoid},
          Ptr{Ptr{Cvoid}}), x, y, op)

meptt_operator_destroy(op) =
    ccall(address(:meptt_operator_destroy), Cvoid, (Ptr{Cvoid},), op)

meptt_operator_modes(op) =
    ccall(address(:meptt_operator_modes), Int64, (Ptr{Cvoid},), op)

meptt_operator_is_real(op) =
    ccall(address(:meptt_operator_is_real), Int32, (Ptr{Cvoid},), op)

meptt_operator_full_length(op) =
    ccall(address(:meptt_operator_full_length), Int64, (Ptr{Cvoid},), op)

meptt_operator_sizes(op, sizes, length) =
    ccall(address(:meptt_operator_sizes), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), op, sizes,
          length)

meptt_operator_ranks(op, ranks, length) =
    ccall(address(:meptt_operator_ranks), Int32, (Ptr{Cvoid}, Ptr{Int64}, Int64), op, ranks,
          length)

meptt_operator_full(op, re, im, length) =
    ccall(address(:meptt_operator_full), Int32, (Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64}, Int64),
          op, re, im, length)

meptt_operator_add(a, b, op) =
    @long_ccall(address(:meptt_operator_add), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}}),
          a, b, op)

meptt_operator_scale(a, re, im, op) =
    @long_ccall(address(:meptt_operator_scale), Int32, (Ptr{Cvoid}, Float64, Float64,
          Ptr{Ptr{Cvoid}}), a, re, im, op)

meptt_operator_round(a, tolerance, max_rank, op) =
    @long_ccall(address(:meptt_operator_round), Int32, (Ptr{Cvoid}, Float64, Int64,
          Ptr{Ptr{Cvoid}}), a, tolerance, max_rank, op)

meptt_operator_adjoint(a, op) =
    @long_ccall(address(:meptt_operator_adjoint), Int32, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), a, op)

meptt_operator_apply(a, x, train) =
    @long_ccall(address(:meptt_operator_apply), Int32, (Ptr{Cvoid}, Ptr{Cvoid},
          Ptr{Ptr{Cvoid}}), a, x, train)

meptt_operator_eigenpairs(a, options, spectrum) =
    @long_ccall(address(:meptt_operator_eigenpairs), Int32, (Ptr{Cvoid}, Ptr{Cvoid},
          Ptr{Ptr{Cvoid}}), a, options, spectrum)

meptt_spectrum_destroy(spectrum) =
    ccall(address(:meptt_spectrum_destroy), Cvoid, (Ptr{Cvoid},), spectrum)

meptt_spectrum_count(spectrum) =
    ccall(address(:meptt_spectrum_count), Int64, (Ptr{Cvoid},), spectrum)

meptt_spectrum_eigenvalue(spectrum, k, value) =
    ccall(address(:meptt_spectrum_eigenvalue), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}),
          spectrum, k, value)

meptt_spectrum_residual(spectrum, k, residual) =
    ccall(address(:meptt_spectrum_residual), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}), spectrum,
          k, residual)

meptt_spectrum_eigenvector(spectrum, k, train) =
    @long_ccall(address(:meptt_spectrum_eigenvector), Int32, (Ptr{Cvoid}, Int64,
          Ptr{Ptr{Cvoid}}), spectrum, k, train)

meptt_spectrum_statistic(spectrum, name, value) =
    ccall(address(:meptt_spectrum_statistic), Int32, (Ptr{Cvoid}, Cstring, Ptr{Float64}),
          spectrum, name, value)

end
