!> The matrices of a problem. They are held in Fortran arrays, so a problem is a plain value; the C
!> object lives only during a call.
module meptt_problems
  use meptt_c
  use meptt_errors
  use meptt_terms
  implicit none
  private
  public :: meptt_problem, meptt_rectangular_problem, meptt_matrix, meptt_csc, meptt_csr, meptt_zero
  public :: open_problem, open_empty, take_problem

  !> A sparse or zero matrix, from meptt_csc, meptt_csr or meptt_zero.
  type :: meptt_matrix
    private
    logical :: is_set = .false., is_complex = .false.
    integer(c_int32_t) :: layout = MEPTT_COL_MAJOR
    real(c_double), allocatable :: values(:) !< absent if zero; (re, im) pairs if complex
    integer(c_int64_t), allocatable :: starts(:), indices(:) !< absent if dense
  end type

  !> A_i x_i = sum_j lambda_j B_ij x_i. Make one with meptt_problem(sizes).
  type :: meptt_problem
    private
    integer, allocatable :: orders(:)
    integer :: extra_rows = 0 !< m - 1 if it is rectangular
    type(term), allocatable :: terms(:) !< after the m linear ones
    type(meptt_matrix), allocatable :: matrices(:, :) !< (0:terms, equations); A_i is (0, i)
  contains
    procedure :: parameters, sizes, add_monomial, add_function
    generic :: add_exp => add_exp_real, add_exp_complex
    generic :: add_rational => add_rational_real, add_rational_complex
    generic :: add_power => add_power_real, add_power_complex
    generic :: set_a => set_a_real, set_a_complex, set_a_matrix
    generic :: set_b => set_b_real, set_b_complex, set_b_matrix
    procedure :: a => get_a, b => get_b
    procedure, private :: set_a_real, set_a_complex, set_a_matrix
    procedure, private :: set_b_real, set_b_complex, set_b_matrix
    procedure, private :: add_exp_real, add_exp_complex, add_rational_real, add_rational_complex
    procedure, private :: add_power_real, add_power_complex
  end type

  interface meptt_problem
    module procedure create
  end interface
  !> Compressed columns with 1-based starts and rows. Duplicates are summed.
  interface meptt_csc
    module procedure csc_real, csc_complex
  end interface
  !> Compressed rows with 1-based starts and columns. Duplicates are summed.
  interface meptt_csr
    module procedure csr_real, csr_complex
  end interface

contains

  function create(sizes, stat, errmsg) result(problem)
    integer, intent(in) :: sizes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(meptt_problem) :: problem
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_problem_create(size(sizes, kind=c_int64_t), int(sizes, c_int64_t), address))
    call c_meptt_problem_destroy(address)
    if (fault%ok()) then
      problem%orders = sizes
      allocate (problem%matrices(0:size(sizes), size(sizes)))
    end if
    call report(fault, stat, errmsg)
  end function

  !> One equation with m parameters, whose matrices have columns + m - 1 rows.
  function meptt_rectangular_problem(m, columns, stat, errmsg) result(problem)
    integer, intent(in) :: m, columns
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(meptt_problem) :: problem
    type(failure) :: fault
    type(c_ptr) :: address
    call fault%check(c_meptt_problem_create_rectangular(int(m, c_int64_t), int(columns, c_int64_t), address))
    call c_meptt_problem_destroy(address)
    if (fault%ok()) then
      problem%orders = [columns]
      problem%extra_rows = m - 1
      allocate (problem%matrices(0:m, 1))
    end if
    call report(fault, stat, errmsg)
  end function

  !> Gives every equation a further term, the product of these m powers of the parameters times
  !> B_ij. The first gets j = m + 1. From then on, a B_ij that is never set is zero.
  subroutine add_monomial(self, exponents, j, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    integer, intent(in) :: exponents(:)
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    type(term) :: own
    own%exponents = exponents
    call add_term(self, own, j, stat=stat, errmsg=errmsg)
  end subroutine

  !> The same for exp(rate z), where z is that parameter, by default the last.
  subroutine add_exp_complex(self, rate, j, parameter, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    complex(c_double), intent(in) :: rate
    integer, intent(in), optional :: parameter
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    type(term) :: own
    own%kind = EXPONENTIAL
    own%p = [rate]
    call add_term(self, own, j, parameter, stat, errmsg)
  end subroutine

  subroutine add_exp_real(self, rate, j, parameter, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    real(c_double), intent(in) :: rate
    integer, intent(in), optional :: parameter
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    call add_exp_complex(self, cmplx(rate, 0, c_double), j, parameter, stat, errmsg)
  end subroutine

  !> p(z) / q(z), with coefficients from the constant term upward.
  subroutine add_rational_complex(self, p, q, j, parameter, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    complex(c_double), intent(in) :: p(:), q(:)
    integer, intent(in), optional :: parameter
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    type(term) :: own
    own%kind = RATIONAL
    own%p = p
    own%q = q
    call add_term(self, own, j, parameter, stat, errmsg)
  end subroutine

  subroutine add_rational_real(self, p, q, j, parameter, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    real(c_double), intent(in) :: p(:), q(:)
    integer, intent(in), optional :: parameter
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    call add_rational_complex(self, cmplx(p, 0, c_double), cmplx(q, 0, c_double), j, parameter, stat, errmsg)
  end subroutine

  !> p(z)**exponent, with cut - 2 pi < arg p(z) <= cut. By default the cut is pi.
  subroutine add_power_complex(self, p, exponent, j, cut, parameter, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    complex(c_double), intent(in) :: p(:)
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in), optional :: cut
    integer, intent(in), optional :: parameter
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    type(term) :: own
    own%kind = POWER
    own%p = p
    own%exponent = exponent
    own%cut = acos(-1.0_c_double)
    if (present(cut)) own%cut = cut
    call add_term(self, own, j, parameter, stat, errmsg)
  end subroutine

  subroutine add_power_real(self, p, exponent, j, cut, parameter, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    real(c_double), intent(in) :: p(:)
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in), optional :: cut
    integer, intent(in), optional :: parameter
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    call add_power_complex(self, cmplx(p, 0, c_double), exponent, j, cut, parameter, stat, errmsg)
  end subroutine

  !> A function of the whole tuple, which must be analytic wherever a question reaches.
  subroutine add_function(self, function, j, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    procedure(meptt_term_function) :: function
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    type(term) :: own
    own%kind = CALLERS
    own%function => function
    call add_term(self, own, j, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine add_term(self, own, j, parameter, stat, errmsg)
    type(meptt_problem), intent(inout) :: self
    type(term), intent(inout) :: own
    integer, intent(in), optional :: parameter
    integer, intent(out), optional :: j, stat
    character(*), intent(inout), optional :: errmsg
    type(meptt_matrix), allocatable :: longer(:, :)
    type(term), allocatable :: more(:)
    type(failure) :: fault
    type(c_ptr) :: address
    integer :: last
    call open_empty(self, address, fault)
    own%parameter = self%parameters() - 1
    if (present(parameter)) then
      call fault%require_index(parameter, self%parameters(), "the parameter")
      own%parameter = parameter - 1
    end if
    if (own%kind == MONOMIAL) call fault%require(size(own%exponents) == self%parameters(), &
                                                 "a monomial must have m exponents")
    if (fault%ok()) call fault%check(send_term(own, address))
    call c_meptt_problem_destroy(address)
    if (present(j)) j = 0
    if (fault%ok()) then
      last = ubound(self%matrices, 1)
      allocate (more(last + 1 - self%parameters()), longer(0:last + 1, size(self%orders)))
      if (allocated(self%terms)) more(:size(more) - 1) = self%terms
      more(size(more)) = own
      call move_alloc(more, self%terms)
      longer(0:last, :) = self%matrices
      call move_alloc(longer, self%matrices)
      if (present(j)) j = last + 1
    end if
    call report(fault, stat, errmsg)
  end subroutine

  !> m
  pure integer function parameters(self)
    class(meptt_problem), intent(in) :: self
    parameters = 0
    if (allocated(self%orders)) parameters = size(self%orders) + self%extra_rows
  end function

  !> The columns of each equation.
  pure function sizes(self)
    class(meptt_problem), intent(in) :: self
    integer, allocatable :: sizes(:)
    allocate (sizes(0))
    if (allocated(self%orders)) sizes = self%orders
  end function

  pure type(meptt_matrix) function meptt_zero() result(matrix)
    matrix%is_set = .true.
  end function

  pure type(meptt_matrix) function csc_real(starts, rows, values) result(matrix)
    integer, intent(in) :: starts(:), rows(:)
    real(c_double), intent(in) :: values(:)
    matrix%is_set = .true.
    matrix%starts = starts
    matrix%indices = rows
    matrix%values = values
  end function

  pure type(meptt_matrix) function csc_complex(starts, rows, values) result(matrix)
    integer, intent(in) :: starts(:), rows(:)
    complex(c_double), intent(in) :: values(:)
    matrix = csc_real(starts, rows, transfer(values, [0.0_c_double]))
    matrix%is_complex = .true.
  end function

  pure type(meptt_matrix) function csr_real(starts, columns, values) result(matrix)
    integer, intent(in) :: starts(:), columns(:)
    real(c_double), intent(in) :: values(:)
    matrix = csc_real(starts, columns, values)
    matrix%layout = MEPTT_ROW_MAJOR
  end function

  pure type(meptt_matrix) function csr_complex(starts, columns, values) result(matrix)
    integer, intent(in) :: starts(:), columns(:)
    complex(c_double), intent(in) :: values(:)
    matrix = csc_complex(starts, columns, values)
    matrix%layout = MEPTT_ROW_MAJOR
  end function

  subroutine set_a_real(self, i, matrix, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    integer, intent(in) :: i
    real(c_double), intent(in) :: matrix(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call store(self, i, dense(pack(matrix, .true.), .false.), shape(matrix), stat, errmsg)
  end subroutine

  subroutine set_a_complex(self, i, matrix, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    integer, intent(in) :: i
    complex(c_double), intent(in) :: matrix(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call store(self, i, dense(transfer(matrix, [0.0_c_double]), .true.), shape(matrix), stat, errmsg)
  end subroutine

  subroutine set_a_matrix(self, i, matrix, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    integer, intent(in) :: i
    type(meptt_matrix), intent(in) :: matrix
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call store(self, i, matrix, stat=stat, errmsg=errmsg)
  end subroutine

  subroutine set_b_real(self, i, j, matrix, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    integer, intent(in) :: i, j
    real(c_double), intent(in) :: matrix(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call store(self, i, dense(pack(matrix, .true.), .false.), shape(matrix), stat, errmsg, j)
  end subroutine

  subroutine set_b_complex(self, i, j, matrix, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    integer, intent(in) :: i, j
    complex(c_double), intent(in) :: matrix(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call store(self, i, dense(transfer(matrix, [0.0_c_double]), .true.), shape(matrix), stat, errmsg, j)
  end subroutine

  subroutine set_b_matrix(self, i, j, matrix, stat, errmsg)
    class(meptt_problem), intent(inout) :: self
    integer, intent(in) :: i, j
    type(meptt_matrix), intent(in) :: matrix
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call store(self, i, matrix, stat=stat, errmsg=errmsg, j=j)
  end subroutine

  !> A_i in full.
  function get_a(self, i, stat, errmsg) result(matrix)
    class(meptt_problem), intent(in) :: self
    integer, intent(in) :: i
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double), allocatable :: matrix(:, :)
    call expand(self, i, matrix, stat, errmsg)
  end function

  !> B_ij in full.
  function get_b(self, i, j, stat, errmsg) result(matrix)
    class(meptt_problem), intent(in) :: self
    integer, intent(in) :: i, j
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double), allocatable :: matrix(:, :)
    call expand(self, i, matrix, stat, errmsg, j)
  end function

  pure type(meptt_matrix) function dense(values, is_complex) result(matrix)
    real(c_double), intent(in) :: values(:)
    logical, intent(in) :: is_complex
    matrix%is_set = .true.
    matrix%is_complex = is_complex
    matrix%values = values
  end function

  !> Checks i and j, and gives the first subscript of `matrices`. Without j, that is A_i's.
  integer function slot(self, i, j, fault)
    type(meptt_problem), intent(in) :: self
    integer, intent(in) :: i
    integer, intent(in), optional :: j
    type(failure), intent(inout) :: fault
    call require_created(self, fault)
    slot = 0
    if (.not. fault%ok()) return
    call fault%require_index(i, size(self%orders), "the equation index i")
    if (.not. present(j)) return
    call fault%require_index(j, ubound(self%matrices, 1), "the parameter index j")
    slot = j
  end function

  !> Keeps a matrix once the library has accepted it.
  subroutine store(self, i, matrix, extents, stat, errmsg, j)
    type(meptt_problem), intent(inout) :: self
    integer, intent(in) :: i
    type(meptt_matrix), intent(in) :: matrix
    integer, intent(in), optional :: extents(2), j
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    integer :: l
    l = slot(self, i, j, fault)
    if (fault%ok() .and. present(extents)) call fault%require(all(extents == self%orders(i) + [self%extra_rows, 0]), &
      trim(label(i, l))//" is "//trim(text(extents(1)))//" by "//trim(text(extents(2)))// &
      ", but must be "//trim(text(self%orders(i) + self%extra_rows))//" by "//trim(text(self%orders(i))))
    call open_empty(self, address, fault)
    if (fault%ok()) call send(matrix, address, i, l, fault)
    call c_meptt_problem_destroy(address)
    if (fault%ok()) self%matrices(l, i) = matrix
    call report(fault, stat, errmsg)
  end subroutine

  subroutine expand(self, i, matrix, stat, errmsg, j)
    type(meptt_problem), intent(in) :: self
    integer, intent(in) :: i
    complex(c_double), allocatable, intent(out) :: matrix(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer, intent(in), optional :: j
    real(c_double), allocatable :: re(:, :), im(:, :)
    type(failure) :: fault
    type(c_ptr) :: address
    integer :: l
    l = slot(self, i, j, fault)
    call open_empty(self, address, fault)
    if (fault%ok()) call send_held(self, address, i, l, fault)
    allocate (matrix(0, 0))
    if (fault%ok()) then
      allocate (re(self%orders(i) + self%extra_rows, self%orders(i)))
      allocate (im, mold=re)
      call fault%check(c_meptt_problem_get_matrix(address, i - 1_c_int64_t, l - 1_c_int64_t, &
                                                  MEPTT_COL_MAJOR, re, im, size(re, 1, c_int64_t)))
      matrix = cmplx(re, im, c_double)
    end if
    call c_meptt_problem_destroy(address)
    call report(fault, stat, errmsg)
  end subroutine

  character(26) function label(i, l)
    integer, intent(in) :: i, l
    label = "A("//trim(text(i))//")"
    if (l > 0) label = "B("//trim(text(i))//","//trim(text(l))//")"
  end function

  subroutine require_created(self, fault)
    type(meptt_problem), intent(in) :: self
    type(failure), intent(inout) :: fault
    call fault%require(allocated(self%orders), "the problem is empty; assign meptt_problem(sizes) to it")
  end subroutine

  subroutine open_empty(self, address, fault)
    type(meptt_problem), intent(in) :: self
    type(c_ptr), intent(out) :: address
    type(failure), intent(inout) :: fault
    integer(c_int64_t) :: k, m
    address = c_null_ptr
    call require_created(self, fault)
    if (.not. fault%ok()) return
    m = self%parameters()
    if (self%extra_rows > 0) then
      call fault%check(c_meptt_problem_create_rectangular(m, int(self%orders(1), c_int64_t), address))
    else
      call fault%check(c_meptt_problem_create(m, int(self%orders, c_int64_t), address))
    end if
    if (.not. allocated(self%terms)) return
    do k = 1, size(self%terms)
      if (fault%ok()) call fault%check(send_term(self%terms(k), address))
    end do
  end subroutine

  subroutine send_held(self, address, i, l, fault)
    type(meptt_problem), intent(in) :: self
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: i, l
    type(failure), intent(inout) :: fault
    if (l > 0 .and. allocated(self%terms) .and. .not. self%matrices(l, i)%is_set) return
    call send(self%matrices(l, i), address, i, l, fault)
  end subroutine

  subroutine send(matrix, address, i, l, fault)
    type(meptt_matrix), intent(in) :: matrix
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: i, l
    type(failure), intent(inout) :: fault
    procedure(c_meptt_problem_set_matrix), pointer :: set_dense
    procedure(c_meptt_problem_set_matrix_sparse), pointer :: set_sparse
    integer(c_int64_t) :: n, held, rows
    n = c_meptt_problem_size(address, i - 1_c_int64_t)
    rows = n + c_meptt_problem_parameters(address) - c_meptt_problem_equations(address)
    if (matrix%layout == MEPTT_ROW_MAJOR) n = rows
    set_dense => c_meptt_problem_set_matrix
    set_sparse => c_meptt_problem_set_matrix_sparse
    if (matrix%is_complex) set_dense => c_meptt_problem_set_matrix_complex
    if (matrix%is_complex) set_sparse => c_meptt_problem_set_matrix_sparse_complex
    call fault%require(matrix%is_set, "it is missing; set it, with meptt_zero() if it is zero")
    if (allocated(matrix%starts)) then
      held = min(size(matrix%indices), size(matrix%values)/merge(2, 1, matrix%is_complex))
      call fault%require(size(matrix%starts) == n + 1, "it needs "//trim(text(int(n + 1)))//" starts")
      if (fault%ok()) call fault%require(matrix%starts(n + 1) - 1 <= held, &
                                         "it has fewer indices or values than its last start says")
      if (fault%ok()) call fault%check(set_sparse(address, i - 1_c_int64_t, l - 1_c_int64_t, &
        matrix%layout, 1_c_int32_t, matrix%starts, matrix%indices, matrix%values))
    else if (fault%ok()) then
      call fault%check(set_dense(address, i - 1_c_int64_t, l - 1_c_int64_t, matrix%layout, matrix%values, rows))
    end if
    if (.not. fault%ok()) fault%message = trim(label(i, l))//": "//fault%message
  end subroutine

  !> Builds the C problem, which the caller destroys even after a failure.
  subroutine open_problem(self, address, fault)
    type(meptt_problem), intent(in) :: self
    type(c_ptr), intent(out) :: address
    type(failure), intent(inout) :: fault
    integer :: i, l
    call open_empty(self, address, fault)
    if (.not. fault%ok()) return
    do i = 1, size(self%orders)
      do l = 0, ubound(self%matrices, 1)
        if (fault%ok()) call send_held(self, address, i, l, fault)
      end do
    end do
  end subroutine

  !> Copies a real C problem, and destroys it.
  subroutine take_problem(self, address, fault)
    type(meptt_problem), intent(out) :: self
    type(c_ptr), intent(in) :: address
    type(failure), intent(inout) :: fault
    integer(c_int64_t) :: i, l, m, n
    if (.not. fault%ok()) return
    m = c_meptt_problem_parameters(address)
    allocate (self%orders(m), self%matrices(0:m, m))
    do i = 1, m
      n = c_meptt_problem_size(address, i - 1)
      self%orders(i) = int(n)
      do l = 0, m
        self%matrices(l, i)%is_set = .true.
        allocate (self%matrices(l, i)%values(n*n))
        call fault%check(c_meptt_problem_get_matrix(address, i - 1, l - 1, MEPTT_COL_MAJOR, &
                                                    self%matrices(l, i)%values, ld=n))
      end do
    end do
    call c_meptt_problem_destroy(address)
  end subroutine
end module
