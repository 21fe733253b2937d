//! The C interface as it is. bindings/generate writes this file from the headers.
#![allow(missing_docs, non_camel_case_types)]

use std::os::raw::{c_char, c_void};

pub const MEPTT_P: i32 = -3;
pub const MEPTT_Q: i32 = -2;
pub const MEPTT_R: i32 = -1;
pub const MEPTT_LOWER_END: i32 = 0;
pub const MEPTT_UPPER_END: i32 = 1;
pub const MEPTT_DIRICHLET: i32 = 0;
pub const MEPTT_NEUMANN: i32 = 1;
pub const MEPTT_ROBIN: i32 = 2;
pub const MEPTT_BOUNDED: i32 = 3;
pub const MEPTT_PERIODIC: i32 = 4;
pub const MEPTT_SERIES_TERMS: i32 = 24;
pub const MEPTT_OPTION_INT: i32 = 0;
pub const MEPTT_OPTION_REAL: i32 = 1;
pub const MEPTT_OPTION_STRING: i32 = 2;
pub const MEPTT_A: i32 = -1;
pub const MEPTT_ROW_MAJOR: i32 = 101;
pub const MEPTT_COL_MAJOR: i32 = 102;
pub const MEPTT_RIGHT: i32 = 0;
pub const MEPTT_LEFT: i32 = 1;
pub const MEPTT_SEARCHED: i32 = 0;
pub const MEPTT_COUNTED: i32 = 1;
pub const MEPTT_EXHAUSTIVE: i32 = 2;
pub const MEPTT_EVENT_EXTREMUM: i32 = 0;
pub const MEPTT_EVENT_MERGE: i32 = 1;
pub const MEPTT_EVENT_ZERO_REAL: i32 = 2;
pub const MEPTT_EVENT_ZERO_IMAG: i32 = 3;
pub const MEPTT_OK: i32 = 0;
pub const MEPTT_FEWER_FOUND: i32 = 1;
pub const MEPTT_STOPPED: i32 = 2;
pub const MEPTT_ERROR_ARGUMENT: i32 = -1;
pub const MEPTT_ERROR_MEMORY: i32 = -2;
pub const MEPTT_ERROR_UNSUITABLE: i32 = -3;
pub const MEPTT_ERROR_NUMERICAL: i32 = -4;
pub const MEPTT_ERROR_INTERNAL: i32 = -5;

#[repr(C)]
pub struct meptt_ode {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_modes {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_scan {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_problem {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_options {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_result {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_train {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_operator {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct meptt_spectrum {
    _opaque: [u8; 0],
}

pub type meptt_coefficient_callback =
    Option<unsafe extern "C" fn(t: f64, data: *mut c_void) -> f64>;

pub type meptt_complex_coefficient_callback =
    Option<unsafe extern "C" fn(t: f64, data: *mut c_void, re: *mut f64, im: *mut f64)>;

pub type meptt_batch_coefficient_callback =
    Option<unsafe extern "C" fn(t_re: *const f64, t_im: *const f64, count: i64, data: *mut
        c_void, re: *mut f64, im: *mut f64)>;

pub type meptt_progress_callback =
    Option<unsafe extern "C" fn(step: i64, found: i64, seconds: f64, data: *mut c_void) -> i32>;

pub type meptt_term_callback =
    Option<unsafe extern "C" fn(value_re: *const f64, value_im: *const f64, m: i64, data: *mut
        c_void, re: *mut f64, im: *mut f64)>;

pub type meptt_problem_callback =
    Option<unsafe extern "C" fn(point: i64, value: f64, problem: *mut *const meptt_problem,
        data: *mut c_void) -> i32>;

pub type meptt_ode_callback =
    Option<unsafe extern "C" fn(point: i64, value: f64, ode: *mut *const meptt_ode, data: *mut
        c_void) -> i32>;

extern "C" {
    pub fn meptt_gallery_ellipsoid(x: f64, y: f64, z: f64, rho: i32, sigma: i32, tau: i32, ode:
        *mut *mut meptt_ode) -> i32;
    pub fn meptt_gallery_baer(ode: *mut *mut meptt_ode) -> i32;
    pub fn meptt_gallery_mathieu(a: f64, b: f64, odd_in_x: i32, odd_in_y: i32, ode: *mut *mut
        meptt_ode) -> i32;
    pub fn meptt_gallery_lame(angle: f64, ode: *mut *mut meptt_ode) -> i32;
    pub fn meptt_gallery_four_point(ode: *mut *mut meptt_ode) -> i32;
    pub fn meptt_gallery_h2plus(distance: f64, azimuthal: i64, ode: *mut *mut meptt_ode) -> i32;
    pub fn meptt_gallery_random(m: i64, n: i64, seed: i64, problem: *mut *mut meptt_problem) ->
        i32;
    pub fn meptt_gallery_coupled(m: i64, n: i64, seed: i64, problem: *mut *mut meptt_problem) ->
        i32;
    pub fn meptt_ode_create(m: i64, ode: *mut *mut meptt_ode) -> i32;
    pub fn meptt_ode_destroy(ode: *mut meptt_ode);
    pub fn meptt_ode_parameters(ode: *const meptt_ode) -> i64;
    pub fn meptt_ode_set_interval(ode: *mut meptt_ode, i: i64, lower: f64, upper: f64) -> i32;
    pub fn meptt_ode_set_half_line(ode: *mut meptt_ode, i: i64, lower: f64, scale: f64) -> i32;
    pub fn meptt_ode_get_interval(ode: *const meptt_ode, i: i64, lower: *mut f64, upper: *mut
        f64) -> i32;
    pub fn meptt_ode_set_coefficient(ode: *mut meptt_ode, i: i64, j: i64, callback:
        meptt_coefficient_callback, data: *mut c_void) -> i32;
    pub fn meptt_ode_set_coefficient_complex(ode: *mut meptt_ode, i: i64, j: i64, callback:
        meptt_complex_coefficient_callback, data: *mut c_void) -> i32;
    pub fn meptt_ode_set_flux_form(ode: *mut meptt_ode, i: i64, flux_form: i32) -> i32;
    pub fn meptt_ode_set_breakpoints(ode: *mut meptt_ode, i: i64, t: *const f64, count: i64) ->
        i32;
    pub fn meptt_ode_set_condition(ode: *mut meptt_ode, i: i64, end: i32, kind: i32, alpha: f64,
        beta: f64) -> i32;
    pub fn meptt_ode_set_bloch(ode: *mut meptt_ode, i: i64, re: f64, im: f64) -> i32;
    pub fn meptt_ode_add_term(ode: *mut meptt_ode, i: i64, row: i64, unknown: i64, derivative:
        i32, j: i64, re: f64, im: f64, callback: meptt_batch_coefficient_callback, data: *mut
        c_void) -> i32;
    pub fn meptt_ode_add_to_condition(ode: *mut meptt_ode, i: i64, condition: i64, end: i32,
        unknown: i64, derivative: i32, j: i64, re: f64, im: f64) -> i32;
    pub fn meptt_ode_set_terms(ode: *mut meptt_ode, problem: *const meptt_problem) -> i32;
    pub fn meptt_ode_set_rotation(ode: *mut meptt_ode, i: i64, angle: f64, radius: f64) -> i32;
    pub fn meptt_ode_set_points(ode: *mut meptt_ode, i: i64, n: i64) -> i32;
    pub fn meptt_ode_discretize(ode: *const meptt_ode, n: i64, problem: *mut *mut meptt_problem)
        -> i32;
    pub fn meptt_ode_solve(ode: *const meptt_ode, options: *const meptt_options, modes: *mut
        *mut meptt_modes) -> i32;
    pub fn meptt_modes_destroy(modes: *mut meptt_modes);
    pub fn meptt_modes_result(modes: *const meptt_modes, result: *mut *mut meptt_result) -> i32;
    pub fn meptt_modes_count(modes: *const meptt_modes) -> i64;
    pub fn meptt_modes_points(modes: *const meptt_modes, i: i64) -> i64;
    pub fn meptt_modes_unknowns(modes: *const meptt_modes, i: i64) -> i64;
    pub fn meptt_modes_select_unknown(modes: *const meptt_modes, i: i64, unknown: i64, selected:
        *mut *mut meptt_modes) -> i32;
    pub fn meptt_modes_is_resolved(modes: *const meptt_modes, k: i64) -> i32;
    pub fn meptt_modes_continuum(modes: *const meptt_modes, edge: *mut f64) -> i32;
    pub fn meptt_modes_zeros(modes: *const meptt_modes, k: i64, i: i64) -> i64;
    pub fn meptt_modes_evaluate(modes: *const meptt_modes, k: i64, i: i64, derivative: i32, t:
        *const f64, re: *mut f64, im: *mut f64, count: i64) -> i32;
    pub fn meptt_modes_series_pieces(modes: *const meptt_modes, k: i64, i: i64, derivative: i32)
        -> i64;
    pub fn meptt_modes_series(modes: *const meptt_modes, k: i64, i: i64, derivative: i32, edges:
        *mut f64, re: *mut f64, im: *mut f64, pieces: i64) -> i32;
    pub fn meptt_options_create(options: *mut *mut meptt_options) -> i32;
    pub fn meptt_options_copy(options: *const meptt_options, copy: *mut *mut meptt_options) ->
        i32;
    pub fn meptt_options_destroy(options: *mut meptt_options);
    pub fn meptt_options_set_int(options: *mut meptt_options, name: *const c_char, value: i64)
        -> i32;
    pub fn meptt_options_set_real(options: *mut meptt_options, name: *const c_char, value: f64)
        -> i32;
    pub fn meptt_options_set_string(options: *mut meptt_options, name: *const c_char, value:
        *const c_char) -> i32;
    pub fn meptt_options_get_int(options: *const meptt_options, name: *const c_char, value: *mut
        i64) -> i32;
    pub fn meptt_options_get_real(options: *const meptt_options, name: *const c_char, value:
        *mut f64) -> i32;
    pub fn meptt_options_get_string(options: *const meptt_options, name: *const c_char, value:
        *mut *const c_char) -> i32;
    pub fn meptt_option_count() -> i64;
    pub fn meptt_option_describe(index: i64, name: *mut *const c_char, r#type: *mut i32,
        default_value: *mut *const c_char, range: *mut *const c_char, description: *mut *const
        c_char) -> i32;
    pub fn meptt_options_set_interval(options: *mut meptt_options, lower: f64, upper: f64) ->
        i32;
    pub fn meptt_options_set_region(options: *mut meptt_options, re_min: f64, re_max: f64,
        im_min: f64, im_max: f64) -> i32;
    pub fn meptt_options_set_all(options: *mut meptt_options) -> i32;
    pub fn meptt_options_set_multi_index(options: *mut meptt_options, indices: *const i64, m:
        i64) -> i32;
    pub fn meptt_options_set_target_tuple(options: *mut meptt_options, re: *const f64, im:
        *const f64, m: i64) -> i32;
    pub fn meptt_options_set_warm_start(options: *mut meptt_options, earlier: *const
        meptt_result) -> i32;
    pub fn meptt_options_set_progress(options: *mut meptt_options, callback:
        meptt_progress_callback, data: *mut c_void) -> i32;
    pub fn meptt_problem_create(m: i64, sizes: *const i64, problem: *mut *mut meptt_problem) ->
        i32;
    pub fn meptt_problem_create_rectangular(m: i64, columns: i64, problem: *mut *mut
        meptt_problem) -> i32;
    pub fn meptt_problem_destroy(problem: *mut meptt_problem);
    pub fn meptt_problem_add_monomial(problem: *mut meptt_problem, exponents: *const i64, j:
        *mut i64) -> i32;
    pub fn meptt_problem_add_exp(problem: *mut meptt_problem, parameter: i64, rate_re: f64,
        rate_im: f64, j: *mut i64) -> i32;
    pub fn meptt_problem_add_rational(problem: *mut meptt_problem, parameter: i64, p_re: *const
        f64, p_im: *const f64, p_length: i64, q_re: *const f64, q_im: *const f64, q_length: i64,
        j: *mut i64) -> i32;
    pub fn meptt_problem_add_power(problem: *mut meptt_problem, parameter: i64, p_re: *const
        f64, p_im: *const f64, p_length: i64, exponent: f64, cut: f64, j: *mut i64) -> i32;
    pub fn meptt_problem_add_function(problem: *mut meptt_problem, callback:
        meptt_term_callback, data: *mut c_void, j: *mut i64) -> i32;
    pub fn meptt_problem_parameters(problem: *const meptt_problem) -> i64;
    pub fn meptt_problem_equations(problem: *const meptt_problem) -> i64;
    pub fn meptt_problem_size(problem: *const meptt_problem, i: i64) -> i64;
    pub fn meptt_problem_set_matrix(problem: *mut meptt_problem, i: i64, j: i64, layout: i32,
        values: *const f64, ld: i64) -> i32;
    pub fn meptt_problem_set_matrix_complex(problem: *mut meptt_problem, i: i64, j: i64, layout:
        i32, values: *const f64, ld: i64) -> i32;
    pub fn meptt_problem_set_matrix_sparse(problem: *mut meptt_problem, i: i64, j: i64, layout:
        i32, base: i32, starts: *const i64, indices: *const i64, values: *const f64) -> i32;
    pub fn meptt_problem_set_matrix_sparse_complex(problem: *mut meptt_problem, i: i64, j: i64,
        layout: i32, base: i32, starts: *const i64, indices: *const i64, values: *const f64) ->
        i32;
    pub fn meptt_problem_get_matrix(problem: *const meptt_problem, i: i64, j: i64, layout: i32,
        re: *mut f64, im: *mut f64, ld: i64) -> i32;
    pub fn meptt_result_destroy(result: *mut meptt_result);
    pub fn meptt_result_count(result: *const meptt_result) -> i64;
    pub fn meptt_result_completeness(result: *const meptt_result) -> i32;
    pub fn meptt_result_parameters(result: *const meptt_result) -> i64;
    pub fn meptt_result_equations(result: *const meptt_result) -> i64;
    pub fn meptt_result_size(result: *const meptt_result, i: i64) -> i64;
    pub fn meptt_result_is_singular(result: *const meptt_result) -> i32;
    pub fn meptt_result_method(result: *const meptt_result) -> *const c_char;
    pub fn meptt_result_reason(result: *const meptt_result) -> *const c_char;
    pub fn meptt_result_warning(result: *const meptt_result) -> *const c_char;
    pub fn meptt_result_is_real(result: *const meptt_result, k: i64) -> i32;
    pub fn meptt_result_has_real_value(result: *const meptt_result, k: i64) -> i32;
    pub fn meptt_result_is_certified(result: *const meptt_result, k: i64) -> i32;
    pub fn meptt_result_multiplicity(result: *const meptt_result, k: i64) -> i64;
    pub fn meptt_result_eigenvalue(result: *const meptt_result, k: i64, re: *mut f64, im: *mut
        f64, length: i64) -> i32;
    pub fn meptt_result_eigenvector(result: *const meptt_result, k: i64, i: i64, side: i32, re:
        *mut f64, im: *mut f64, length: i64) -> i32;
    pub fn meptt_result_backward_error(result: *const meptt_result, k: i64, error: *mut f64) ->
        i32;
    pub fn meptt_result_error_estimate(result: *const meptt_result, k: i64, errors: *mut f64,
        length: i64) -> i32;
    pub fn meptt_result_has_multi_indices(result: *const meptt_result) -> i32;
    pub fn meptt_result_multi_index(result: *const meptt_result, k: i64, indices: *mut i64,
        length: i64) -> i32;
    pub fn meptt_result_eigenvalues(result: *const meptt_result, re: *mut f64, im: *mut f64,
        length: i64) -> i32;
    pub fn meptt_result_eigenvectors(result: *const meptt_result, i: i64, side: i32, re: *mut
        f64, im: *mut f64, length: i64) -> i32;
    pub fn meptt_result_real_flags(result: *const meptt_result, flags: *mut i64, length: i64) ->
        i32;
    pub fn meptt_result_real_value_flags(result: *const meptt_result, flags: *mut i64, length:
        i64) -> i32;
    pub fn meptt_result_certified_flags(result: *const meptt_result, flags: *mut i64, length:
        i64) -> i32;
    pub fn meptt_result_multiplicities(result: *const meptt_result, multiplicities: *mut i64,
        length: i64) -> i32;
    pub fn meptt_result_backward_errors(result: *const meptt_result, errors: *mut f64, length:
        i64) -> i32;
    pub fn meptt_result_error_estimates(result: *const meptt_result, errors: *mut f64, length:
        i64) -> i32;
    pub fn meptt_result_multi_indices(result: *const meptt_result, indices: *mut i64, length:
        i64) -> i32;
    pub fn meptt_result_derivative(result: *const meptt_result, rates: *const meptt_problem, re:
        *mut f64, im: *mut f64, length: i64) -> i32;
    pub fn meptt_result_statistic(result: *const meptt_result, name: *const c_char, value: *mut
        f64) -> i32;
    pub fn meptt_statistic_count() -> i64;
    pub fn meptt_statistic_describe(index: i64, name: *mut *const c_char, description: *mut
        *const c_char) -> i32;
    pub fn meptt_result_operator_ranks(result: *const meptt_result, rounded: i32, ranks: *mut
        i64, length: i64) -> i32;
    pub fn meptt_scan_problems(values: *const f64, count: i64, callback: meptt_problem_callback,
        data: *mut c_void, options: *const meptt_options, scan: *mut *mut meptt_scan) -> i32;
    pub fn meptt_scan_odes(values: *const f64, count: i64, callback: meptt_ode_callback, data:
        *mut c_void, options: *const meptt_options, scan: *mut *mut meptt_scan) -> i32;
    pub fn meptt_scan_destroy(scan: *mut meptt_scan);
    pub fn meptt_scan_result(scan: *const meptt_scan, point: i64, result: *mut *mut
        meptt_result) -> i32;
    pub fn meptt_scan_statuses(scan: *const meptt_scan, statuses: *mut i64, length: i64) -> i32;
    pub fn meptt_scan_completeness(scan: *const meptt_scan, completeness: *mut i64, length: i64)
        -> i32;
    pub fn meptt_scan_warning(scan: *const meptt_scan) -> *const c_char;
    pub fn meptt_scan_branch_count(scan: *const meptt_scan) -> i64;
    pub fn meptt_scan_branch_pairs(scan: *const meptt_scan, branch: i64, pairs: *mut i64,
        length: i64) -> i32;
    pub fn meptt_scan_branch_values(scan: *const meptt_scan, branch: i64, j: i64, re: *mut f64,
        im: *mut f64, length: i64) -> i32;
    pub fn meptt_scan_has_slopes(scan: *const meptt_scan) -> i32;
    pub fn meptt_scan_branch_slopes(scan: *const meptt_scan, branch: i64, j: i64, re: *mut f64,
        im: *mut f64, length: i64) -> i32;
    pub fn meptt_scan_event_count(scan: *const meptt_scan) -> i64;
    pub fn meptt_scan_event(scan: *const meptt_scan, event: i64, kind: *mut i32, at: *mut f64,
        branch_count: *mut i64) -> i32;
    pub fn meptt_scan_event_value(scan: *const meptt_scan, event: i64, re: *mut f64, im: *mut
        f64, length: i64) -> i32;
    pub fn meptt_scan_event_branches(scan: *const meptt_scan, event: i64, branches: *mut i64,
        length: i64) -> i32;
    pub fn meptt_solve(problem: *const meptt_problem, options: *const meptt_options, result:
        *mut *mut meptt_result) -> i32;
    pub fn meptt_refine(problem: *const meptt_problem, options: *const meptt_options, value_re:
        *const f64, value_im: *const f64, value_length: i64, vectors_re: *const f64, vectors_im:
        *const f64, vectors_length: i64, result: *mut *mut meptt_result) -> i32;
    pub fn meptt_path_count(problem: *const meptt_problem) -> i64;
    pub fn meptt_follow_paths(problem: *const meptt_problem, options: *const meptt_options,
        first: i64, count: i64, re: *mut f64, im: *mut f64, length: i64) -> i32;
    pub fn meptt_merge_paths(problem: *const meptt_problem, options: *const meptt_options,
        ends_re: *const f64, ends_im: *const f64, ends_length: i64, result: *mut *mut
        meptt_result) -> i32;
    pub fn meptt_version() -> *const c_char;
    pub fn meptt_last_error() -> *const c_char;
    pub fn meptt_message_from_one(message: *const c_char) -> *const c_char;
    pub fn meptt_train_from_cores(d: i64, sizes: *const i64, ranks: *const i64, re: *const f64,
        im: *const f64, length: i64, train: *mut *mut meptt_train) -> i32;
    pub fn meptt_train_from_full(d: i64, sizes: *const i64, re: *const f64, im: *const f64,
        length: i64, tolerance: f64, train: *mut *mut meptt_train) -> i32;
    pub fn meptt_train_rank_one(d: i64, sizes: *const i64, re: *const f64, im: *const f64,
        length: i64, train: *mut *mut meptt_train) -> i32;
    pub fn meptt_train_random(d: i64, sizes: *const i64, ranks: *const i64, seed: i64, train:
        *mut *mut meptt_train) -> i32;
    pub fn meptt_train_from_result(result: *const meptt_result, k: i64, side: i32, train: *mut
        *mut meptt_train) -> i32;
    pub fn meptt_train_destroy(train: *mut meptt_train);
    pub fn meptt_train_modes(train: *const meptt_train) -> i64;
    pub fn meptt_train_is_real(train: *const meptt_train) -> i32;
    pub fn meptt_train_full_length(train: *const meptt_train) -> i64;
    pub fn meptt_train_sizes(train: *const meptt_train, sizes: *mut i64, length: i64) -> i32;
    pub fn meptt_train_ranks(train: *const meptt_train, ranks: *mut i64, length: i64) -> i32;
    pub fn meptt_train_core(train: *const meptt_train, k: i64, re: *mut f64, im: *mut f64,
        length: i64) -> i32;
    pub fn meptt_train_entry(train: *const meptt_train, indices: *const i64, length: i64, re:
        *mut f64, im: *mut f64) -> i32;
    pub fn meptt_train_full(train: *const meptt_train, re: *mut f64, im: *mut f64, length: i64)
        -> i32;
    pub fn meptt_train_add(x: *const meptt_train, y: *const meptt_train, train: *mut *mut
        meptt_train) -> i32;
    pub fn meptt_train_scale(x: *const meptt_train, re: f64, im: f64, train: *mut *mut
        meptt_train) -> i32;
    pub fn meptt_train_dot(x: *const meptt_train, y: *const meptt_train, re: *mut f64, im: *mut
        f64) -> i32;
    pub fn meptt_train_norm(x: *const meptt_train, norm: *mut f64) -> i32;
    pub fn meptt_train_orthogonalize(x: *const meptt_train, centre: i64, train: *mut *mut
        meptt_train) -> i32;
    pub fn meptt_train_round(x: *const meptt_train, tolerance: f64, max_rank: i64, train: *mut
        *mut meptt_train) -> i32;
    pub fn meptt_operator_from_cores(d: i64, sizes: *const i64, ranks: *const i64, re: *const
        f64, im: *const f64, length: i64, op: *mut *mut meptt_operator) -> i32;
    pub fn meptt_operator_from_kronecker(d: i64, sizes: *const i64, terms: i64, re: *const f64,
        im: *const f64, length: i64, op: *mut *mut meptt_operator) -> i32;
    pub fn meptt_operator_delta(problem: *const meptt_problem, l: i64, op: *mut *mut
        meptt_operator) -> i32;
    pub fn meptt_operator_outer(x: *const meptt_train, y: *const meptt_train, op: *mut *mut
        meptt_operator) -> i32;
    pub fn meptt_operator_destroy(op: *mut meptt_operator);
    pub fn meptt_operator_modes(op: *const meptt_operator) -> i64;
    pub fn meptt_operator_is_real(op: *const meptt_operator) -> i32;
    pub fn meptt_operator_full_length(op: *const meptt_operator) -> i64;
    pub fn meptt_operator_sizes(op: *const meptt_operator, sizes: *mut i64, length: i64) -> i32;
    pub fn meptt_operator_ranks(op: *const meptt_operator, ranks: *mut i64, length: i64) -> i32;
    pub fn meptt_operator_full(op: *const meptt_operator, re: *mut f64, im: *mut f64, length:
        i64) -> i32;
    pub fn meptt_operator_add(a: *const meptt_operator, b: *const meptt_operator, op: *mut *mut
        meptt_operator) -> i32;
    pub fn meptt_operator_scale(a: *const meptt_operator, re: f64, im: f64, op: *mut *mut
        meptt_operator) -> i32;
    pub fn meptt_operator_round(a: *const meptt_operator, tolerance: f64, max_rank: i64, op:
        *mut *mut meptt_operator) -> i32;
    pub fn meptt_operator_adjoint(a: *const meptt_operator, op: *mut *mut meptt_operator) ->
        i32;
    pub fn meptt_operator_apply(a: *const meptt_operator, x: *const meptt_train, train: *mut
        *mut meptt_train) -> i32;
    pub fn meptt_operator_eigenpairs(a: *const meptt_operator, options: *const meptt_options,
        spectrum: *mut *mut meptt_spectrum) -> i32;
    pub fn meptt_spectrum_destroy(spectrum: *mut meptt_spectrum);
    pub fn meptt_spectrum_count(spectrum: *const meptt_spectrum) -> i64;
    pub fn meptt_spectrum_eigenvalue(spectrum: *const meptt_spectrum, k: i64, value: *mut f64)
        -> i32;
    pub fn meptt_spectrum_residual(spectrum: *const meptt_spectrum, k: i64, residual: *mut f64)
        -> i32;
    pub fn meptt_spectrum_eigenvector(spectrum: *const meptt_spectrum, k: i64, train: *mut *mut
        meptt_train) -> i32;
    pub fn meptt_spectrum_statistic(spectrum: *const meptt_spectrum, name: *const c_char, value:
        *mut f64) -> i32;
}
