"""
    Problem(A, B)

The problem `A[i] xᵢ = Σⱼ λⱼ B[i][j] xᵢ`, copied into the library. `B` is a list of `m` lists, or an
`m × m` array, of matrices. A matrix is any real or complex `AbstractMatrix`, a multiple of `I`, or
`0`. Sparse, diagonal and tridiagonal matrices stay sparse.

`problem.sizes` are the orders of the equations, and `MEPTT.matrices(problem)` gives `(A, B)` in full.
"""
struct Problem
    handle::Handle
    sizes::Vector{Int}
end

function Problem(handle::Handle)
    m = check(C.meptt_problem_parameters(handle))
    return Problem(handle, Int[C.meptt_problem_size(handle, i - 1) for i in 1:m])
end

function Problem(A::Union{AbstractVector,Tuple}, B::Union{AbstractArray,Tuple})
    m = length(A)
    rows = B isa AbstractMatrix ? collect(eachrow(B)) : B
    length(rows) == m && all(row -> row isa Union{AbstractVector,Tuple} && length(row) == m, rows) ||
        throw(DimensionMismatch("B must be $m lists of $m matrices, as in [[B11, B12], [B21, B22]]"))
    equations = [Any[a, row...] for (a, row) in zip(A, rows)]
    sizes = Int64[order(equations[i], i) for i in 1:m]
    handle = create(C.meptt_problem_create, C.meptt_problem_destroy, m, sizes)
    for i in 1:m, j in 0:m
        try
            check(set_matrix(handle, i - 1, j - 1, equations[i][j + 1], sizes[i]))
        catch e
            e isa MEPTTError ? throw(MEPTTError(e.kind, "$(label(i, j)): $(e.message)")) : rethrow()
        end
    end
    return Problem(handle)
end

label(i::Int, j::Int)::String = j == 0 ? "A[$i]" : "B[$i][$j]"

function order(equation::Vector, i::Int)::Int
    first = findfirst(matrix -> matrix isa AbstractMatrix, equation)
    first === nothing && throw(ArgumentError("equation $i needs one matrix that has a size"))
    n = size(equation[first], 1)
    for (l, matrix) in enumerate(equation)
        if matrix isa AbstractMatrix
            size(matrix) == (n, n) ||
                throw(DimensionMismatch("$(label(i, l - 1)) has the size $(size(matrix)), not $((n, n))"))
        elseif !(matrix isa UniformScaling || matrix === 0 || matrix === 0.0)
            throw(ArgumentError("$(label(i, l - 1)) must be a matrix, a multiple of I, or 0"))
        end
    end
    return n
end

scalar(matrix::AbstractMatrix)::Type =
    eltype(matrix) <: Real || !(eltype(matrix) <: Complex) && all(isreal, matrix) ? Float64 : ComplexF64

as_doubles(values::Array) = Ptr{Float64}(pointer(values))

is_sparse(::AbstractMatrix) = false
is_sparse(::Union{AbstractSparseMatrix,Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}) = true
is_sparse(matrix::Union{Adjoint,Transpose,Symmetric,Hermitian,SubArray}) =
    parent(matrix) isa AbstractMatrix && is_sparse(parent(matrix))

set_matrix(handle::Handle, i::Int, j::Int, ::Real, n::Integer) =
    C.meptt_problem_set_matrix(handle, i, j, C.MEPTT_COL_MAJOR, C_NULL, n)

set_matrix(handle::Handle, i::Int, j::Int, matrix::UniformScaling, n::Integer) =
    set_matrix(handle, i, j, Diagonal(fill(matrix.λ, n)), n)

function set_matrix(handle::Handle, i::Int, j::Int, matrix::AbstractMatrix, n::Integer)
    is_sparse(matrix) && return set_matrix(handle, i, j, sparse(matrix)::SparseMatrixCSC, n)
    values = convert(Matrix{scalar(matrix)}, matrix)
    set = eltype(values) <: Real ? C.meptt_problem_set_matrix : C.meptt_problem_set_matrix_complex
    return GC.@preserve values set(handle, i, j, C.MEPTT_COL_MAJOR, as_doubles(values), n)
end

function set_matrix(handle::Handle, i::Int, j::Int, matrix::SparseMatrixCSC, ::Integer)
    values = convert(Vector{scalar(matrix)}, nonzeros(matrix))
    starts, rows = convert(Vector{Int64}, matrix.colptr), convert(Vector{Int64}, rowvals(matrix))
    set = eltype(values) <: Real ? C.meptt_problem_set_matrix_sparse :
          C.meptt_problem_set_matrix_sparse_complex
    return GC.@preserve values set(handle, i, j, C.MEPTT_COL_MAJOR, 1, starts, rows, as_doubles(values))
end

"The matrices `(A, B)` of a problem in full, as `Problem` takes them."
function matrices(problem::Problem)::Tuple{Vector,Vector}
    function matrix(i::Int, j::Int)
        n = problem.sizes[i]
        re, im = zeros(n, n), zeros(n, n)
        check(C.meptt_problem_get_matrix(problem.handle, i - 1, j - 1, C.MEPTT_COL_MAJOR, re, im, n))
        return iszero(im) ? re : complex.(re, im)
    end
    all = eachindex(problem.sizes)
    return [matrix(i, 0) for i in all], [[matrix(i, j) for j in all] for i in all]
end

Base.show(io::IO, problem::Problem) = print(io, "Problem with sizes ", Tuple(problem.sizes))
