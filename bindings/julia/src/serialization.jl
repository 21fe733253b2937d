# Results, modes and scans are serialised as a format version and then their fields. Version 0.1.0 of the
# package wrote only the fields, up to `handle` for a result and `functions` for modes.

struct FormatVersion
    number::Int
end

const FORMAT = FormatVersion(4)

function write_fields(s::AbstractSerializer, type::Type, fields)
    Serialization.serialize_type(s, type)
    foreach(field -> serialize(s, field), (FORMAT, fields...))
end

"`counts` has the number of fields in version 0.1.0, and then in each format."
function read_fields(s::AbstractSerializer, counts::NTuple{FORMAT.number + 1,Int})::Vector{Any}
    first = deserialize(s)
    first isa FormatVersion || return Any[first, (deserialize(s) for _ in 2:counts[1])...]
    first.number <= FORMAT.number ||
        error("the data has format $(first.number), and this version of MEPTT reads up to $(FORMAT.number)")
    return Any[deserialize(s) for _ in 1:counts[first.number + 1]]
end

# Every format has the pointer alone, which is written as null.
Serialization.serialize(s::AbstractSerializer, handle::Handle) =
    Serialization.serialize_cycle_header(s, handle) || serialize(s, handle.pointer)

function Serialization.deserialize(s::AbstractSerializer, ::Type{Handle})
    handle = Handle(C_NULL)
    Serialization.deserialize_cycle(s, handle)
    deserialize(s)
    return handle
end

Serialization.serialize(s::AbstractSerializer, result::Result) =
    write_fields(s, typeof(result), (getfield(result, n) for n in 1:nfields(result)))

function Serialization.deserialize(s::AbstractSerializer, ::Type{Result{T}}) where {T}
    fields = read_fields(s, (14, 16, 18, 19, fieldcount(Result)))
    length(fields) == 14 && push!(fields, ones(Int, size(fields[1], 2)), false)
    return Result{T}(fields...)
end

stored(modes::Modes, functions::Union{Stored,Nothing}) = functions
function stored(modes::Modes, handle::Handle)::Stored
    equations, pairs = eachindex(modes.points), 1:length(modes)
    return Stored(Series[chebyshev_series(modes, k, i; derivative=d) for d in 0:2, i in equations, k in pairs],
                  Int[max(C.meptt_modes_zeros(handle, k - 1, i - 1), -1) for i in equations, k in pairs])
end

Serialization.serialize(s::AbstractSerializer, modes::Modes) =
    write_fields(s, Modes, (modes.result, modes.points, modes.resolved, stored(modes, modes.functions),
                            modes.continuum, modes.domains))

function Serialization.deserialize(s::AbstractSerializer, ::Type{Modes})
    fields = read_fields(s, (4, 5, 5, 5, 6))
    return length(fields) > 4 ? Modes(fields...) : Modes(fields[1:3]..., nothing, nothing)
end

Serialization.serialize(s::AbstractSerializer, own::Union{Branch,Scan}) =
    write_fields(s, typeof(own), (getfield(own, n) for n in 1:nfields(own)))

# Before format 3, these were written without a format.
Serialization.deserialize(s::AbstractSerializer, ::Type{Branch}) = Branch(read_fields(s, (3, 3, 3, 4, 4))...)
Serialization.deserialize(s::AbstractSerializer, ::Type{Scan}) = Scan(read_fields(s, (4, 4, 4, 5, 6))...)
