# The branches of a scan as the data of a plot: as they are, or as a dispersion diagram.

"One parameter at one scanned value, with its slope."
struct Sample
    at::Float64
    value::ComplexF64
    slope::ComplexF64
end

const PARTS = (:real, :imag, :abs, :plane)
const QUANTITIES = (:phase_velocity, :group_velocity, :attenuation, :wavenumber, :frequency)
const EIGENVALUES = (:k, :ik, :omega, :omega2, :s)
const MARKS = (extremum=(:circle, "extremum"), merge=(:diamond, "merge"), zero_real=(:rect, "Re changes sign"),
               zero_imag=(:utriangle, "Im changes sign"))
"Of a typical branch: a part that is rounding errors."
const NEGLIGIBLE = 1e-9
"Times the median phase velocity, which is infinite at every cut-off."
const FASTEST_SHOWN = 3
"Of the attenuation, as a colour."
const SHOWN_DECADES = 4

middle_value(values::Vector{Float64})::Float64 = sort(values)[cld(length(values), 2)]
is_spatial(eigenvalue::Symbol)::Bool = eigenvalue in (:k, :ik)

"The quantities of the wave exp(i(kx - ωt)). One with Re k < 0 or Re ω < 0 is a mirror image, and gets `NaN`."
function wave(sample::Sample, eigenvalue::Symbol, scale::Float64)::NamedTuple
    factor = eigenvalue == :ik ? -1im : eigenvalue == :s ? 1im : 1
    own, slope, least = factor * sample.value, factor * sample.slope, NEGLIGIBLE * scale
    if eigenvalue == :omega2
        own, least = sqrt(own), NEGLIGIBLE * sqrt(scale)
        slope /= 2own
    end
    real(own) < -least && (own = complex(NaN, NaN))
    k, ω = is_spatial(eigenvalue) ? (real(own), sample.at) : (sample.at, real(own))
    attenuation = abs(imag(own)) <= least ? 0.0 : abs(imag(own))
    # A wave that decays by more than e within a period has no velocity to speak of.
    travels = real(own) + least >= 2π * attenuation
    velocity = !is_spatial(eigenvalue) ? real(slope) : isinf(sample.slope) ? 0.0 : 1 / real(slope)
    return (wavenumber=k, frequency=ω, attenuation=attenuation, group_velocity=travels ? velocity : NaN,
            phase_velocity=travels && real(own) > least ? ω / k : NaN)
end

wave_names(eigenvalue::Symbol) =
    (wavenumber="wavenumber k", frequency="angular frequency ω", group_velocity="group velocity dω/dk",
     phase_velocity="phase velocity ω/k", attenuation="attenuation |Im $(is_spatial(eigenvalue) ? "k" : "ω")|")

"Picks what goes on the two axes from a wave's quantities, or from their names."
wave_axes(all::NamedTuple, quantity::Symbol) = (quantity == :frequency ? all.wavenumber : all.frequency, all[quantity])

part_axes(sample::Sample, part::Symbol) =
    part == :plane ? reim(sample.value) : (sample.at, (real=real, imag=imag, abs=abs)[part](sample.value))
part_axes(name::String, part::Symbol) =
    part == :plane ? ("Re $name", "Im $name") : ("scanned value", (real="Re $name", imag="Im $name", abs="|$name|")[part])

"Parameter `j` along branch `b`, with its merges, which lie between the points where it is steepest."
function samples(found::Scan, b::Int, j::Int)::Vector{Sample}
    branch = found.branches[b]
    at = found.values[branch.points]
    own = Sample.(at, branch.values[j, :], branch.slopes === nothing ? NaN : branch.slopes[j, :])
    merges = [Sample(event.at, event.value[j], Inf) for event in found.events if event.kind == :merge && b in event.branches]
    return issorted(at) || issorted(at; rev=true) ? sort([own; merges]; by=sample -> sample.at, rev=!issorted(at)) : own
end

"The slope is infinite in a fold. Elsewhere it is that of the first branch, from the points on both sides."
function event_sample(found::Scan, event::Event, j::Int)::Sample
    event.kind == :merge && return Sample(event.at, event.value[j], Inf)
    event.kind == :extremum && j == found.parameter && return Sample(event.at, event.value[j], 0)
    along = sort(samples(found, event.branches[1], j); by=sample -> sample.at)
    k = count(sample -> sample.at <= event.at, along)
    a, b = along[max(k, 1)], along[min(k + 1, end)]
    weight = a.at == b.at ? 0.0 : (event.at - a.at) / (b.at - a.at)
    return Sample(event.at, event.value[j], a.slope + weight * (b.slope - a.slope))
end

check_choice(name::String, given, choices::Tuple) =
    given in choices || throw(ArgumentError("$name is $(repr(given)), but must be one of $choices"))

"""
    MEPTT.plot_data(scan; parameter, part = :real, quantity, eigenvalue = :k, color_by, events = true, indices)

What `plot(scan)` draws: one parameter, by default the selected one, along each branch, or along those
with these `indices`. The `events` are marked.

- `part` is `:real`, `:imag` or `:abs`, against the scanned value; or `:plane`, for the root loci.
- `quantity` asks for a dispersion diagram of the waves `exp(i(kx - ωt))` with `Re k ≥ 0`. It is
  `:frequency`, against the wavenumber; or `:wavenumber`, `:phase_velocity`, `:group_velocity` or
  `:attenuation`, against the frequency. The group velocity needs a scan with `slopes = true`.
- `eigenvalue` says what the parameter is in that diagram: `:k` or `:ik` in a scan over `ω`, and `:omega`,
  `:omega2` for `ω²`, or `:s` for `-iω` in a scan over `k`.
- `color_by = :attenuation` colours the lines by the logarithm of that.
"""
function plot_data(found::Scan; parameter=nothing, part=:real, quantity=nothing, eigenvalue=:k, color_by=nothing,
                   events::Bool=true, indices=nothing)::Vector{Panel}
    check_choice("part", part, PARTS)
    check_choice("quantity", quantity, (nothing, QUANTITIES...))
    check_choice("eigenvalue", eigenvalue, EIGENVALUES)
    check_choice("color_by", color_by, (nothing, :attenuation))
    chosen = Int[from_zero(b, length(found.branches), "the branch index") + 1
                 for b in something(indices, eachindex(found.branches))]
    isempty(chosen) && throw(ArgumentError("there are no branches to plot"))
    quantity == :group_velocity && found.branches[1].slopes === nothing &&
        throw(ArgumentError("the group velocity needs the slopes; scan with slopes=true"))
    m = size(found.branches[1].values, 1)
    j = from_zero(something(parameter, found.parameter), m, "parameter") + 1
    scale = middle_value([maximum(abs, branch.values[j, :]) for branch in found.branches])
    place(sample::Sample) =
        quantity === nothing ? part_axes(sample, part) : wave_axes(wave(sample, eigenvalue, scale), quantity)
    function trace(own::Vector{Sample}; attributes...)
        places = [all(isfinite, xy) ? xy : (NaN, NaN) for xy in place.(own)]
        return Trace(first.(places), last.(places); attributes...)
    end

    curves = [samples(found, b, j) for b in chosen]
    # A line through one point would not show.
    panel = Panel([trace(own; label="", seriestype=length(own) == 1 ? :scatter : :path) for own in curves])
    names = wave_names(eigenvalue)
    panel.attributes[:xguide], panel.attributes[:yguide] =
        quantity === nothing ? part_axes(parameter_name(j, m), part) : wave_axes(names, quantity)
    speeds = filter(isfinite, concatenate(own.y for own in panel.traces))
    if quantity == :phase_velocity && any(>(0), speeds)
        panel.attributes[:ylims] = (0.0, min((1 + MARGIN) * maximum(speeds), FASTEST_SHOWN * middle_value(filter(>(0), speeds))))
    end
    color_by === nothing ||
        color_lines!(panel, [[wave(sample, eigenvalue, scale).attenuation for sample in own] for own in curves], names.attenuation)
    for (kind, (shape, label)) in pairs(MARKS)
        marked = Sample[event_sample(found, event, j) for event in found.events
                        if events && event.kind == kind && !isdisjoint(event.branches, chosen)]
        filter!(sample -> all(isfinite, place(sample)), marked)
        isempty(marked) || push!(panel.traces, trace(marked; label, seriestype=:scatter, markershape=shape, markercolor=:white))
    end
    return [panel]
end

"Colours each line by the logarithm of its `heights`."
function color_lines!(panel::Panel, heights::Vector{Vector{Float64}}, name::String)
    positive = filter(>(0), concatenate(heights))
    top = isempty(positive) ? 0.0 : log10(maximum(positive))
    for (trace, own) in zip(panel.traces, heights)
        trace.attributes[:line_z] = [height > 0 ? max(log10(height), top - SHOWN_DECADES) : top - SHOWN_DECADES for height in own]
    end
    panel.attributes[:clims], panel.attributes[:colorbar_title] = (top - SHOWN_DECADES, top), "log₁₀ " * name
end
