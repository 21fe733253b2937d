# Errors, ownership of C objects, and the way of numbers and callbacks across the boundary.

"""
A failure that the library reports, with its `message`. The `kind` is `:argument`, `:memory`,
`:unsuitable`, `:numerical` or `:internal`. Indices in the message count from 1.
"""
struct MEPTTError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, e::MEPTTError) = print(io, "MEPTTError (", e.kind, "): ", e.message)

const KINDS = Dict(C.MEPTT_ERROR_ARGUMENT => :argument, C.MEPTT_ERROR_MEMORY => :memory,
                   C.MEPTT_ERROR_UNSUITABLE => :unsuitable, C.MEPTT_ERROR_NUMERICAL => :numerical)
const ENDINGS = Dict(C.MEPTT_OK => :ok, C.MEPTT_FEWER_FOUND => :fewer_found,
                     C.MEPTT_STOPPED => :stopped)

"Passes on a status or a count, and throws if it is negative."
function check(status::Integer)
    status >= 0 && return status
    throw(MEPTTError(get(KINDS, status, :internal), read_message(C.meptt_last_error())))
end

read_message(text::Cstring)::String = unsafe_string(C.meptt_message_from_one(text))

"The version of the library."
version()::VersionNumber = VersionNumber(unsafe_string(C.meptt_version()))

"Owns a C object. `ccall` takes it for a pointer, and preserves it during the call."
mutable struct Handle
    pointer::Ptr{Cvoid}
    callbacks::Vector{Any} # that the C object points to, and that must live as long
end

Handle(pointer::Ptr{Cvoid}) = Handle(pointer, [])

# Not C_NULL, which is what a serialised handle comes back as.
const CLOSED = Ptr{Cvoid}(1)

function Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle)
    handle.pointer == CLOSED && throw(ArgumentError("the object has been closed"))
    return handle.pointer
end

# Only the first owner has the finalizer, so a second one would dangle.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

# The collector cannot see C memory, so it runs when the process's peak has grown by so much.
const LEAST_GROWTH, GROWTH_SHARE = 2^25, 0.0625
const peak_at_collection = Ref(0.0)

function collect_if_grown()
    peak, last = Sys.maxrss(), peak_at_collection[]
    peak > last + max(LEAST_GROWTH, GROWTH_SHARE * last) || return
    peak_at_collection[] = peak
    last > 0 && GC.gc()
end

"Calls `construct(arguments..., output)`, and returns the new handle with the status."
function create_with_status(construct::Function, destroy::Function, arguments...)
    collect_if_grown()
    output = Ref(C_NULL)
    return with_c_frames(arguments) do
        status = check(construct(arguments..., output))
        owner = finalizer(Handle(output[])) do handle
            destroy(handle.pointer)
            handle.pointer = CLOSED
        end
        owner, ENDINGS[status]
    end
end

create(arguments...)::Handle = first(create_with_status(arguments...))

"Calls `getter(arguments..., output)` for one value."
function read_value(::Type{T}, getter::Function, arguments...) where {T}
    output = Ref{T}()
    check(getter(arguments..., output))
    return output[]
end

"Calls `getter(arguments..., output, n)` for `n` values."
function read_array(::Type{T}, n::Integer, getter::Function, arguments...) where {T}
    output = Vector{T}(undef, n)
    check(getter(arguments..., output, n))
    return output
end

"Calls `getter(arguments..., re, im, n)` for `n` values, real if `real` says that they are."
function read_numbers(real::Bool, n::Integer, getter::Function, arguments...)
    re, im = zeros(n), real ? C_NULL : zeros(n)
    check(getter(arguments..., re, im, n))
    return real ? re : complex.(re, im)
end

"The arguments `re, im, length` for some numbers, or for `nothing`."
parts(::Nothing) = (C_NULL, C_NULL, 0)
function parts(numbers)
    re = Float64[real(x) for x in numbers]
    return (re, all(isreal, numbers) ? C_NULL : Float64[imag(x) for x in numbers], length(re))
end

"The entries of some arrays, one after another."
concatenate(arrays)::Vector = [x for array in arrays for x in array]

"Checks an index that counts from 1, and returns it counting from 0."
function from_zero(index::Integer, last::Integer, name::AbstractString)::Int64
    1 <= index <= last || throw(ArgumentError("$name is $index; it must be 1 to $last"))
    return index - 1
end

"A function that C calls. Its exception must not unwind C frames, so it waits here."
mutable struct Callback
    f::Any
    exception::Any
end

Callback(f) = Callback(f, nothing)

function invoke_callback(body::Function, data::Ptr{Cvoid}, on_failure::T)::T where {T}
    callback = unsafe_pointer_to_objref(data)::Callback
    callback.exception === nothing || return on_failure
    try
        # A Ctrl-C that has been waiting is thrown here.
        return reenable_sigint(() -> convert(T, body(callback.f)))
    catch exception
        callback.exception = exception
        return on_failure
    end
end

"Runs `body` with the callbacks alive. An exception of theirs replaces its outcome."
function with_callbacks(body::Function, callbacks::Vector{Callback})
    try
        return GC.@preserve callbacks body()
    finally
        for callback in callbacks
            callback.exception === nothing || throw(callback.exception)
        end
    end
end
