# The method `:paths` in shares, for many processes or machines.

"The number of paths that the method `:paths` follows."
path_count(problem::Problem)::Int = check(C.meptt_path_count(problem.handle))

"""
    MEPTT.follow_paths(problem, paths::UnitRange; options...) -> Matrix{ComplexF64}

The tuples at which these paths end, one in each column. All shares need the same `seed`. A column
is `NaN` if the path needs more work, or was not reached before a stop.
"""
function follow_paths(problem::Problem, paths::AbstractUnitRange{<:Integer}; options...)::Matrix{ComplexF64}
    m, count = problem.parameters, length(paths)
    checkbounds(1:path_count(problem), paths)
    return with_options(m; options...) do settings
        share = (problem.handle, settings, count == 0 ? 0 : first(paths) - 1, count)
        reshape(with_c_frames(() -> read_numbers(false, m * count, C.meptt_follow_paths, share...), share), m, count)
    end
end

"""
    MEPTT.merge_paths(problem, ends; options...) -> Result

`solve` from the ends of all paths, in their order. Each end is checked. A path whose end is `NaN`,
wrong or a repeat is followed again.
"""
function merge_paths(problem::Problem, ends::AbstractMatrix{<:Number}; options...)::Result
    shape = (problem.parameters, path_count(problem))
    size(ends) == shape || throw(DimensionMismatch("ends must have the size $shape"))
    result = with_options(problem.parameters; options...) do settings
        Result(create_with_status(C.meptt_merge_paths, C.meptt_result_destroy, problem.handle, settings,
                                  parts(vec(ends))...)..., question_of(options))
    end
    warn_if_short(result, options)
    return result
end
