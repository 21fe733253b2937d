"""
    solve(A, B; count = 10, target = 0, options...) -> Result
    solve(problem; options...)

Finds `count` eigenpairs of `A[i] xᵢ = Σⱼ λⱼ B[i][j] xᵢ`; see [`Problem`](@ref) for `A`, `B` and
the keyword `terms`, and [`MEPTT.Result`](@ref) for the answer. One of these keywords asks the question:

- `target`: a number, for the pairs whose selected parameter is nearest to it; or a whole tuple.
- `interval = (lower, upper)`: all pairs whose selected parameter lies there.
- `region = (re_min, re_max, im_min, im_max)`: all pairs whose selected parameter lies there.
- `all = true`: every finite eigenvalue.
- `multi_index = (3, 0, 7)`: the one pair with these numbers of zeros.

Further keywords:

- `parameter`: the selected parameter, from 1. It is the last by default.
- `warm_start`: the result of a nearby problem.
- `progress`: `f(step, found, seconds)`, called after each step. Returning `true` stops the solve.
- `method`, `tolerance`, `seed`, `threads`, `time_limit` and the rest of [`MEPTT.options`](@ref).

# Example
```julia
solve([[1 2; 0 3], [4 1; 2 3]], [[I, I], [I, -I]]; count = 2).values
```
"""
solve(A, B; monomials=[], terms=[], options...)::Result = solve(Problem(A, B; monomials, terms); options...)

function solve(problem::Problem; options...)::Result
    result = with_options(problem.parameters; options...) do settings
        Result(create_with_status(C.meptt_solve, C.meptt_result_destroy, problem.handle, settings)...,
               question_of(options))
    end
    warn_if_short(result, options)
    return result
end

"""
    refine(A, B; value, vectors, options...) -> Result
    refine(problem; value, vectors, options...)

Refines a guess into one pair, by tensor Rayleigh quotient iteration. The guess is a tuple `value`,
a list of right `vectors`, or both.
"""
refine(A, B; monomials=[], terms=[], options...)::Result = refine(Problem(A, B; monomials, terms); options...)

function refine(problem::Problem; value=nothing, vectors=nothing, options...)::Result
    m = problem.parameters
    value === nothing || length(value) == m || throw(DimensionMismatch("value must have $m entries"))
    vectors === nothing || [length(x) for x in vectors] == problem.sizes ||
        throw(DimensionMismatch("vectors must have the lengths $(problem.sizes)"))
    guess = (parts(value)..., parts(vectors === nothing ? nothing : concatenate(vectors))...)
    return with_options(m; options...) do settings
        Result(create_with_status(C.meptt_refine, C.meptt_result_destroy, problem.handle, settings, guess...)...,
               question_of(options))
    end
end
