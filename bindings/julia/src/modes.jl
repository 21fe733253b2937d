"""
A function as plain arrays. Between `edges[n]` and `edges[n + 1]` it is the sum over `l` of
`coefficients[l, n] Tₗ₋₁(x)`, where `x` runs from -1 to 1. Outside the edges it is 0. It can be called.
"""
struct Series{T<:Union{Float64,ComplexF64}}
    edges::Vector{Float64}
    coefficients::Matrix{T}
end

function (series::Series{T})(t::Real)::T where {T}
    edges = series.edges
    isnan(t) && throw(ArgumentError("t is NaN"))
    edges[1] <= t <= edges[end] || return 0
    n = min(searchsortedlast(edges, t), length(edges) - 1)
    x = ((t - edges[n]) - (edges[n + 1] - t)) / (edges[n + 1] - edges[n])
    next = after = zero(T)
    for l in size(series.coefficients, 1):-1:2 # Clenshaw's recurrence
        next, after = series.coefficients[l, n] + 2x * next - after, next
    end
    return series.coefficients[1, n] + x * next - after
end

"What the library's modes leave once they are serialised. `series[derivative + 1, i, k]`, `zeros[i, k]`."
struct Stored
    series::Array{Series,3}
    zeros::Matrix{Int} # -1 for a complex mode
end

"""
The modes of an [`ODE`](@ref). They have the properties of their `result`, such as `values` and
`status`, and also `points[i]`, `domains[i]`, `resolved[k]`, and `continuum`: where one begins, or
`nothing`. A pair that is not resolved may be no mode of the equations. See [`eigenfunction`](@ref),
[`chebyshev_series`](@ref) and [`zero_counts`](@ref), which also work after `serialize`.
`modes[k]` is a [`MEPTT.Mode`](@ref), and `for mode in modes` visits each.
"""
struct Modes
    result::Result
    points::Vector{Int}
    resolved::Vector{Bool}
    functions::Union{Handle,Stored,Nothing}
    continuum::Union{Nothing,Float64}
    domains::Vector{Tuple{Float64,Float64}} # empty if an earlier version has serialised them
end

Modes(result, points, resolved, functions, continuum) = Modes(result, points, resolved, functions, continuum, [])

Base.getproperty(modes::Modes, name::Symbol) =
    name in fieldnames(Modes) ? getfield(modes, name) : getproperty(getfield(modes, :result), name)
Base.propertynames(::Modes) = (fieldnames(Modes)..., fieldnames(Result)...)
Base.length(modes::Modes) = length(modes.result)

"""
    solve(ode; points = 0, options...) -> Modes

Solves differential equations: an `ODE`, or one `Equation`. `points`, one number or one for each
equation, asks for collocation on those grids. The other options are those for matrices.
"""
function solve(ode::ODE; points=nothing, options...)::Modes
    domains = Tuple{Float64,Float64}[]
    handle, status = with_ode(ode) do equations
        append!(domains, [interval(equations, i) for i in 0:ode.m - 1])
        points === nothing || check.(C.meptt_ode_set_points.(Ref(equations), 0:ode.m - 1, points))
        with_options(ode.m; options...) do settings
            create_with_status(C.meptt_ode_solve, C.meptt_modes_destroy, equations, settings)
        end
    end
    result = Result(create(C.meptt_modes_result, C.meptt_result_destroy, handle), status, question_of(options))
    edge = Ref(0.0)
    continuum = C.meptt_modes_continuum(handle, edge) == 1 ? edge[] : nothing
    resolved = Bool[C.meptt_modes_is_resolved(handle, k - 1) == 1 for k in 1:length(result)]
    if all(resolved)
        warn_if_short(result, options)
    else
        @warn "Some pairs are not resolved: $(findall(!, resolved))" result.reason
    end
    return Modes(result, [C.meptt_modes_points(handle, i - 1) for i in 1:ode.m], resolved, handle, continuum, domains)
end

solve(equation::Equation; options...)::Modes = solve(ODE(equation); options...)

function functions_of(modes::Modes)::Union{Handle,Stored}
    modes.functions === nothing &&
        throw(ArgumentError("these modes were serialised by version 0.1.0, which kept no eigenfunctions"))
    return modes.functions
end

"""
    chebyshev_series(modes, k, i; derivative = 0) -> series

The function that [`eigenfunction`](@ref) gives, as the plain arrays `series.edges` and
`series.coefficients`. See [`MEPTT.Series`](@ref).
"""
function chebyshev_series(modes::Modes, k::Integer, i::Integer; derivative::Integer=0)::Series
    mode = from_zero(k, length(modes), "the mode index")
    equation = from_zero(i, length(modes.points), "the equation index")
    0 <= derivative <= 2 || throw(ArgumentError("the derivative is $derivative; it must be 0, 1 or 2"))
    functions = functions_of(modes)
    functions isa Stored && return functions.series[derivative + 1, i, k]
    pieces = check(C.meptt_modes_series_pieces(functions, mode, equation, derivative))
    edges, re, im = zeros(pieces + 1), zeros(C.MEPTT_SERIES_TERMS, pieces), zeros(C.MEPTT_SERIES_TERMS, pieces)
    check(C.meptt_modes_series(functions, mode, equation, derivative, edges, re, im, pieces))
    return Series(edges, eltype(modes.values) <: Real ? re : complex.(re, im))
end

"""
    eigenfunction(modes, k, i; derivative = 0) -> f

Factor `i` of mode `k`, or its first or second derivative, as a function of a point or of an array of
points. Its largest sampled magnitude is 1.
"""
function eigenfunction(modes::Modes, k::Integer, i::Integer; derivative::Integer=0)::Function
    mode = from_zero(k, length(modes), "the mode index")
    equation = from_zero(i, length(modes.points), "the equation index")
    if functions_of(modes) isa Stored
        series = chebyshev_series(modes, k, i; derivative=derivative)
        return t -> series.(t)
    end
    real = eltype(modes.values) <: Real
    f(t::AbstractArray{<:Real}) =
        reshape(read_numbers(real, length(t), C.meptt_modes_evaluate, modes.functions, mode, equation,
                             derivative, collect(Float64, t)), size(t))
    f(t::Real) = f([t])[1]
    return f
end

function live_functions(modes::Modes)::Handle
    functions_of(modes) isa Handle ||
        throw(ArgumentError("serialised modes hold one unknown of each equation; select it before `serialize`"))
    return modes.functions
end

"The number of unknowns of each equation."
unknown_counts(modes::Modes)::Vector{Int} =
    [check(C.meptt_modes_unknowns(live_functions(modes), i - 1)) for i in eachindex(modes.points)]

"""
    select_unknown(modes, i, unknown) -> Modes

The same modes, whose factor `i` is that unknown of a system in place of the first.
"""
function select_unknown(modes::Modes, i::Integer, unknown::Integer)::Modes
    equation = from_zero(i, length(modes.points), "the equation index")
    index = from_zero(unknown, unknown_counts(modes)[i], "the unknown")
    handle = create(C.meptt_modes_select_unknown, C.meptt_modes_destroy, modes.functions, equation, index)
    return Modes(modes.result, modes.points, modes.resolved, handle, modes.continuum, modes.domains)
end

"The sign changes of each factor of the real mode `k`."
function zero_counts(modes::Modes, k::Integer)::Vector{Int}
    mode = from_zero(k, length(modes), "the mode index")
    if functions_of(modes) isa Stored
        counts = modes.functions.zeros[:, k]
        all(>=(0), counts) || throw(MEPTTError(:unsuitable, "mode $k is complex, so it has no sign changes to count"))
        return counts
    end
    return [check(C.meptt_modes_zeros(modes.functions, mode, i - 1)) for i in eachindex(modes.points)]
end

"""
One of the [`MEPTT.Modes`](@ref): its tuple `value` with an `error_estimate` for each entry, its
`multi_index` or `nothing`, whether it is `resolved`, and its `eigenfunctions[i]`. Calling it with a
point for each equation gives the product of its factors.
"""
struct Mode{T<:Union{Float64,ComplexF64}}
    value::Vector{T}
    error_estimate::Vector{Float64}
    multi_index::Union{Nothing,Vector{Int}}
    resolved::Bool
    eigenfunctions::Vector{Function}
end

function (mode::Mode)(t::Real...)
    m = length(mode.eigenfunctions)
    length(t) == m || throw(DimensionMismatch("the mode takes $m points, one for each equation"))
    return prod(f(point) for (f, point) in zip(mode.eigenfunctions, t))
end

Base.show(io::IO, mode::Mode) = print(io, "mode with λ = (", join(round.(mode.value; sigdigits=10), ", "), ")")

function Base.getindex(modes::Modes, k::Integer)::Mode
    1 <= k <= length(modes) || throw(BoundsError(modes, k))
    indices = modes.multi_indices
    # Looked up at each call, so that the values of modes without eigenfunctions can still be read.
    factors = Function[t -> eigenfunction(modes, k, i)(t) for i in eachindex(modes.points)]
    return Mode{eltype(modes.values)}(modes.values[:, k], modes.error_estimates[:, k],
                                      indices === nothing ? nothing : indices[:, k], modes.resolved[k], factors)
end

Base.getindex(modes::Modes, ks::AbstractVector{<:Integer})::Vector{Mode} = [modes[k] for k in keys(modes)[ks]]
Base.iterate(modes::Modes, k::Int=1) = k > length(modes) ? nothing : (modes[k], k + 1)
Base.eltype(::Type{Modes}) = Mode
Base.keys(modes::Modes) = Base.OneTo(length(modes))
Base.firstindex(::Modes) = 1
Base.lastindex(modes::Modes) = length(modes)
