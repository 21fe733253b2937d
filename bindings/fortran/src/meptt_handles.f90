!> Shared ownership of a C object, for the few types that cannot be plain Fortran values.
!>
!> Compilers copy a derived type without calling its defined assignment: for temporaries, array
!> constructors and sourced allocation. So the references are held by an allocatable claim that
!> knows its own address. A copy made in that way lies elsewhere, and releases nothing. gfortran 12
!> finalises no function result, but it does finalise the result's allocatable components.
module meptt_handles
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: handle, adopt, assign_handle, address_of

  abstract interface
    subroutine destructor(address) bind(c)
      import
      type(c_ptr), value :: address
    end subroutine
  end interface

  type :: shared
    type(c_ptr) :: address
    procedure(destructor), pointer, nopass :: destroy
    integer :: references
  end type

  type :: claim
    type(c_ptr) :: home = c_null_ptr
    type(shared), pointer :: current => null()
    !> Kept until the next assignment, because in a = a(2:1:-1) another element still needs it.
    type(shared), pointer :: previous => null()
  contains
    final :: give_up
  end type

  type :: handle
    private
    type(shared), pointer :: object => null()
    type(claim), allocatable :: owner
  end type

contains

  !> The C object, or NULL.
  type(c_ptr) function address_of(self)
    type(handle), intent(in) :: self
    address_of = c_null_ptr
    if (associated(self%object)) address_of = self%object%address
  end function

  !> Makes `self` the owner of a new C object.
  subroutine adopt(self, address, destroy)
    type(handle), intent(inout), target :: self
    type(c_ptr), intent(in) :: address
    procedure(destructor) :: destroy
    type(shared), pointer :: object
    allocate (object)
    object%address = address
    object%destroy => destroy
    object%references = 0
    call hold(self, object)
    call release(self%owner%previous)
  end subroutine

  subroutine assign_handle(self, other)
    type(handle), intent(inout), target :: self
    type(handle), intent(in) :: other
    type(shared), pointer :: object
    object => other%object
    call hold(self, object)
  end subroutine

  subroutine hold(self, object)
    type(handle), intent(inout), target :: self
    type(shared), pointer, intent(in) :: object
    if (.not. allocated(self%owner)) allocate (self%owner)
    if (.not. c_associated(self%owner%home, c_loc(self%owner))) then
      self%owner%home = c_loc(self%owner)
      nullify (self%owner%current, self%owner%previous)
    end if
    if (associated(object)) object%references = object%references + 1
    call release(self%owner%previous)
    self%owner%previous => self%owner%current
    self%owner%current => object
    self%object => object
  end subroutine

  subroutine release(object)
    type(shared), pointer, intent(inout) :: object
    if (.not. associated(object)) return
    object%references = object%references - 1
    if (object%references == 0) then
      call object%destroy(object%address)
      deallocate (object)
    end if
    nullify (object)
  end subroutine

  impure elemental subroutine give_up(self)
    type(claim), intent(inout), target :: self
    if (.not. c_associated(self%home, c_loc(self))) return
    call release(self%current)
    call release(self%previous)
  end subroutine
end module
