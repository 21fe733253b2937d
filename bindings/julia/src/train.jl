"""
    Train(cores)                     # core k is an r[k] × n[k] × r[k+1] array
    Train(vectors)                   # rank one
    Train(array; tolerance = 0)      # within a relative tolerance of a full array
    Train(result, k; side = :right)  # the vectors of pair k
    randn(Train, sizes, ranks; seed = 0)

A tensor train, which never changes. It has `size`, `ranks`, `cores`, `x[i, j, ...]`, `Array`, `+`,
`-`, multiples, `dot`, `norm`, [`orthogonalize`](@ref) and `round(x; tolerance, max_rank)`.
"""
struct Train
    handle::Handle
end

new_train(construct::Function, arguments...) = Train(create(construct, C.meptt_train_destroy, arguments...))

"The arguments `d, sizes, ranks, re, im, length` for cores whose first and last index are ranks."
function describe_cores(cores::AbstractVector)
    bonds = Int64[1; [size(core, ndims(core)) for core in cores]]
    for (k, core) in enumerate(cores)
        size(core, 1) == bonds[k] ||
            throw(DimensionMismatch("core $k has the size $(size(core)), but the rank before it is $(bonds[k])"))
    end
    return (length(cores), Int64[size(core, 2) for core in cores], bonds, parts(concatenate(cores))...)
end

Train(cores::AbstractVector{<:AbstractArray{<:Number,3}}) =
    new_train(C.meptt_train_from_cores, describe_cores(cores)...)

Train(vectors::AbstractVector{<:AbstractVector}) =
    new_train(C.meptt_train_rank_one, length(vectors), Int64.(length.(vectors)), parts(concatenate(vectors))...)

Train(array::AbstractArray{<:Number}; tolerance::Real=0) =
    new_train(C.meptt_train_from_full, ndims(array), Int64[size(array)...], parts(array)..., tolerance)

function Train(result::Union{Result,Modes}, k::Integer; side::Symbol=:right)
    side in (:right, :left) || throw(ArgumentError("side must be :right or :left"))
    return new_train(C.meptt_train_from_result, result.handle, from_zero(k, length(result), "the pair index"),
                     side == :right ? C.MEPTT_RIGHT : C.MEPTT_LEFT)
end

function Base.randn(::Type{Train}, sizes::Union{Tuple,AbstractVector}, ranks::Union{Tuple,AbstractVector};
                    seed::Integer=0)
    length(ranks) == length(sizes) + 1 || throw(DimensionMismatch("there must be one more rank than sizes"))
    return new_train(C.meptt_train_random, length(sizes), Int64[sizes...], Int64[ranks...], seed)
end

Base.ndims(x::Train) = Int(C.meptt_train_modes(x.handle))
Base.size(x::Train) = Tuple(read_array(Int64, ndims(x), C.meptt_train_sizes, x.handle))
Base.isreal(x::Train) = C.meptt_train_is_real(x.handle) == 1

"The `d + 1` ranks of a train or an operator."
ranks(x::Train)::Vector{Int} = read_array(Int64, ndims(x) + 1, C.meptt_train_ranks, x.handle)

"The cores of a train."
function cores(x::Train)::Vector{<:Array}
    r, n = ranks(x), size(x)
    return map(1:ndims(x)) do k
        shape = (r[k], n[k], r[k + 1])
        reshape(read_numbers(isreal(x), prod(shape), C.meptt_train_core, x.handle, k - 1), shape)
    end
end

function Base.Array(x::Train)
    length = check(C.meptt_train_full_length(x.handle))
    return reshape(read_numbers(isreal(x), length, C.meptt_train_full, x.handle), size(x))
end

function read_scalar(real::Bool, getter::Function, arguments...)::Number
    re, im = Ref(0.0), Ref(0.0)
    check(getter(arguments..., re, im))
    return real ? re[] : complex(re[], im[])
end

function Base.getindex(x::Train, indices::Integer...)
    length(indices) == ndims(x) && all(1 .<= indices .<= size(x)) || throw(BoundsError(x, indices))
    return read_scalar(isreal(x), C.meptt_train_entry, x.handle, Int64[indices...] .- 1, ndims(x))
end

Base.:+(x::Train, y::Train) = new_train(C.meptt_train_add, x.handle, y.handle)
Base.:*(c::Number, x::Train) = new_train(C.meptt_train_scale, x.handle, reim(c)...)
LinearAlgebra.dot(x::Train, y::Train) = read_scalar(isreal(x) && isreal(y), C.meptt_train_dot, x.handle, y.handle)
LinearAlgebra.norm(x::Train) = read_value(Float64, C.meptt_train_norm, x.handle)

"The same array, with left-orthonormal cores before `centre` and right-orthonormal ones after it."
orthogonalize(x::Train, centre::Integer)::Train =
    new_train(C.meptt_train_orthogonalize, x.handle, from_zero(centre, ndims(x), "the centre"))

"""
    round(x; tolerance = 0, max_rank = 0)

A train or an operator of lower ranks, within a relative `tolerance` unless `max_rank` forbids.
"""
Base.round(x::Train; tolerance::Real=0, max_rank::Integer=0) =
    new_train(C.meptt_train_round, x.handle, tolerance, max_rank)

Base.show(io::IO, x::Train) = print(io, "Train with sizes ", size(x), " and ranks ", Tuple(ranks(x)))
