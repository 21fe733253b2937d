!> Tensor trains. They hold their cores in Fortran arrays, so a train is a plain value. Arrays come
!> and go flat, in Fortran's own element order.
module meptt_trains
  use meptt_c
  use meptt_errors
  use meptt_results
  implicit none
  private
  public :: meptt_train, meptt_train_from_cores, meptt_train_from_full, meptt_train_rank_one
  public :: meptt_train_random, meptt_train_from_result
  public :: open_train, take_train, split, require_cores, require_length, rank_limit

  !> x(i_1, ..., i_d) = G_1(:, i_1, :) ... G_d(:, i_d, :). The operators +, - and * stop the program
  !> where add and scale would set `stat`.
  type :: meptt_train
    private
    integer(c_int64_t), allocatable :: n(:), r(:)
    real(c_double), allocatable :: re(:), im(:) !< the cores, one after another; no im if real
  contains
    procedure :: sizes, ranks, is_real, core, entry, full
    procedure :: add, scale => scaled, dot, norm, orthogonalize, round
    generic :: operator(+) => plus
    generic :: operator(-) => minus
    generic :: operator(*) => real_times, complex_times
    procedure, private :: plus, minus
    procedure, private, pass(self) :: real_times, complex_times
  end type

  !> (sizes, ranks, values): the cores follow one another, and core k is r_k x n_k x r_(k+1).
  interface meptt_train_from_cores
    module procedure cores_real, cores_complex
  end interface
  !> (sizes, values, tolerance): within a relative tolerance of a full array.
  interface meptt_train_from_full
    module procedure full_real, full_complex
  end interface
  !> (sizes, values): the d factors follow one another.
  interface meptt_train_rank_one
    module procedure rank_one_real, rank_one_complex
  end interface

contains

  type(meptt_train) function cores_real(sizes, ranks, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:), ranks(:)
    real(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    new = cores_complex(sizes, ranks, cmplx(values, kind=c_double), stat, errmsg)
  end function

  type(meptt_train) function cores_complex(sizes, ranks, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:), ranks(:)
    complex(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    type(failure) :: fault
    type(c_ptr) :: address
    call split(values, re, im)
    call require_cores(sizes, ranks, 1, size(values, kind=c_int64_t), fault)
    if (fault%ok()) call fault%check(c_meptt_train_from_cores(size(sizes, kind=c_int64_t), &
      int(sizes, c_int64_t), int(ranks, c_int64_t), re, im, size(re, kind=c_int64_t), address))
    call take_train(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  type(meptt_train) function full_real(sizes, values, tolerance, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:)
    real(c_double), intent(in) :: tolerance
    real(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    new = full_complex(sizes, cmplx(values, kind=c_double), tolerance, stat, errmsg)
  end function

  type(meptt_train) function full_complex(sizes, values, tolerance, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:)
    real(c_double), intent(in) :: tolerance
    complex(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    type(failure) :: fault
    type(c_ptr) :: address
    call split(values, re, im)
    call require_length(size(values, kind=c_int64_t), product(real(sizes, c_double)), fault)
    if (fault%ok()) call fault%check(c_meptt_train_from_full(size(sizes, kind=c_int64_t), &
      int(sizes, c_int64_t), re, im, size(re, kind=c_int64_t), tolerance, address))
    call take_train(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  type(meptt_train) function rank_one_real(sizes, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:)
    real(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    new = rank_one_complex(sizes, cmplx(values, kind=c_double), stat, errmsg)
  end function

  type(meptt_train) function rank_one_complex(sizes, values, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:)
    complex(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: re(:), im(:)
    type(failure) :: fault
    type(c_ptr) :: address
    call split(values, re, im)
    call require_length(size(values, kind=c_int64_t), sum(real(sizes, c_double)), fault)
    if (fault%ok()) call fault%check(c_meptt_train_rank_one(size(sizes, kind=c_int64_t), &
      int(sizes, c_int64_t), re, im, size(re, kind=c_int64_t), address))
    call take_train(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> Real, with an expected squared norm of 1.
  type(meptt_train) function meptt_train_random(sizes, ranks, seed, stat, errmsg) result(new)
    integer, intent(in) :: sizes(:), ranks(:), seed
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: address
    call require_ranks(sizes, ranks, fault)
    if (fault%ok()) call fault%check(c_meptt_train_random(size(sizes, kind=c_int64_t), &
      int(sizes, c_int64_t), int(ranks, c_int64_t), int(seed, c_int64_t), address))
    call take_train(new, address, fault)
    call report(fault, stat, errmsg)
  end function

  !> The rank-one train of the right vectors of pair k, or of its left ones.
  type(meptt_train) function meptt_train_from_result(result, k, left, stat, errmsg) result(new)
    type(meptt_result), intent(in) :: result
    integer, intent(in) :: k
    logical, intent(in), optional :: left
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double), allocatable :: factors(:)
    integer, allocatable :: orders(:)
    type(failure) :: fault
    logical :: use_left
    integer :: i
    call fault%require_index(k, result%count, "the pair index k")
    call report(fault, stat, errmsg)
    if (.not. fault%ok()) return
    use_left = .false.
    if (present(left)) use_left = left
    allocate (factors(0), orders(size(result%vectors)))
    do i = 1, size(orders)
      orders(i) = size(result%vectors(i)%right, 1)
      factors = [factors, merge(result%vectors(i)%left(:, k), result%vectors(i)%right(:, k), use_left)]
    end do
    new = rank_one_complex(orders, factors, stat, errmsg)
  end function

  !> n_1 to n_d
  pure function sizes(self)
    class(meptt_train), intent(in) :: self
    integer, allocatable :: sizes(:)
    allocate (sizes(0))
    if (allocated(self%n)) sizes = int(self%n)
  end function

  !> r_1 to r_(d+1)
  pure function ranks(self)
    class(meptt_train), intent(in) :: self
    integer, allocatable :: ranks(:)
    allocate (ranks(0))
    if (allocated(self%r)) ranks = int(self%r)
  end function

  pure logical function is_real(self)
    class(meptt_train), intent(in) :: self
    is_real = .not. allocated(self%im)
  end function

  function core(self, k, stat, errmsg) result(values)
    class(meptt_train), intent(in) :: self
    integer, intent(in) :: k
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double), allocatable :: values(:, :, :)
    type(failure) :: fault
    integer(c_int64_t) :: first, last, extents(3)
    allocate (values(0, 0, 0))
    call fault%require_index(k, size(self%sizes()), "the mode index k")
    call report(fault, stat, errmsg)
    if (.not. fault%ok()) return
    extents = [self%r(k), self%n(k), self%r(k + 1)]
    last = sum(self%r(:k)*self%n(:k)*self%r(2:k + 1))
    first = last - product(extents) + 1
    values = reshape(self%re(first:last), extents)
    if (allocated(self%im)) values = cmplx(real(values), reshape(self%im(first:last), extents), c_double)
  end function

  !> x(indices(1), ..., indices(d))
  function entry(self, indices, stat, errmsg) result(values)
    class(meptt_train), intent(in) :: self
    integer, intent(in) :: indices(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double) :: values
    real(c_double) :: re(1), im(1)
    type(failure) :: fault
    type(c_ptr) :: x
    call open_train(self, x, fault)
    if (fault%ok()) call fault%require(size(indices) == size(self%n), "there must be one index for each mode")
    if (fault%ok()) call fault%require(all(indices >= 1 .and. indices <= self%n), "each index must be 1 to its mode's size")
    if (fault%ok()) call fault%check(c_meptt_train_entry(x, indices - 1_c_int64_t, size(indices, kind=c_int64_t), re, im))
    values = 0
    if (fault%ok()) values = cmplx(re(1), im(1), c_double)
    call c_meptt_train_destroy(x)
    call report(fault, stat, errmsg)
  end function

  !> The full array, flat.
  function full(self, stat, errmsg) result(values)
    class(meptt_train), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double), allocatable :: values(:)
    real(c_double), allocatable :: re(:), im(:)
    integer(c_int64_t) :: length
    type(failure) :: fault
    type(c_ptr) :: x
    call open_train(self, x, fault)
    length = c_meptt_train_full_length(x)
    call fault%check(int(min(length, 0_c_int64_t), c_int32_t))
    allocate (re(length), im(length))
    if (fault%ok()) call fault%check(c_meptt_train_full(x, re, im, length))
    values = cmplx(re, im, c_double)
    call c_meptt_train_destroy(x)
    call report(fault, stat, errmsg)
  end function

  !> The inner ranks add up.
  type(meptt_train) function add(self, other, stat, errmsg) result(new)
    class(meptt_train), intent(in) :: self
    type(meptt_train), intent(in) :: other
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: x, y, address
    call open_train(self, x, fault)
    call open_train(other, y, fault)
    if (fault%ok()) call fault%check(c_meptt_train_add(x, y, address))
    call take_train(new, address, fault)
    call c_meptt_train_destroy(x)
    call c_meptt_train_destroy(y)
    call report(fault, stat, errmsg)
  end function

  !> A multiple.
  type(meptt_train) function scaled(self, factor, stat, errmsg) result(new)
    class(meptt_train), intent(in) :: self
    complex(c_double), intent(in) :: factor
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: x, address
    call open_train(self, x, fault)
    if (fault%ok()) call fault%check(c_meptt_train_scale(x, real(factor), aimag(factor), address))
    call take_train(new, address, fault)
    call c_meptt_train_destroy(x)
    call report(fault, stat, errmsg)
  end function

  !> self^H other
  function dot(self, other, stat, errmsg) result(values)
    class(meptt_train), intent(in) :: self
    type(meptt_train), intent(in) :: other
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    complex(c_double) :: values
    real(c_double) :: re(1), im(1)
    type(failure) :: fault
    type(c_ptr) :: x, y
    call open_train(self, x, fault)
    call open_train(other, y, fault)
    if (fault%ok()) call fault%check(c_meptt_train_dot(x, y, re, im))
    values = 0
    if (fault%ok()) values = cmplx(re(1), im(1), c_double)
    call c_meptt_train_destroy(x)
    call c_meptt_train_destroy(y)
    call report(fault, stat, errmsg)
  end function

  !> The 2-norm.
  function norm(self, stat, errmsg) result(values)
    class(meptt_train), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: values
    type(failure) :: fault
    type(c_ptr) :: x
    call open_train(self, x, fault)
    values = 0
    if (fault%ok()) call fault%check(c_meptt_train_norm(x, values))
    call c_meptt_train_destroy(x)
    call report(fault, stat, errmsg)
  end function

  !> The same array, with left-orthonormal cores before `centre` and right-orthonormal ones after.
  type(meptt_train) function orthogonalize(self, centre, stat, errmsg) result(new)
    class(meptt_train), intent(in) :: self
    integer, intent(in) :: centre
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: x, address
    call open_train(self, x, fault)
    call fault%require_index(centre, size(self%sizes()), "the centre")
    if (fault%ok()) call fault%check(c_meptt_train_orthogonalize(x, centre - 1_c_int64_t, address))
    call take_train(new, address, fault)
    call c_meptt_train_destroy(x)
    call report(fault, stat, errmsg)
  end function

  !> Lower ranks, within a relative tolerance unless `max_rank` forbids.
  type(meptt_train) function round(self, tolerance, max_rank, stat, errmsg) result(new)
    class(meptt_train), intent(in) :: self
    real(c_double), intent(in) :: tolerance
    integer, intent(in), optional :: max_rank
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(failure) :: fault
    type(c_ptr) :: x, address
    call open_train(self, x, fault)
    if (fault%ok()) call fault%check(c_meptt_train_round(x, tolerance, rank_limit(max_rank), address))
    call take_train(new, address, fault)
    call c_meptt_train_destroy(x)
    call report(fault, stat, errmsg)
  end function

  type(meptt_train) function plus(self, other)
    class(meptt_train), intent(in) :: self
    type(meptt_train), intent(in) :: other
    plus = self%add(other)
  end function

  type(meptt_train) function minus(self, other)
    class(meptt_train), intent(in) :: self
    type(meptt_train), intent(in) :: other
    minus = self%add(other%scale((-1.0_c_double, 0.0_c_double)))
  end function

  type(meptt_train) function real_times(factor, self)
    real(c_double), intent(in) :: factor
    class(meptt_train), intent(in) :: self
    real_times = self%scale(cmplx(factor, kind=c_double))
  end function

  type(meptt_train) function complex_times(factor, self)
    complex(c_double), intent(in) :: factor
    class(meptt_train), intent(in) :: self
    complex_times = self%scale(factor)
  end function

  pure integer(c_int64_t) function rank_limit(max_rank)
    integer, intent(in), optional :: max_rank
    rank_limit = 0
    if (present(max_rank)) rank_limit = max_rank
  end function

  !> `im` stays unallocated, which C sees as NULL, if the values are real.
  pure subroutine split(values, re, im)
    complex(c_double), intent(in) :: values(:)
    real(c_double), allocatable, intent(out) :: re(:), im(:)
    re = real(values)
    if (.not. all(abs(aimag(values)) <= 0)) im = aimag(values)
  end subroutine

  !> `expected` is real, so that it cannot overflow.
  subroutine require_length(length, expected, fault)
    integer(c_int64_t), intent(in) :: length
    real(c_double), intent(in) :: expected
    type(failure), intent(inout) :: fault
    call fault%require(abs(length - expected) < 1, "the number of values does not match the sizes")
  end subroutine

  subroutine require_ranks(sizes, ranks, fault)
    integer, intent(in) :: sizes(:), ranks(:)
    type(failure), intent(inout) :: fault
    call fault%require(size(ranks) == size(sizes) + 1, "there must be one more rank than sizes")
  end subroutine

  !> For cores that have `legs` indices of their mode's size.
  subroutine require_cores(sizes, ranks, legs, length, fault)
    integer, intent(in) :: sizes(:), ranks(:), legs
    integer(c_int64_t), intent(in) :: length
    type(failure), intent(inout) :: fault
    call require_ranks(sizes, ranks, fault)
    if (fault%ok()) &
      call require_length(length, sum(real(sizes, c_double)**legs*ranks(:size(sizes))*ranks(2:)), fault)
  end subroutine

  !> Builds the C train, which the caller destroys even after a failure.
  subroutine open_train(self, address, fault)
    type(meptt_train), intent(in) :: self
    type(c_ptr), intent(out) :: address
    type(failure), intent(inout) :: fault
    address = c_null_ptr
    call fault%require(allocated(self%n), "the train is empty; assign one to it")
    if (fault%ok()) call fault%check(c_meptt_train_from_cores(size(self%n, kind=c_int64_t), &
      self%n, self%r, self%re, self%im, size(self%re, kind=c_int64_t), address))
  end subroutine

  !> Copies a C train and destroys it, unless there was a failure.
  subroutine take_train(self, address, fault)
    type(meptt_train), intent(out) :: self
    type(c_ptr), intent(in) :: address
    type(failure), intent(inout) :: fault
    integer(c_int64_t) :: d, k, first, length
    if (.not. fault%ok()) return
    d = c_meptt_train_modes(address)
    allocate (self%n(d), self%r(d + 1))
    call fault%check(c_meptt_train_sizes(address, self%n, d))
    call fault%check(c_meptt_train_ranks(address, self%r, d + 1))
    length = sum(self%r(:d)*self%n*self%r(2:))
    allocate (self%re(length), self%im(length))
    first = 1
    do k = 1, d
      length = self%r(k)*self%n(k)*self%r(k + 1)
      call fault%check(c_meptt_train_core(address, k - 1, self%re(first:), self%im(first:), length))
      first = first + length
    end do
    if (c_meptt_train_is_real(address) == 1) deallocate (self%im)
    call c_meptt_train_destroy(address)
  end subroutine
end module
