"""
The modes of an [`ODE`](@ref). They have the properties of their `result` on the final grids, such as
`values` and `status`, and also `points[i]` and `resolved[k]`. A pair that is not resolved may be no
mode of the equations. See [`eigenfunction`](@ref) and [`zero_counts`](@ref).
"""
struct Modes
    result::Result
    points::Vector{Int}
    resolved::Vector{Bool}
    functions::Handle
end

Base.getproperty(modes::Modes, name::Symbol) =
    name in fieldnames(Modes) ? getfield(modes, name) : getproperty(getfield(modes, :result), name)
Base.propertynames(::Modes) = (fieldnames(Modes)..., fieldnames(Result)...)
Base.length(modes::Modes) = length(modes.result)
Base.show(io::IO, modes::Modes) = show(io, modes.result)

function Base.show(io::IO, mime::MIME"text/plain", modes::Modes)
    show(io, mime, modes.result)
    print(io, "\non ", Tuple(modes.points), " points")
    all(modes.resolved) || print(io, "; not resolved: ", findall(!, modes.resolved))
    return nothing
end

"""
    solve(ode; points = 0, options...) -> Modes

Solves differential equations, on finer grids until the wanted modes are resolved. `points`, one
number or one for each equation, fixes the grids instead. The other options are those for matrices.
"""
function solve(ode::ODE; points=nothing, options...)::Modes
    handle, status = with_ode(ode) do equations
        points === nothing || check.(C.meptt_ode_set_points.(Ref(equations), 0:ode.m - 1, points))
        with_options(ode.m; options...) do settings
            create_with_status(C.meptt_ode_solve, C.meptt_modes_destroy, equations, settings)
        end
    end
    result = Result(create(C.meptt_modes_result, C.meptt_result_destroy, handle), status)
    return Modes(result, [C.meptt_modes_points(handle, i - 1) for i in 1:ode.m],
                 [C.meptt_modes_is_resolved(handle, k - 1) == 1 for k in 1:length(result)], handle)
end

"""
    eigenfunction(modes, k, i; derivative = 0) -> f

Factor `i` of mode `k`, or its first or second derivative, as a function of a point or of an array of
points. Its largest magnitude on the grid is 1.
"""
function eigenfunction(modes::Modes, k::Integer, i::Integer; derivative::Integer=0)::Function
    mode = from_zero(k, length(modes), "the mode index")
    equation = from_zero(i, length(modes.points), "the equation index")
    real = eltype(modes.values) <: Real
    f(t::AbstractArray{<:Real}) =
        reshape(read_numbers(real, length(t), C.meptt_modes_evaluate, modes.functions, mode, equation,
                             derivative, collect(Float64, t)), size(t))
    f(t::Real) = f([t])[1]
    return f
end

"The sign changes of each factor of the real mode `k`."
function zero_counts(modes::Modes, k::Integer)::Vector{Int}
    mode = from_zero(k, length(modes), "the mode index")
    return [check(C.meptt_modes_zeros(modes.functions, mode, i - 1)) for i in eachindex(modes.points)]
end
