"""
    Problem(A, B; terms = [])

The problem `A[i] xᵢ = Σⱼ λⱼ B[i][j] xᵢ`, copied into the library. `B` is a list of `m` lists, or an
`m × m` array, of matrices. A matrix is any real or complex `AbstractMatrix`, a multiple of `I`, or
`0`. Sparse, diagonal and tridiagonal matrices stay sparse.

Each entry of `terms` makes each list of `B` one longer. It is the `m` exponents of a monomial, such as
`(2, 0)` for `λ₁²`; an [`ExpTerm`](@ref), [`RationalTerm`](@ref) or [`PowerTerm`](@ref); or a function
of the vector `λ`, which must be analytic wherever a question reaches. `monomials` is another name
for `terms`. One equation whose matrices have `m - 1` more rows than columns is a rectangular problem
with `m` parameters.

`problem.sizes` are the columns of the equations, `problem.parameters` is `m`, and
`MEPTT.matrices(problem)` gives `(A, B)` in full.
"""
struct Problem
    handle::Handle
    sizes::Vector{Int}
    parameters::Int
    monomials::Vector # and the other terms
end

function Problem(handle::Handle, monomials::Vector=Vector{Int}[])
    m = check(C.meptt_problem_parameters(handle))
    return Problem(handle, Int[C.meptt_problem_size(handle, i - 1) for i in 1:C.meptt_problem_equations(handle)],
                   m, monomials)
end

function Problem(A::Union{AbstractVector,Tuple}, B::Union{AbstractArray,Tuple}; monomials=[], terms=[])
    isempty(terms) || isempty(monomials) || throw(ArgumentError("give only one of terms and monomials"))
    name, given = isempty(terms) ? ("monomials", monomials) : ("terms", terms)
    extra = length(A) == 1 && A[1] isa AbstractMatrix ? max(size(A[1], 1) - size(A[1], 2), 0) : 0
    count, m = length(A), length(A) + extra
    terms = m + length(given)
    rows = B isa AbstractMatrix ? collect(eachrow(B)) : B
    length(rows) == count && all(row -> row isa Union{AbstractVector,Tuple} && length(row) == terms, rows) ||
        throw(DimensionMismatch("B must be $count lists of $terms matrices, as in [[B11, B12], [B21, B22]]" *
                                (extra > 0 ? "; A[1] has $extra more rows than columns, so m is $m. If m is less, " *
                                             "the equation has more rows than a rectangular problem has" : "")))
    equations = [Any[a, row...] for (a, row) in zip(A, rows)]
    sizes = Int64[order(equations[i], i, extra) for i in 1:count]
    handle = extra > 0 ? create(C.meptt_problem_create_rectangular, C.meptt_problem_destroy, m, sizes[1]) :
             create(C.meptt_problem_create, C.meptt_problem_destroy, m, sizes)
    further = [term isa Union{AbstractArray,Tuple,Integer} ? Int64[term...] : term for term in given]
    for k in eachindex(further)
        add_last_term(handle, m, view(further, 1:k), "$name[$k]")
    end
    for i in 1:count, j in 0:terms
        try
            check(set_matrix(handle, i - 1, j - 1, equations[i][j + 1], sizes[i] + extra))
        catch e
            e isa MEPTTError && !occursin(label(i, j), e.message) || rethrow()
            throw(MEPTTError(e.kind, "$(label(i, j)): $(e.message)"))
        end
    end
    return Problem(handle, further)
end

label(i::Int, j::Int)::String = j == 0 ? "A[$i]" : "B[$i][$j]"

"The columns of an equation that has `extra` more rows."
function order(equation::Vector, i::Int, extra::Int)::Int
    first = findfirst(matrix -> matrix isa AbstractMatrix, equation)
    first === nothing && throw(ArgumentError("equation $i needs one matrix that has a size"))
    n = size(equation[first], 1) - extra
    for (l, matrix) in enumerate(equation)
        if matrix isa AbstractMatrix
            size(matrix) == (n + extra, n) ||
                throw(DimensionMismatch("$(label(i, l - 1)) has the size $(size(matrix)), not $((n + extra, n))"))
        elseif matrix isa UniformScaling && extra > 0
            throw(DimensionMismatch("$(label(i, l - 1)) is a multiple of I, but the equation is rectangular"))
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
        rows = n + problem.parameters - length(problem.sizes)
        re, im = zeros(rows, n), zeros(rows, n)
        check(C.meptt_problem_get_matrix(problem.handle, i - 1, j - 1, C.MEPTT_COL_MAJOR, re, im, rows))
        return iszero(im) ? re : complex.(re, im)
    end
    all, terms = eachindex(problem.sizes), 1:problem.parameters + length(problem.monomials)
    return [matrix(i, 0) for i in all], [[matrix(i, j) for j in terms] for i in all]
end

Base.show(io::IO, problem::Problem) = print(io, "Problem with sizes ", Tuple(problem.sizes))
