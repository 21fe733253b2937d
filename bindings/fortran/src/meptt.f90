!> Multiparameter eigenvalue problems: A_i x_i = sum_j lambda_j B_ij x_i for i = 1..m.
!>
!> Indices start at 1. A procedure that can fail has the optional arguments `stat` and `errmsg`;
!> without `stat`, a failure ends the program with its message.
module meptt
  use meptt_c, only: MEPTT_OK, MEPTT_FEWER_FOUND, MEPTT_STOPPED, MEPTT_ERROR_ARGUMENT, &
    MEPTT_ERROR_MEMORY, MEPTT_ERROR_UNSUITABLE, MEPTT_ERROR_NUMERICAL, MEPTT_ERROR_INTERNAL, &
    MEPTT_SEARCHED, MEPTT_COUNTED, MEPTT_EXHAUSTIVE, &
    MEPTT_OPTION_INT, MEPTT_OPTION_REAL, MEPTT_OPTION_STRING, &
    MEPTT_EVENT_EXTREMUM, MEPTT_EVENT_MERGE, MEPTT_EVENT_ZERO_REAL, MEPTT_EVENT_ZERO_IMAG, &
    MEPTT_LOWER_END, MEPTT_UPPER_END, MEPTT_DIRICHLET, MEPTT_NEUMANN, MEPTT_ROBIN, MEPTT_BOUNDED, &
    MEPTT_PERIODIC
  use meptt_gallery
  use meptt_ode_modes, only: meptt_modes, meptt_solve
  use meptt_odes, only: meptt_ode, meptt_coefficient, meptt_complex_coefficient, meptt_analytic_coefficient
  use meptt_operators
  use meptt_problems, only: meptt_problem, meptt_rectangular_problem, meptt_matrix, meptt_csc, &
    meptt_csr, meptt_zero
  use meptt_results, only: meptt_result, meptt_vectors, meptt_statistic
  use meptt_scans
  use meptt_settings, only: meptt_options, meptt_progress, meptt_option_entry, meptt_option_list
  use meptt_solvers, only: meptt_solve, meptt_refine, meptt_warm_start, meptt_derivative
  use meptt_solvers, only: meptt_path_count, meptt_follow_paths, meptt_merge_paths
  use meptt_terms, only: meptt_term_function
  use meptt_trains, only: meptt_train, meptt_train_from_cores, meptt_train_from_full, &
    meptt_train_rank_one, meptt_train_random, meptt_train_from_result
  implicit none

contains

  !> "major.minor.patch"
  function meptt_version() result(version)
    use meptt_c, only: c_meptt_version
    use meptt_errors, only: from_c
    character(:), allocatable :: version
    call from_c(c_meptt_version(), version)
  end function
end module
