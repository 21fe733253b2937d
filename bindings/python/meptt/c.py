"""The C interface as it is. bindings/generate writes this file from the headers."""

from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p

from ._library import Reals, Wholes, declare

MEPTT_P = -3
MEPTT_Q = -2
MEPTT_R = -1
MEPTT_LOWER_END = 0
MEPTT_UPPER_END = 1
MEPTT_DIRICHLET = 0
MEPTT_NEUMANN = 1
MEPTT_ROBIN = 2
MEPTT_BOUNDED = 3
MEPTT_PERIODIC = 4
MEPTT_SERIES_TERMS = 24
MEPTT_OPTION_INT = 0
MEPTT_OPTION_REAL = 1
MEPTT_OPTION_STRING = 2
MEPTT_A = -1
MEPTT_ROW_MAJOR = 101
MEPTT_COL_MAJOR = 102
MEPTT_RIGHT = 0
MEPTT_LEFT = 1
MEPTT_SEARCHED = 0
MEPTT_COUNTED = 1
MEPTT_EXHAUSTIVE = 2
MEPTT_EVENT_EXTREMUM = 0
MEPTT_EVENT_MERGE = 1
MEPTT_EVENT_ZERO_REAL = 2
MEPTT_EVENT_ZERO_IMAG = 3
MEPTT_OK = 0
MEPTT_FEWER_FOUND = 1
MEPTT_STOPPED = 2
MEPTT_ERROR_ARGUMENT = -1
MEPTT_ERROR_MEMORY = -2
MEPTT_ERROR_UNSUITABLE = -3
MEPTT_ERROR_NUMERICAL = -4
MEPTT_ERROR_INTERNAL = -5

# fmt: off
meptt_coefficient_callback = CFUNCTYPE(c_double, c_double, c_void_p)
meptt_complex_coefficient_callback = CFUNCTYPE(None, c_double, c_void_p, POINTER(c_double),
    POINTER(c_double))
meptt_batch_coefficient_callback = CFUNCTYPE(None, POINTER(c_double), POINTER(c_double),
    c_int64, c_void_p, POINTER(c_double), POINTER(c_double))
meptt_progress_callback = CFUNCTYPE(c_int32, c_int64, c_int64, c_double, c_void_p)
meptt_term_callback = CFUNCTYPE(None, POINTER(c_double), POINTER(c_double), c_int64, c_void_p,
    POINTER(c_double), POINTER(c_double))
meptt_problem_callback = CFUNCTYPE(c_int32, c_int64, c_double, POINTER(c_void_p), c_void_p)
meptt_ode_callback = CFUNCTYPE(c_int32, c_int64, c_double, POINTER(c_void_p), c_void_p)
meptt_gallery_ellipsoid = declare("meptt_gallery_ellipsoid", c_int32, c_double, c_double,
    c_double, c_int32, c_int32, c_int32, POINTER(c_void_p))
meptt_gallery_baer = declare("meptt_gallery_baer", c_int32, POINTER(c_void_p))
meptt_gallery_mathieu = declare("meptt_gallery_mathieu", c_int32, c_double, c_double, c_int32,
    c_int32, POINTER(c_void_p))
meptt_gallery_lame = declare("meptt_gallery_lame", c_int32, c_double, POINTER(c_void_p))
meptt_gallery_four_point = declare("meptt_gallery_four_point", c_int32, POINTER(c_void_p))
meptt_gallery_h2plus = declare("meptt_gallery_h2plus", c_int32, c_double, c_int64,
    POINTER(c_void_p))
meptt_gallery_random = declare("meptt_gallery_random", c_int32, c_int64, c_int64, c_int64,
    POINTER(c_void_p))
meptt_gallery_coupled = declare("meptt_gallery_coupled", c_int32, c_int64, c_int64, c_int64,
    POINTER(c_void_p))
meptt_ode_create = declare("meptt_ode_create", c_int32, c_int64, POINTER(c_void_p))
meptt_ode_destroy = declare("meptt_ode_destroy", None, c_void_p)
meptt_ode_parameters = declare("meptt_ode_parameters", c_int64, c_void_p)
meptt_ode_set_interval = declare("meptt_ode_set_interval", c_int32, c_void_p, c_int64,
    c_double, c_double)
meptt_ode_set_half_line = declare("meptt_ode_set_half_line", c_int32, c_void_p, c_int64,
    c_double, c_double)
meptt_ode_get_interval = declare("meptt_ode_get_interval", c_int32, c_void_p, c_int64, Reals,
    Reals)
meptt_ode_set_coefficient = declare("meptt_ode_set_coefficient", c_int32, c_void_p, c_int64,
    c_int64, c_void_p, c_void_p)
meptt_ode_set_coefficient_complex = declare("meptt_ode_set_coefficient_complex", c_int32,
    c_void_p, c_int64, c_int64, c_void_p, c_void_p)
meptt_ode_set_flux_form = declare("meptt_ode_set_flux_form", c_int32, c_void_p, c_int64,
    c_int32)
meptt_ode_set_breakpoints = declare("meptt_ode_set_breakpoints", c_int32, c_void_p, c_int64,
    Reals, c_int64)
meptt_ode_set_condition = declare("meptt_ode_set_condition", c_int32, c_void_p, c_int64,
    c_int32, c_int32, c_double, c_double)
meptt_ode_set_bloch = declare("meptt_ode_set_bloch", c_int32, c_void_p, c_int64, c_double,
    c_double)
meptt_ode_add_term = declare("meptt_ode_add_term", c_int32, c_void_p, c_int64, c_int64,
    c_int64, c_int32, c_int64, c_double, c_double, c_void_p, c_void_p)
meptt_ode_add_to_condition = declare("meptt_ode_add_to_condition", c_int32, c_void_p, c_int64,
    c_int64, c_int32, c_int64, c_int32, c_int64, c_double, c_double)
meptt_ode_set_terms = declare("meptt_ode_set_terms", c_int32, c_void_p, c_void_p)
meptt_ode_set_rotation = declare("meptt_ode_set_rotation", c_int32, c_void_p, c_int64,
    c_double, c_double)
meptt_ode_set_points = declare("meptt_ode_set_points", c_int32, c_void_p, c_int64, c_int64)
meptt_ode_discretize = declare("meptt_ode_discretize", c_int32, c_void_p, c_int64,
    POINTER(c_void_p))
meptt_ode_solve = declare("meptt_ode_solve", c_int32, c_void_p, c_void_p, POINTER(c_void_p))
meptt_modes_destroy = declare("meptt_modes_destroy", None, c_void_p)
meptt_modes_result = declare("meptt_modes_result", c_int32, c_void_p, POINTER(c_void_p))
meptt_modes_count = declare("meptt_modes_count", c_int64, c_void_p)
meptt_modes_points = declare("meptt_modes_points", c_int64, c_void_p, c_int64)
meptt_modes_unknowns = declare("meptt_modes_unknowns", c_int64, c_void_p, c_int64)
meptt_modes_select_unknown = declare("meptt_modes_select_unknown", c_int32, c_void_p, c_int64,
    c_int64, POINTER(c_void_p))
meptt_modes_is_resolved = declare("meptt_modes_is_resolved", c_int32, c_void_p, c_int64)
meptt_modes_continuum = declare("meptt_modes_continuum", c_int32, c_void_p, Reals)
meptt_modes_zeros = declare("meptt_modes_zeros", c_int64, c_void_p, c_int64, c_int64)
meptt_modes_evaluate = declare("meptt_modes_evaluate", c_int32, c_void_p, c_int64, c_int64,
    c_int32, Reals, Reals, Reals, c_int64)
meptt_modes_series_pieces = declare("meptt_modes_series_pieces", c_int64, c_void_p, c_int64,
    c_int64, c_int32)
meptt_modes_series = declare("meptt_modes_series", c_int32, c_void_p, c_int64, c_int64,
    c_int32, Reals, Reals, Reals, c_int64)
meptt_options_create = declare("meptt_options_create", c_int32, POINTER(c_void_p))
meptt_options_copy = declare("meptt_options_copy", c_int32, c_void_p, POINTER(c_void_p))
meptt_options_destroy = declare("meptt_options_destroy", None, c_void_p)
meptt_options_set_int = declare("meptt_options_set_int", c_int32, c_void_p, c_char_p, c_int64)
meptt_options_set_real = declare("meptt_options_set_real", c_int32, c_void_p, c_char_p,
    c_double)
meptt_options_set_string = declare("meptt_options_set_string", c_int32, c_void_p, c_char_p,
    c_char_p)
meptt_options_get_int = declare("meptt_options_get_int", c_int32, c_void_p, c_char_p, Wholes)
meptt_options_get_real = declare("meptt_options_get_real", c_int32, c_void_p, c_char_p, Reals)
meptt_options_get_string = declare("meptt_options_get_string", c_int32, c_void_p, c_char_p,
    POINTER(c_char_p))
meptt_option_count = declare("meptt_option_count", c_int64)
meptt_option_describe = declare("meptt_option_describe", c_int32, c_int64, POINTER(c_char_p),
    POINTER(c_int32), POINTER(c_char_p), POINTER(c_char_p), POINTER(c_char_p))
meptt_options_set_interval = declare("meptt_options_set_interval", c_int32, c_void_p, c_double,
    c_double)
meptt_options_set_region = declare("meptt_options_set_region", c_int32, c_void_p, c_double,
    c_double, c_double, c_double)
meptt_options_set_all = declare("meptt_options_set_all", c_int32, c_void_p)
meptt_options_set_multi_index = declare("meptt_options_set_multi_index", c_int32, c_void_p,
    Wholes, c_int64)
meptt_options_set_target_tuple = declare("meptt_options_set_target_tuple", c_int32, c_void_p,
    Reals, Reals, c_int64)
meptt_options_set_warm_start = declare("meptt_options_set_warm_start", c_int32, c_void_p,
    c_void_p)
meptt_options_set_progress = declare("meptt_options_set_progress", c_int32, c_void_p, c_void_p,
    c_void_p)
meptt_problem_create = declare("meptt_problem_create", c_int32, c_int64, Wholes,
    POINTER(c_void_p))
meptt_problem_create_rectangular = declare("meptt_problem_create_rectangular", c_int32,
    c_int64, c_int64, POINTER(c_void_p))
meptt_problem_destroy = declare("meptt_problem_destroy", None, c_void_p)
meptt_problem_add_monomial = declare("meptt_problem_add_monomial", c_int32, c_void_p, Wholes,
    Wholes)
meptt_problem_add_exp = declare("meptt_problem_add_exp", c_int32, c_void_p, c_int64, c_double,
    c_double, Wholes)
meptt_problem_add_rational = declare("meptt_problem_add_rational", c_int32, c_void_p, c_int64,
    Reals, Reals, c_int64, Reals, Reals, c_int64, Wholes)
meptt_problem_add_power = declare("meptt_problem_add_power", c_int32, c_void_p, c_int64, Reals,
    Reals, c_int64, c_double, c_double, Wholes)
meptt_problem_add_function = declare("meptt_problem_add_function", c_int32, c_void_p, c_void_p,
    c_void_p, Wholes)
meptt_problem_parameters = declare("meptt_problem_parameters", c_int64, c_void_p)
meptt_problem_equations = declare("meptt_problem_equations", c_int64, c_void_p)
meptt_problem_size = declare("meptt_problem_size", c_int64, c_void_p, c_int64)
meptt_problem_set_matrix = declare("meptt_problem_set_matrix", c_int32, c_void_p, c_int64,
    c_int64, c_int32, Reals, c_int64)
meptt_problem_set_matrix_complex = declare("meptt_problem_set_matrix_complex", c_int32,
    c_void_p, c_int64, c_int64, c_int32, Reals, c_int64)
meptt_problem_set_matrix_sparse = declare("meptt_problem_set_matrix_sparse", c_int32, c_void_p,
    c_int64, c_int64, c_int32, c_int32, Wholes, Wholes, Reals)
meptt_problem_set_matrix_sparse_complex = declare("meptt_problem_set_matrix_sparse_complex",
    c_int32, c_void_p, c_int64, c_int64, c_int32, c_int32, Wholes, Wholes, Reals)
meptt_problem_get_matrix = declare("meptt_problem_get_matrix", c_int32, c_void_p, c_int64,
    c_int64, c_int32, Reals, Reals, c_int64)
meptt_result_destroy = declare("meptt_result_destroy", None, c_void_p)
meptt_result_count = declare("meptt_result_count", c_int64, c_void_p)
meptt_result_completeness = declare("meptt_result_completeness", c_int32, c_void_p)
meptt_result_parameters = declare("meptt_result_parameters", c_int64, c_void_p)
meptt_result_equations = declare("meptt_result_equations", c_int64, c_void_p)
meptt_result_size = declare("meptt_result_size", c_int64, c_void_p, c_int64)
meptt_result_is_singular = declare("meptt_result_is_singular", c_int32, c_void_p)
meptt_result_method = declare("meptt_result_method", c_char_p, c_void_p)
meptt_result_reason = declare("meptt_result_reason", c_char_p, c_void_p)
meptt_result_warning = declare("meptt_result_warning", c_char_p, c_void_p)
meptt_result_is_real = declare("meptt_result_is_real", c_int32, c_void_p, c_int64)
meptt_result_has_real_value = declare("meptt_result_has_real_value", c_int32, c_void_p,
    c_int64)
meptt_result_is_certified = declare("meptt_result_is_certified", c_int32, c_void_p, c_int64)
meptt_result_multiplicity = declare("meptt_result_multiplicity", c_int64, c_void_p, c_int64)
meptt_result_eigenvalue = declare("meptt_result_eigenvalue", c_int32, c_void_p, c_int64, Reals,
    Reals, c_int64)
meptt_result_eigenvector = declare("meptt_result_eigenvector", c_int32, c_void_p, c_int64,
    c_int64, c_int32, Reals, Reals, c_int64)
meptt_result_backward_error = declare("meptt_result_backward_error", c_int32, c_void_p,
    c_int64, Reals)
meptt_result_error_estimate = declare("meptt_result_error_estimate", c_int32, c_void_p,
    c_int64, Reals, c_int64)
meptt_result_has_multi_indices = declare("meptt_result_has_multi_indices", c_int32, c_void_p)
meptt_result_multi_index = declare("meptt_result_multi_index", c_int32, c_void_p, c_int64,
    Wholes, c_int64)
meptt_result_eigenvalues = declare("meptt_result_eigenvalues", c_int32, c_void_p, Reals, Reals,
    c_int64)
meptt_result_eigenvectors = declare("meptt_result_eigenvectors", c_int32, c_void_p, c_int64,
    c_int32, Reals, Reals, c_int64)
meptt_result_real_flags = declare("meptt_result_real_flags", c_int32, c_void_p, Wholes,
    c_int64)
meptt_result_real_value_flags = declare("meptt_result_real_value_flags", c_int32, c_void_p,
    Wholes, c_int64)
meptt_result_certified_flags = declare("meptt_result_certified_flags", c_int32, c_void_p,
    Wholes, c_int64)
meptt_result_multiplicities = declare("meptt_result_multiplicities", c_int32, c_void_p, Wholes,
    c_int64)
meptt_result_backward_errors = declare("meptt_result_backward_errors", c_int32, c_void_p,
    Reals, c_int64)
meptt_result_error_estimates = declare("meptt_result_error_estimates", c_int32, c_void_p,
    Reals, c_int64)
meptt_result_multi_indices = declare("meptt_result_multi_indices", c_int32, c_void_p, Wholes,
    c_int64)
meptt_result_derivative = declare("meptt_result_derivative", c_int32, c_void_p, c_void_p,
    Reals, Reals, c_int64)
meptt_result_statistic = declare("meptt_result_statistic", c_int32, c_void_p, c_char_p, Reals)
meptt_statistic_count = declare("meptt_statistic_count", c_int64)
meptt_statistic_describe = declare("meptt_statistic_describe", c_int32, c_int64,
    POINTER(c_char_p), POINTER(c_char_p))
meptt_result_operator_ranks = declare("meptt_result_operator_ranks", c_int32, c_void_p,
    c_int32, Wholes, c_int64)
meptt_scan_problems = declare("meptt_scan_problems", c_int32, Reals, c_int64, c_void_p,
    c_void_p, c_void_p, POINTER(c_void_p))
meptt_scan_odes = declare("meptt_scan_odes", c_int32, Reals, c_int64, c_void_p, c_void_p,
    c_void_p, POINTER(c_void_p))
meptt_scan_destroy = declare("meptt_scan_destroy", None, c_void_p)
meptt_scan_result = declare("meptt_scan_result", c_int32, c_void_p, c_int64, POINTER(c_void_p))
meptt_scan_statuses = declare("meptt_scan_statuses", c_int32, c_void_p, Wholes, c_int64)
meptt_scan_completeness = declare("meptt_scan_completeness", c_int32, c_void_p, Wholes,
    c_int64)
meptt_scan_warning = declare("meptt_scan_warning", c_char_p, c_void_p)
meptt_scan_branch_count = declare("meptt_scan_branch_count", c_int64, c_void_p)
meptt_scan_branch_pairs = declare("meptt_scan_branch_pairs", c_int32, c_void_p, c_int64,
    Wholes, c_int64)
meptt_scan_branch_values = declare("meptt_scan_branch_values", c_int32, c_void_p, c_int64,
    c_int64, Reals, Reals, c_int64)
meptt_scan_has_slopes = declare("meptt_scan_has_slopes", c_int32, c_void_p)
meptt_scan_branch_slopes = declare("meptt_scan_branch_slopes", c_int32, c_void_p, c_int64,
    c_int64, Reals, Reals, c_int64)
meptt_scan_event_count = declare("meptt_scan_event_count", c_int64, c_void_p)
meptt_scan_event = declare("meptt_scan_event", c_int32, c_void_p, c_int64, POINTER(c_int32),
    Reals, Wholes)
meptt_scan_event_value = declare("meptt_scan_event_value", c_int32, c_void_p, c_int64, Reals,
    Reals, c_int64)
meptt_scan_event_branches = declare("meptt_scan_event_branches", c_int32, c_void_p, c_int64,
    Wholes, c_int64)
meptt_solve = declare("meptt_solve", c_int32, c_void_p, c_void_p, POINTER(c_void_p))
meptt_refine = declare("meptt_refine", c_int32, c_void_p, c_void_p, Reals, Reals, c_int64,
    Reals, Reals, c_int64, POINTER(c_void_p))
meptt_path_count = declare("meptt_path_count", c_int64, c_void_p)
meptt_follow_paths = declare("meptt_follow_paths", c_int32, c_void_p, c_void_p, c_int64,
    c_int64, Reals, Reals, c_int64)
meptt_merge_paths = declare("meptt_merge_paths", c_int32, c_void_p, c_void_p, Reals, Reals,
    c_int64, POINTER(c_void_p))
meptt_version = declare("meptt_version", c_char_p)
meptt_last_error = declare("meptt_last_error", c_char_p)
meptt_message_from_one = declare("meptt_message_from_one", c_char_p, c_char_p)
meptt_train_from_cores = declare("meptt_train_from_cores", c_int32, c_int64, Wholes, Wholes,
    Reals, Reals, c_int64, POINTER(c_void_p))
meptt_train_from_full = declare("meptt_train_from_full", c_int32, c_int64, Wholes, Reals,
    Reals, c_int64, c_double, POINTER(c_void_p))
meptt_train_rank_one = declare("meptt_train_rank_one", c_int32, c_int64, Wholes, Reals, Reals,
    c_int64, POINTER(c_void_p))
meptt_train_random = declare("meptt_train_random", c_int32, c_int64, Wholes, Wholes, c_int64,
    POINTER(c_void_p))
meptt_train_from_result = declare("meptt_train_from_result", c_int32, c_void_p, c_int64,
    c_int32, POINTER(c_void_p))
meptt_train_destroy = declare("meptt_train_destroy", None, c_void_p)
meptt_train_modes = declare("meptt_train_modes", c_int64, c_void_p)
meptt_train_is_real = declare("meptt_train_is_real", c_int32, c_void_p)
meptt_train_full_length = declare("meptt_train_full_length", c_int64, c_void_p)
meptt_train_sizes = declare("meptt_train_sizes", c_int32, c_void_p, Wholes, c_int64)
meptt_train_ranks = declare("meptt_train_ranks", c_int32, c_void_p, Wholes, c_int64)
meptt_train_core = declare("meptt_train_core", c_int32, c_void_p, c_int64, Reals, Reals,
    c_int64)
meptt_train_entry = declare("meptt_train_entry", c_int32, c_void_p, Wholes, c_int64, Reals,
    Reals)
meptt_train_full = declare("meptt_train_full", c_int32, c_void_p, Reals, Reals, c_int64)
meptt_train_add = declare("meptt_train_add", c_int32, c_void_p, c_void_p, POINTER(c_void_p))
meptt_train_scale = declare("meptt_train_scale", c_int32, c_void_p, c_double, c_double,
    POINTER(c_void_p))
meptt_train_dot = declare("meptt_train_dot", c_int32, c_void_p, c_void_p, Reals, Reals)
meptt_train_norm = declare("meptt_train_norm", c_int32, c_void_p, Reals)
meptt_train_orthogonalize = declare("meptt_train_orthogonalize", c_int32, c_void_p, c_int64,
    POINTER(c_void_p))
meptt_train_round = declare("meptt_train_round", c_int32, c_void_p, c_double, c_int64,
    POINTER(c_void_p))
meptt_operator_from_cores = declare("meptt_operator_from_cores", c_int32, c_int64, Wholes,
    Wholes, Reals, Reals, c_int64, POINTER(c_void_p))
meptt_operator_from_kronecker = declare("meptt_operator_from_kronecker", c_int32, c_int64,
    Wholes, c_int64, Reals, Reals, c_int64, POINTER(c_void_p))
meptt_operator_delta = declare("meptt_operator_delta", c_int32, c_void_p, c_int64,
    POINTER(c_void_p))
meptt_operator_outer = declare("meptt_operator_outer", c_int32, c_void_p, c_void_p,
    POINTER(c_void_p))
meptt_operator_destroy = declare("meptt_operator_destroy", None, c_void_p)
meptt_operator_modes = declare("meptt_operator_modes", c_int64, c_void_p)
meptt_operator_is_real = declare("meptt_operator_is_real", c_int32, c_void_p)
meptt_operator_full_length = declare("meptt_operator_full_length", c_int64, c_void_p)
meptt_operator_sizes = declare("meptt_operator_sizes", c_int32, c_void_p, Wholes, c_int64)
meptt_operator_ranks = declare("meptt_operator_ranks", c_int32, c_void_p, Wholes, c_int64)
meptt_operator_full = declare("meptt_operator_full", c_int32, c_void_p, Reals, Reals, c_int64)
meptt_operator_add = declare("meptt_operator_add", c_int32, c_void_p, c_void_p,
    POINTER(c_void_p))
meptt_operator_scale = declare("meptt_operator_scale", c_int32, c_void_p, c_double, c_double,
    POINTER(c_void_p))
meptt_operator_round = declare("meptt_operator_round", c_int32, c_void_p, c_double, c_int64,
    POINTER(c_void_p))
meptt_operator_adjoint = declare("meptt_operator_adjoint", c_int32, c_void_p,
    POINTER(c_void_p))
meptt_operator_apply = declare("meptt_operator_apply", c_int32, c_void_p, c_void_p,
    POINTER(c_void_p))
meptt_operator_eigenpairs = declare("meptt_operator_eigenpairs", c_int32, c_void_p, c_void_p,
    POINTER(c_void_p))
meptt_spectrum_destroy = declare("meptt_spectrum_destroy", None, c_void_p)
meptt_spectrum_count = declare("meptt_spectrum_count", c_int64, c_void_p)
meptt_spectrum_eigenvalue = declare("meptt_spectrum_eigenvalue", c_int32, c_void_p, c_int64,
    Reals)
meptt_spectrum_residual = declare("meptt_spectrum_residual", c_int32, c_void_p, c_int64, Reals)
meptt_spectrum_eigenvector = declare("meptt_spectrum_eigenvector", c_int32, c_void_p, c_int64,
    POINTER(c_void_p))
meptt_spectrum_statistic = declare("meptt_spectrum_statistic", c_int32, c_void_p, c_char_p,
    Reals)
