"""
    TrainOperator(cores)  # core k is an r[k] × n[k] × n[k] × r[k+1] array
    TrainOperator(terms)  # a sum of Kronecker products; terms[t][k] acts on mode k

A square operator on trains, which never changes. It has `ranks`, `MEPTT.sizes`, `Matrix`, `+`, `-`,
multiples, `'`, `round` and the product with a train. Mode 1 runs fastest, so the term `[A, B]` is
`kron(B, A)`.
"""
struct TrainOperator
    handle::Handle
end

new_operator(construct::Function, arguments...) =
    TrainOperator(create(construct, C.meptt_operator_destroy, arguments...))

function TrainOperator(cores::AbstractVector{<:AbstractArray{<:Number,4}})
    all(core -> size(core, 2) == size(core, 3), cores) ||
        throw(DimensionMismatch("the two middle sizes of each core must be equal"))
    return new_operator(C.meptt_operator_from_cores, describe_cores(cores)...)
end

function TrainOperator(terms::AbstractVector{<:Union{AbstractVector,Tuple}})
    isempty(terms) && throw(ArgumentError("an operator needs at least one term"))
    d = length(first(terms))
    all(term -> length(term) == d, terms) || throw(DimensionMismatch("each term must have $d matrices"))
    sizes = Int64[mode_size([term[k] for term in terms], k) for k in 1:d]
    full(matrix, n) = matrix isa UniformScaling ? Matrix(matrix, n, n) : matrix
    entries = concatenate(full(term[k], sizes[k]) for term in terms for k in 1:d)
    return new_operator(C.meptt_operator_from_kronecker, d, sizes, length(terms), parts(entries)...)
end

function mode_size(matrices::Vector, k::Int)::Int
    shapes = unique([size(matrix) for matrix in matrices if !(matrix isa UniformScaling)])
    length(shapes) == 1 && length(shapes[1]) == 2 && shapes[1][1] == shapes[1][2] ||
        throw(DimensionMismatch("the matrices of mode $k must have one square size, but have $shapes"))
    return shapes[1][1]
end

"""
    delta(problem, j) -> TrainOperator

The operator determinant `Δⱼ` for `j = 0:m`. An eigenvector has `Δⱼ x = λⱼ Δ₀ x`.
"""
delta(problem::Problem, j::Integer) = new_operator(C.meptt_operator_delta, problem.handle, j)

"The operator `x y'`."
outer(x::Train, y::Train) = new_operator(C.meptt_operator_outer, x.handle, y.handle)

modes(a::TrainOperator)::Int = C.meptt_operator_modes(a.handle)

"The sizes of an operator's modes."
sizes(a::TrainOperator) = Tuple(read_array(Int64, modes(a), C.meptt_operator_sizes, a.handle))
ranks(a::TrainOperator)::Vector{Int} = read_array(Int64, modes(a) + 1, C.meptt_operator_ranks, a.handle)
Base.isreal(a::TrainOperator) = C.meptt_operator_is_real(a.handle) == 1

function Base.Matrix(a::TrainOperator)
    length = check(C.meptt_operator_full_length(a.handle))
    return reshape(read_numbers(isreal(a), length, C.meptt_operator_full, a.handle), prod(sizes(a)), :)
end

Base.:+(a::TrainOperator, b::TrainOperator) = new_operator(C.meptt_operator_add, a.handle, b.handle)
Base.:*(c::Number, a::TrainOperator) = new_operator(C.meptt_operator_scale, a.handle, reim(c)...)
Base.:*(a::TrainOperator, x::Train) = new_train(C.meptt_operator_apply, a.handle, x.handle)
Base.adjoint(a::TrainOperator) = new_operator(C.meptt_operator_adjoint, a.handle)
Base.round(a::TrainOperator; tolerance::Real=0, max_rank::Integer=0) =
    new_operator(C.meptt_operator_round, a.handle, tolerance, max_rank)

const Linear = Union{Train,TrainOperator}
Base.:-(x::Linear) = -1 * x
Base.:-(x::Linear, y::Linear) = x + -y
Base.:*(x::Linear, c::Number) = c * x
Base.:/(x::Linear, c::Number) = inv(c) * x
Base.broadcastable(x::Linear) = Ref(x)

Base.show(io::IO, a::TrainOperator) =
    print(io, "TrainOperator with sizes ", sizes(a), " and ranks ", Tuple(ranks(a)))
