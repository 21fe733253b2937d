<abi-corpus version='2.1' soname='libmeptt.so.0'>
  <elf-function-symbols>
    <elf-symbol name='meptt_follow_paths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_baer' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_coupled' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_ellipsoid' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_four_point' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_h2plus' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_lame' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_mathieu' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_gallery_random' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_last_error' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_merge_paths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_message_from_one' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_continuum' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_evaluate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_is_resolved' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_points' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_result' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_select_unknown' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_series' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_series_pieces' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_unknowns' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_modes_zeros' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_add_term' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_add_to_condition' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_discretize' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_get_interval' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_parameters' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_bloch' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_breakpoints' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_coefficient' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_coefficient_complex' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_condition' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_flux_form' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_half_line' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_interval' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_points' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_rotation' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_set_terms' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_ode_solve' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_add' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_adjoint' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_apply' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_delta' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_eigenpairs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_from_cores' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_from_kronecker' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_full' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_full_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_is_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_modes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_outer' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_ranks' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_round' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_scale' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_operator_sizes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_option_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_option_describe' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_copy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_get_int' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_get_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_get_string' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_all' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_int' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_interval' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_multi_index' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_progress' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_region' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_string' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_target_tuple' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_options_set_warm_start' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_path_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_add_exp' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_add_function' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_add_monomial' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_add_power' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_add_rational' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_create_rectangular' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_equations' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_get_matrix' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_parameters' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_set_matrix' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_set_matrix_complex' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_set_matrix_sparse' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_set_matrix_sparse_complex' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_problem_size' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_refine' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_backward_error' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_backward_errors' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_certified_flags' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_completeness' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_derivative' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_eigenvalue' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_eigenvalues' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_eigenvector' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_eigenvectors' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_equations' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_error_estimate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_error_estimates' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_has_multi_indices' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_has_real_value' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_is_certified' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_is_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_is_singular' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_method' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_multi_index' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_multi_indices' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_multiplicities' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_multiplicity' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_operator_ranks' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_parameters' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_real_flags' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_real_value_flags' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_reason' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_size' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_statistic' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_result_warning' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_branch_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_branch_pairs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_branch_slopes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_branch_values' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_completeness' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_event' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_event_branches' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_event_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_event_value' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_has_slopes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_odes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_problems' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_result' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_statuses' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_scan_warning' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_solve' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_spectrum_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_spectrum_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_spectrum_eigenvalue' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_spectrum_eigenvector' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_spectrum_residual' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_spectrum_statistic' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_statistic_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_statistic_describe' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_add' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_core' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_dot' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_entry' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_from_cores' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_from_full' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_from_result' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_full' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_full_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_is_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_modes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_norm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_orthogonalize' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_random' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_rank_one' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_ranks' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_round' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_scale' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_train_sizes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='meptt_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='meptt_capi-unity0.cpp' language='LANG_C_plus_plus_14'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='meptt_ode' type-id='335678b8' id='c135bb07'/>
    <typedef-decl name='meptt_ode_callback' type-id='bb6e3921' id='f3038813'/>
    <typedef-decl name='meptt_options' type-id='52b7f138' id='cc8099ef'/>
    <typedef-decl name='meptt_problem' type-id='98099a7d' id='d332d6ca'/>
    <typedef-decl name='meptt_problem_callback' type-id='91d6522a' id='4ddb9a98'/>
    <typedef-decl name='meptt_progress_callback' type-id='da56098c' id='c7719532'/>
    <typedef-decl name='meptt_result' type-id='1f684d5f' id='7c8f06e2'/>
    <typedef-decl name='meptt_scan' type-id='022d3213' id='35877a1a'/>
    <typedef-decl name='meptt_status' type-id='3ff5601b' id='beed78bd'/>
    <typedef-decl name='meptt_term_callback' type-id='c165daf1' id='848534d5'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <pointer-type-def type-id='80f4b756' size-in-bits='64' id='7d3cd834'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='9da381c4' const='yes' id='f07b7694'/>
    <pointer-type-def type-id='f07b7694' size-in-bits='64' id='505bed1a'/>
    <qualified-type-def type-id='c135bb07' const='yes' id='49d0d137'/>
    <pointer-type-def type-id='49d0d137' size-in-bits='64' id='50b930a7'/>
    <pointer-type-def type-id='50b930a7' size-in-bits='64' id='a0876df7'/>
    <qualified-type-def type-id='cc8099ef' const='yes' id='85d491bf'/>
    <pointer-type-def type-id='85d491bf' size-in-bits='64' id='42a12d8f'/>
    <qualified-type-def type-id='d332d6ca' const='yes' id='3de477ba'/>
    <pointer-type-def type-id='3de477ba' size-in-bits='64' id='fea837b0'/>
    <pointer-type-def type-id='fea837b0' size-in-bits='64' id='7ccf876e'/>
    <qualified-type-def type-id='7c8f06e2' const='yes' id='19320b32'/>
    <pointer-type-def type-id='19320b32' size-in-bits='64' id='c1c776c8'/>
    <qualified-type-def type-id='35877a1a' const='yes' id='71d87d4a'/>
    <pointer-type-def type-id='71d87d4a' size-in-bits='64' id='97cd5e20'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='3ff5601b' size-in-bits='64' id='4aafb922'/>
    <pointer-type-def type-id='9da381c4' size-in-bits='64' id='cb785ebf'/>
    <pointer-type-def type-id='c135bb07' size-in-bits='64' id='3331996e'/>
    <pointer-type-def type-id='3331996e' size-in-bits='64' id='db14460c'/>
    <pointer-type-def type-id='cc8099ef' size-in-bits='64' id='1d42231e'/>
    <pointer-type-def type-id='1d42231e' size-in-bits='64' id='431d6adc'/>
    <pointer-type-def type-id='d332d6ca' size-in-bits='64' id='c81d1fed'/>
    <pointer-type-def type-id='c81d1fed' size-in-bits='64' id='ccd90645'/>
    <pointer-type-def type-id='7c8f06e2' size-in-bits='64' id='b3694bb7'/>
    <pointer-type-def type-id='b3694bb7' size-in-bits='64' id='0bc20827'/>
    <pointer-type-def type-id='35877a1a' size-in-bits='64' id='d667a6a3'/>
    <pointer-type-def type-id='d667a6a3' size-in-bits='64' id='0e2b29ab'/>
    <pointer-type-def type-id='84cb7932' size-in-bits='64' id='da56098c'/>
    <pointer-type-def type-id='6b05050d' size-in-bits='64' id='bb6e3921'/>
    <pointer-type-def type-id='31b3d388' size-in-bits='64' id='91d6522a'/>
    <pointer-type-def type-id='ec3b96b5' size-in-bits='64' id='c165daf1'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <type-decl name='void' id='48b5725f'/>
    <class-decl name='meptt_problem' is-struct='yes' visibility='default' is-declaration-only='yes' id='98099a7d'/>
    <class-decl name='meptt_options' is-struct='yes' visibility='default' is-declaration-only='yes' id='52b7f138'/>
    <class-decl name='meptt_result' is-struct='yes' visibility='default' is-declaration-only='yes' id='1f684d5f'/>
    <class-decl name='meptt_ode' is-struct='yes' visibility='default' is-declaration-only='yes' id='335678b8'/>
    <function-decl name='meptt_gallery_ellipsoid' mangled-name='meptt_gallery_ellipsoid' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_ellipsoid'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='db14460c'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_gallery_baer' mangled-name='meptt_gallery_baer' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_baer'>
      <parameter type-id='db14460c'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_gallery_mathieu' mangled-name='meptt_gallery_mathieu' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_mathieu'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='db14460c'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_gallery_lame' mangled-name='meptt_gallery_lame' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_lame'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='db14460c'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_gallery_four_point' mangled-name='meptt_gallery_four_point' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_four_point'>
      <parameter type-id='db14460c'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_gallery_h2plus' mangled-name='meptt_gallery_h2plus' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_h2plus'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='db14460c'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_gallery_random' mangled-name='meptt_gallery_random' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_random'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='ccd90645'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_gallery_coupled' mangled-name='meptt_gallery_coupled' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_gallery_coupled'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='ccd90645'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_version' mangled-name='meptt_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_version'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='meptt_last_error' mangled-name='meptt_last_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_last_error'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='meptt_message_from_one' mangled-name='meptt_message_from_one' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_message_from_one'>
      <parameter type-id='80f4b756'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='meptt_options_create' mangled-name='meptt_options_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_create'>
      <parameter type-id='431d6adc'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_copy' mangled-name='meptt_options_copy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_copy'>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='431d6adc'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_destroy' mangled-name='meptt_options_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_destroy'>
      <parameter type-id='1d42231e'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_options_set_int' mangled-name='meptt_options_set_int' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_int'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_real' mangled-name='meptt_options_set_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_real'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_string' mangled-name='meptt_options_set_string' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_string'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_get_int' mangled-name='meptt_options_get_int' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_get_int'>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_get_real' mangled-name='meptt_options_get_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_get_real'>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_get_string' mangled-name='meptt_options_get_string' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_get_string'>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7d3cd834'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_option_count' mangled-name='meptt_option_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_option_count'>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_option_describe' mangled-name='meptt_option_describe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_option_describe'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7d3cd834'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='7d3cd834'/>
      <parameter type-id='7d3cd834'/>
      <parameter type-id='7d3cd834'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_interval' mangled-name='meptt_options_set_interval' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_interval'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_region' mangled-name='meptt_options_set_region' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_region'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_all' mangled-name='meptt_options_set_all' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_all'>
      <parameter type-id='1d42231e'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_multi_index' mangled-name='meptt_options_set_multi_index' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_multi_index'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_target_tuple' mangled-name='meptt_options_set_target_tuple' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_target_tuple'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_warm_start' mangled-name='meptt_options_set_warm_start' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_warm_start'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='c1c776c8'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_options_set_progress' mangled-name='meptt_options_set_progress' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_options_set_progress'>
      <parameter type-id='1d42231e'/>
      <parameter type-id='c7719532'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_create' mangled-name='meptt_problem_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_create'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='ccd90645'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_create_rectangular' mangled-name='meptt_problem_create_rectangular' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_create_rectangular'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='ccd90645'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_add_monomial' mangled-name='meptt_problem_add_monomial' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_add_monomial'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_destroy' mangled-name='meptt_problem_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_destroy'>
      <parameter type-id='c81d1fed'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_problem_parameters' mangled-name='meptt_problem_parameters' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_parameters'>
      <parameter type-id='fea837b0'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_problem_equations' mangled-name='meptt_problem_equations' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_equations'>
      <parameter type-id='fea837b0'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_problem_size' mangled-name='meptt_problem_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_size'>
      <parameter type-id='fea837b0'/>
      <parameter type-id='9da381c4'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_problem_set_matrix' mangled-name='meptt_problem_set_matrix' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_set_matrix'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_set_matrix_complex' mangled-name='meptt_problem_set_matrix_complex' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_set_matrix_complex'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_set_matrix_sparse' mangled-name='meptt_problem_set_matrix_sparse' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_set_matrix_sparse'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='a6370261'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_set_matrix_sparse_complex' mangled-name='meptt_problem_set_matrix_sparse_complex' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_set_matrix_sparse_complex'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='a6370261'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_get_matrix' mangled-name='meptt_problem_get_matrix' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_get_matrix'>
      <parameter type-id='fea837b0'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_destroy' mangled-name='meptt_result_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_destroy'>
      <parameter type-id='b3694bb7'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_result_count' mangled-name='meptt_result_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_count'>
      <parameter type-id='c1c776c8'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_result_completeness' mangled-name='meptt_result_completeness' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_completeness'>
      <parameter type-id='c1c776c8'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_result_parameters' mangled-name='meptt_result_parameters' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_parameters'>
      <parameter type-id='c1c776c8'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_result_equations' mangled-name='meptt_result_equations' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_equations'>
      <parameter type-id='c1c776c8'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_result_size' mangled-name='meptt_result_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_size'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_result_is_singular' mangled-name='meptt_result_is_singular' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_is_singular'>
      <parameter type-id='c1c776c8'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_result_method' mangled-name='meptt_result_method' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_method'>
      <parameter type-id='c1c776c8'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='meptt_result_reason' mangled-name='meptt_result_reason' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_reason'>
      <parameter type-id='c1c776c8'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='meptt_result_warning' mangled-name='meptt_result_warning' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_warning'>
      <parameter type-id='c1c776c8'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='meptt_result_is_real' mangled-name='meptt_result_is_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_is_real'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_result_has_real_value' mangled-name='meptt_result_has_real_value' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_has_real_value'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_result_is_certified' mangled-name='meptt_result_is_certified' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_is_certified'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_result_multiplicity' mangled-name='meptt_result_multiplicity' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_multiplicity'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_result_eigenvalue' mangled-name='meptt_result_eigenvalue' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_eigenvalue'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_eigenvector' mangled-name='meptt_result_eigenvector' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_eigenvector'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_backward_error' mangled-name='meptt_result_backward_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_backward_error'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_error_estimate' mangled-name='meptt_result_error_estimate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_error_estimate'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_has_multi_indices' mangled-name='meptt_result_has_multi_indices' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_has_multi_indices'>
      <parameter type-id='c1c776c8'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_result_multi_index' mangled-name='meptt_result_multi_index' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_multi_index'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_eigenvalues' mangled-name='meptt_result_eigenvalues' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_eigenvalues'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_eigenvectors' mangled-name='meptt_result_eigenvectors' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_eigenvectors'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_real_flags' mangled-name='meptt_result_real_flags' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_real_flags'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_real_value_flags' mangled-name='meptt_result_real_value_flags' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_real_value_flags'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_certified_flags' mangled-name='meptt_result_certified_flags' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_certified_flags'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_multiplicities' mangled-name='meptt_result_multiplicities' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_multiplicities'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_backward_errors' mangled-name='meptt_result_backward_errors' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_backward_errors'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_error_estimates' mangled-name='meptt_result_error_estimates' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_error_estimates'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_multi_indices' mangled-name='meptt_result_multi_indices' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_multi_indices'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_derivative' mangled-name='meptt_result_derivative' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_derivative'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='fea837b0'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_statistic' mangled-name='meptt_result_statistic' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_statistic'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_statistic_count' mangled-name='meptt_statistic_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_statistic_count'>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_statistic_describe' mangled-name='meptt_statistic_describe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_statistic_describe'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7d3cd834'/>
      <parameter type-id='7d3cd834'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_result_operator_ranks' mangled-name='meptt_result_operator_ranks' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_result_operator_ranks'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <class-decl name='meptt_scan' is-struct='yes' visibility='default' is-declaration-only='yes' id='022d3213'/>
    <function-decl name='meptt_scan_problems' mangled-name='meptt_scan_problems' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_problems'>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='4ddb9a98'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='0e2b29ab'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_odes' mangled-name='meptt_scan_odes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_odes'>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='f3038813'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='0e2b29ab'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_destroy' mangled-name='meptt_scan_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_destroy'>
      <parameter type-id='d667a6a3'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_scan_result' mangled-name='meptt_scan_result' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_result'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='0bc20827'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_statuses' mangled-name='meptt_scan_statuses' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_statuses'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_completeness' mangled-name='meptt_scan_completeness' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_completeness'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_warning' mangled-name='meptt_scan_warning' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_warning'>
      <parameter type-id='97cd5e20'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='meptt_scan_branch_count' mangled-name='meptt_scan_branch_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_branch_count'>
      <parameter type-id='97cd5e20'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_scan_branch_pairs' mangled-name='meptt_scan_branch_pairs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_branch_pairs'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_branch_values' mangled-name='meptt_scan_branch_values' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_branch_values'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_has_slopes' mangled-name='meptt_scan_has_slopes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_has_slopes'>
      <parameter type-id='97cd5e20'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_scan_branch_slopes' mangled-name='meptt_scan_branch_slopes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_branch_slopes'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_event_count' mangled-name='meptt_scan_event_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_event_count'>
      <parameter type-id='97cd5e20'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_scan_event' mangled-name='meptt_scan_event' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_event'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_event_value' mangled-name='meptt_scan_event_value' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_event_value'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_scan_event_branches' mangled-name='meptt_scan_event_branches' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_scan_event_branches'>
      <parameter type-id='97cd5e20'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_solve' mangled-name='meptt_solve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_solve'>
      <parameter type-id='fea837b0'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='0bc20827'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_refine' mangled-name='meptt_refine' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_refine'>
      <parameter type-id='fea837b0'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='0bc20827'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_path_count' mangled-name='meptt_path_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_path_count'>
      <parameter type-id='fea837b0'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_follow_paths' mangled-name='meptt_follow_paths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_follow_paths'>
      <parameter type-id='fea837b0'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_merge_paths' mangled-name='meptt_merge_paths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_merge_paths'>
      <parameter type-id='fea837b0'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='0bc20827'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_add_exp' mangled-name='meptt_problem_add_exp' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_add_exp'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_add_rational' mangled-name='meptt_problem_add_rational' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_add_rational'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_add_power' mangled-name='meptt_problem_add_power' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_add_power'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_problem_add_function' mangled-name='meptt_problem_add_function' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_problem_add_function'>
      <parameter type-id='c81d1fed'/>
      <parameter type-id='848534d5'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='cb785ebf'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-type size-in-bits='64' id='6b05050d'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0876df7'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='beed78bd'/>
    </function-type>
    <function-type size-in-bits='64' id='31b3d388'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7ccf876e'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='beed78bd'/>
    </function-type>
    <function-type size-in-bits='64' id='84cb7932'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='3ff5601b'/>
    </function-type>
    <function-type size-in-bits='64' id='ec3b96b5'>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='meptt_capi_ode-unity0.cpp' language='LANG_C_plus_plus_14'>
    <typedef-decl name='meptt_batch_coefficient_callback' type-id='c165daf1' id='62fd605f'/>
    <typedef-decl name='meptt_coefficient_callback' type-id='9630ce0c' id='546160c2'/>
    <typedef-decl name='meptt_complex_coefficient_callback' type-id='40c01cf7' id='632295ab'/>
    <typedef-decl name='meptt_modes' type-id='53a426ea' id='11045785'/>
    <qualified-type-def type-id='11045785' const='yes' id='96546055'/>
    <pointer-type-def type-id='96546055' size-in-bits='64' id='25d3e7ed'/>
    <pointer-type-def type-id='b50be042' size-in-bits='64' id='9630ce0c'/>
    <pointer-type-def type-id='11045785' size-in-bits='64' id='e0bacee8'/>
    <pointer-type-def type-id='e0bacee8' size-in-bits='64' id='88137b66'/>
    <pointer-type-def type-id='eb64a0eb' size-in-bits='64' id='40c01cf7'/>
    <class-decl name='meptt_modes' is-struct='yes' visibility='default' is-declaration-only='yes' id='53a426ea'/>
    <function-decl name='meptt_ode_create' mangled-name='meptt_ode_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_create'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='db14460c'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_destroy' mangled-name='meptt_ode_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_destroy'>
      <parameter type-id='3331996e'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_ode_parameters' mangled-name='meptt_ode_parameters' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_parameters'>
      <parameter type-id='50b930a7'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_ode_set_interval' mangled-name='meptt_ode_set_interval' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_interval'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_half_line' mangled-name='meptt_ode_set_half_line' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_half_line'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_get_interval' mangled-name='meptt_ode_get_interval' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_get_interval'>
      <parameter type-id='50b930a7'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_coefficient' mangled-name='meptt_ode_set_coefficient' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_coefficient'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='546160c2'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_coefficient_complex' mangled-name='meptt_ode_set_coefficient_complex' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_coefficient_complex'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='632295ab'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_flux_form' mangled-name='meptt_ode_set_flux_form' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_flux_form'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_breakpoints' mangled-name='meptt_ode_set_breakpoints' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_breakpoints'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_condition' mangled-name='meptt_ode_set_condition' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_condition'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_bloch' mangled-name='meptt_ode_set_bloch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_bloch'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_add_term' mangled-name='meptt_ode_add_term' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_add_term'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='62fd605f'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_add_to_condition' mangled-name='meptt_ode_add_to_condition' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_add_to_condition'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_terms' mangled-name='meptt_ode_set_terms' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_terms'>
      <parameter type-id='3331996e'/>
      <parameter type-id='fea837b0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_rotation' mangled-name='meptt_ode_set_rotation' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_rotation'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_set_points' mangled-name='meptt_ode_set_points' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_set_points'>
      <parameter type-id='3331996e'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_discretize' mangled-name='meptt_ode_discretize' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_discretize'>
      <parameter type-id='50b930a7'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='ccd90645'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_ode_solve' mangled-name='meptt_ode_solve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_ode_solve'>
      <parameter type-id='50b930a7'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='88137b66'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_modes_destroy' mangled-name='meptt_modes_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_destroy'>
      <parameter type-id='e0bacee8'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_modes_result' mangled-name='meptt_modes_result' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_result'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='0bc20827'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_modes_count' mangled-name='meptt_modes_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_count'>
      <parameter type-id='25d3e7ed'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_modes_points' mangled-name='meptt_modes_points' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_points'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_modes_unknowns' mangled-name='meptt_modes_unknowns' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_unknowns'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_modes_select_unknown' mangled-name='meptt_modes_select_unknown' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_select_unknown'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='88137b66'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_modes_is_resolved' mangled-name='meptt_modes_is_resolved' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_is_resolved'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_modes_continuum' mangled-name='meptt_modes_continuum' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_continuum'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='7408d286'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_modes_zeros' mangled-name='meptt_modes_zeros' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_zeros'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_modes_evaluate' mangled-name='meptt_modes_evaluate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_evaluate'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_modes_series_pieces' mangled-name='meptt_modes_series_pieces' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_series_pieces'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_modes_series' mangled-name='meptt_modes_series' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_modes_series'>
      <parameter type-id='25d3e7ed'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-type size-in-bits='64' id='b50be042'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='eb64a0eb'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='meptt_capi_tt-unity0.cpp' language='LANG_C_plus_plus_14'>
    <typedef-decl name='meptt_operator' type-id='244e7366' id='3b246ccb'/>
    <typedef-decl name='meptt_spectrum' type-id='53a43f91' id='47a35df4'/>
    <typedef-decl name='meptt_train' type-id='b65b9acc' id='a4a149fb'/>
    <qualified-type-def type-id='3b246ccb' const='yes' id='e682f3db'/>
    <pointer-type-def type-id='e682f3db' size-in-bits='64' id='d1260463'/>
    <qualified-type-def type-id='47a35df4' const='yes' id='5012cd24'/>
    <pointer-type-def type-id='5012cd24' size-in-bits='64' id='1b98cd0a'/>
    <qualified-type-def type-id='a4a149fb' const='yes' id='016309ab'/>
    <pointer-type-def type-id='016309ab' size-in-bits='64' id='afe7f613'/>
    <pointer-type-def type-id='3b246ccb' size-in-bits='64' id='c181ca7c'/>
    <pointer-type-def type-id='c181ca7c' size-in-bits='64' id='f5518562'/>
    <pointer-type-def type-id='47a35df4' size-in-bits='64' id='9d10c5a9'/>
    <pointer-type-def type-id='9d10c5a9' size-in-bits='64' id='c466ed39'/>
    <pointer-type-def type-id='a4a149fb' size-in-bits='64' id='2be55c7a'/>
    <pointer-type-def type-id='2be55c7a' size-in-bits='64' id='6a1051f0'/>
    <class-decl name='meptt_train' is-struct='yes' visibility='default' is-declaration-only='yes' id='b65b9acc'/>
    <class-decl name='meptt_operator' is-struct='yes' visibility='default' is-declaration-only='yes' id='244e7366'/>
    <function-decl name='meptt_operator_from_cores' mangled-name='meptt_operator_from_cores' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_from_cores'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_from_kronecker' mangled-name='meptt_operator_from_kronecker' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_from_kronecker'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_delta' mangled-name='meptt_operator_delta' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_delta'>
      <parameter type-id='fea837b0'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_outer' mangled-name='meptt_operator_outer' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_outer'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='afe7f613'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_destroy' mangled-name='meptt_operator_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_destroy'>
      <parameter type-id='c181ca7c'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_operator_modes' mangled-name='meptt_operator_modes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_modes'>
      <parameter type-id='d1260463'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_operator_is_real' mangled-name='meptt_operator_is_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_is_real'>
      <parameter type-id='d1260463'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_operator_full_length' mangled-name='meptt_operator_full_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_full_length'>
      <parameter type-id='d1260463'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_operator_sizes' mangled-name='meptt_operator_sizes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_sizes'>
      <parameter type-id='d1260463'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_ranks' mangled-name='meptt_operator_ranks' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_ranks'>
      <parameter type-id='d1260463'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_full' mangled-name='meptt_operator_full' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_full'>
      <parameter type-id='d1260463'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_add' mangled-name='meptt_operator_add' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_add'>
      <parameter type-id='d1260463'/>
      <parameter type-id='d1260463'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_scale' mangled-name='meptt_operator_scale' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_scale'>
      <parameter type-id='d1260463'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_round' mangled-name='meptt_operator_round' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_round'>
      <parameter type-id='d1260463'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_adjoint' mangled-name='meptt_operator_adjoint' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_adjoint'>
      <parameter type-id='d1260463'/>
      <parameter type-id='f5518562'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_operator_apply' mangled-name='meptt_operator_apply' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_apply'>
      <parameter type-id='d1260463'/>
      <parameter type-id='afe7f613'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <class-decl name='meptt_spectrum' is-struct='yes' visibility='default' is-declaration-only='yes' id='53a43f91'/>
    <function-decl name='meptt_operator_eigenpairs' mangled-name='meptt_operator_eigenpairs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_operator_eigenpairs'>
      <parameter type-id='d1260463'/>
      <parameter type-id='42a12d8f'/>
      <parameter type-id='c466ed39'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_spectrum_destroy' mangled-name='meptt_spectrum_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_spectrum_destroy'>
      <parameter type-id='9d10c5a9'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_spectrum_count' mangled-name='meptt_spectrum_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_spectrum_count'>
      <parameter type-id='1b98cd0a'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_spectrum_eigenvalue' mangled-name='meptt_spectrum_eigenvalue' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_spectrum_eigenvalue'>
      <parameter type-id='1b98cd0a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_spectrum_residual' mangled-name='meptt_spectrum_residual' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_spectrum_residual'>
      <parameter type-id='1b98cd0a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_spectrum_eigenvector' mangled-name='meptt_spectrum_eigenvector' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_spectrum_eigenvector'>
      <parameter type-id='1b98cd0a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_spectrum_statistic' mangled-name='meptt_spectrum_statistic' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_spectrum_statistic'>
      <parameter type-id='1b98cd0a'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_from_cores' mangled-name='meptt_train_from_cores' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_from_cores'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_from_full' mangled-name='meptt_train_from_full' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_from_full'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_rank_one' mangled-name='meptt_train_rank_one' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_rank_one'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_random' mangled-name='meptt_train_random' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_random'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_from_result' mangled-name='meptt_train_from_result' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_from_result'>
      <parameter type-id='c1c776c8'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_destroy' mangled-name='meptt_train_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_destroy'>
      <parameter type-id='2be55c7a'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='meptt_train_modes' mangled-name='meptt_train_modes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_modes'>
      <parameter type-id='afe7f613'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_train_is_real' mangled-name='meptt_train_is_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_is_real'>
      <parameter type-id='afe7f613'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='meptt_train_full_length' mangled-name='meptt_train_full_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_full_length'>
      <parameter type-id='afe7f613'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='meptt_train_sizes' mangled-name='meptt_train_sizes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_sizes'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_ranks' mangled-name='meptt_train_ranks' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_ranks'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='cb785ebf'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_core' mangled-name='meptt_train_core' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_core'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_entry' mangled-name='meptt_train_entry' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_entry'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='505bed1a'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_full' mangled-name='meptt_train_full' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_full'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='9da381c4'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_add' mangled-name='meptt_train_add' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_add'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='afe7f613'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_scale' mangled-name='meptt_train_scale' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_scale'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_dot' mangled-name='meptt_train_dot' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_dot'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='afe7f613'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_norm' mangled-name='meptt_train_norm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_norm'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='7408d286'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_orthogonalize' mangled-name='meptt_train_orthogonalize' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_orthogonalize'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
    <function-decl name='meptt_train_round' mangled-name='meptt_train_round' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='meptt_train_round'>
      <parameter type-id='afe7f613'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='6a1051f0'/>
      <return type-id='beed78bd'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
