# What the plot recipes draw, as plain data. ext/MEPTTRecipesBaseExt.jl hands it to Plots.

"""
The points `x` and `y` of one series of a plot, with gaps at `NaN`. Its `attributes` have the names of
Plots, such as `label`, `seriestype` and `seriescolor`.
"""
struct Trace
    x::Vector{Float64}
    y::Vector{Float64}
    attributes::Dict{Symbol,Any}
end

Trace(x, y; attributes...) = Trace(x, y, Dict{Symbol,Any}(attributes))

"One pair of axes: its [`MEPTT.Trace`](@ref)s as `traces`, and `attributes` such as `xguide` and `ylims`."
struct Panel
    traces::Vector{Trace}
    attributes::Dict{Symbol,Any}
end

Panel(traces; attributes...) = Panel(traces, Dict{Symbol,Any}(attributes))

subscript(j::Int)::String = join('₀' + digit for digit in reverse(digits(j)))
parameter_name(j::Int, m::Int)::String = m > 1 ? "λ" * subscript(j) : "λ"

"Of the wider axis. A narrower one would show only rounding errors."
const NARROWEST = 1e-9
const MARGIN = 0.05

"The limits of both axes, which show all finite `xs` and `ys`."
function plane_limits(xs::Vector{Float64}, ys::Vector{Float64})
    ranges = map(own -> any(isfinite, own) ? extrema(filter(isfinite, own)) : (0.0, 0.0), (xs, ys))
    widest = maximum(high - low for (low, high) in ranges)
    widest == 0 && (widest = max(abs(ranges[1][1]), abs(ranges[2][1]), 1.0))
    return map(ranges) do (low, high)
        margin = high - low < NARROWEST * widest ? widest / 4 : MARGIN * (high - low)
        (low - margin, high + margin)
    end
end

"""
    MEPTT.plot_data(result; parameter) -> Vector{Panel}

What `plot(result)` draws, for use with any plotting package: one parameter, by default the selected one,
in the complex plane. Multiple values are ringed. The target, interval or region is shown too.
"""
function plot_data(result::Result; parameter=nothing)::Vector{Panel}
    m = size(result.values, 1)
    selected = get(result.question, :parameter, m)
    j = from_zero(something(parameter, selected), m, "parameter") + 1
    question = j == selected ? result.question : NamedTuple()
    values = result.values[j, :]
    traces = [Trace(real(values), imag(values); label="eigenvalues", seriestype=:scatter)]
    multiple = values[result.multiplicities .> 1]
    isempty(multiple) || pushfirst!(traces, Trace(real(multiple), imag(multiple); label="multiple", seriestype=:scatter,
                                                  markersize=8, markercolor=:white))
    target = get(question, :target, Inf)
    z = target isa Number ? target : target[j]
    isfinite(z) && push!(traces, Trace([real(z)], [imag(z)]; label="target", seriestype=:scatter, markershape=:xcross,
                                       seriescolor=:red))
    box = haskey(question, :interval) ? Float64[question.interval..., 0, 0] : Float64[get(question, :region, ())...]
    sides = isempty(box) ? (box, box) : (box[1:2], box[3:4])
    limits = plane_limits(vcat(sides[1], (own.x for own in traces)...), vcat(sides[2], (own.y for own in traces)...))
    if !isempty(box)
        # An infinite end lies beyond the axes.
        x, y = (clamp.(side, 2low - high, 2high - low) for (side, (low, high)) in zip(sides, limits))
        pushfirst!(traces, Trace(x[[1, 2, 2, 1, 1]], y[[1, 1, 2, 2, 1]]; seriestype=:shape, fillcolor=:gray93,
                                 linecolor=:red, label=haskey(question, :interval) ? "interval" : "region"))
    end
    name = parameter_name(j, m)
    return [Panel(traces; xguide="Re $name", yguide="Im $name", xlims=limits[1], ylims=limits[2])]
end

const PLOTTED_MODES = 6
const LEAST_SAMPLES, SAMPLES_PER_PIECE = 400, 32
"Of a factor's largest magnitude, which is 1."
const VISIBLE = 1e-3

"Points that are dense where the function varies fast. Towards an infinite end, they stop where it has decayed."
function sample_points(series::Series, domain::Tuple{Float64,Float64})::Vector{Float64}
    edges = series.edges
    count = max(SAMPLES_PER_PIECE, cld(LEAST_SAMPLES, length(edges) - 1))
    t = [[a + (b - a) * l / count for (a, b) in zip(edges, edges[2:end]) for l in 0:count - 1]; edges[end]]
    visible = findall(point -> abs(series(point)) > VISIBLE, t)
    isempty(visible) && return t
    return t[(isinf(domain[1]) ? visible[1] : 1):(isinf(domain[2]) ? visible[end] : length(t))]
end

"""
    MEPTT.plot_data(modes; indices = 1:6) -> Vector{Panel}

What `plot(modes)` draws: the eigenfunctions of these modes, in a panel for each equation. An imaginary
part is dashed. For the eigenvalues, plot `modes.result`.
"""
function plot_data(modes::Modes; indices=nothing)::Vector{Panel}
    m = length(modes.points)
    return map(1:m) do i
        traces = Trace[]
        for (color, k) in enumerate(something(indices, 1:min(length(modes), PLOTTED_MODES)))
            series = chebyshev_series(modes, k, i)
            t = sample_points(series, get(modes.domains, i, (series.edges[1], series.edges[end])))
            y = series.(t)
            push!(traces, Trace(t, real(y); label=i == m ? "mode $k" : "", seriescolor=color))
            all(isreal, y) || push!(traces, Trace(t, imag(y); label="", seriescolor=color, linestyle=:dash))
        end
        Panel(traces; xguide="t", yguide=m > 1 ? "y" * subscript(i) : "y")
    end
end
