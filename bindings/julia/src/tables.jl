# How results print in the REPL.

# Rounding alone may leave a tiny number with a long tail of digits.
short(x::Float64, digits::Int)::String = string(Float64(round(big(x); sigdigits=digits)))
short(z::ComplexF64, digits::Int)::String =
    short(real(z), digits) * (signbit(imag(z)) ? " - " : " + ") * short(abs(imag(z)), digits) * "im"

counted(n::Integer, one::String, many::String=one * "s")::String = "$n $(n == 1 ? one : many)"

real_if_possible(values::AbstractArray) = all(isreal, values) ? real(values) : values

"The columns of `entries` as tuples, whose entries line up below each other."
function aligned_tuples(entries::Matrix{String})::Vector{String}
    widths = maximum(textwidth, entries; dims=2)
    return ["(" * join(lpad.(column, widths), ", ") * ")" for column in eachcol(entries)]
end

aligned_tuples(tuples::Vector{Vector{ComplexF64}}, digits::Int)::Vector{String} =
    aligned_tuples(short.(real_if_possible(reduce(hcat, tuples)), digits))

"The lines of the screen that go to the prompts, the summary and the remarks."
const RESERVED_LINES = 7
const LEAST_ROWS = 2

"""
Prints rows `1:count` under their headings. `columns(rows)` gives `heading => cells` for those that are
shown. With `:limit`, the table fits its `share` of the screen: the middle rows and the ends of lines go.
"""
function print_table(columns::Function, io::IO, count::Int; share::Real=1)
    count == 0 && return
    height, width = get(io, :limit, false) ? displaysize(io) : (nothing, typemax(Int))
    room = height === nothing ? count : max(floor(Int, share * (height - RESERVED_LINES)) - 1, LEAST_ROWS + 1)
    head = count <= room ? count : cld(room - 1, 2)
    rows = count <= room ? collect(1:count) : [1:head; count - (room - 1 - head) + 1:count]
    cells = [[heading; own] for (heading, own) in columns(rows)]
    widths = [maximum(textwidth, column) + 2 for column in cells]
    for row in 0:length(rows)
        line = join(lpad(column[row + 1], own) for (column, own) in zip(cells, widths))
        print(io, "\n", length(line) > width ? first(line, max(width - 1, 0)) * "…" : line)
        row == head < count && print(io, "\n", lpad("⋮", widths[1]))
    end
end

function print_details(io::IO, result::Result)
    print_table(io, length(result)) do rows
        columns = ["k" => string.(rows), "eigenvalue" => "λ = " .* aligned_tuples(short.(result.values[:, rows], 10)),
                   "error" => [short(maximum(result.error_estimates[:, k]), 1) for k in rows]]
        any(>(1), result.multiplicities) && push!(columns, "multiplicity" => string.(result.multiplicities[rows]))
        result.multi_indices === nothing ||
            push!(columns, "index" => aligned_tuples(string.(result.multi_indices[:, rows])))
        columns
    end
end

function print_details(io::IO, modes::Modes)
    print_details(io, modes.result)
    modes.continuum === nothing || print(io, "\ncontinuum from ", short(modes.continuum, 10))
    all(modes.resolved) || print(io, "\nnot resolved: ", findall(!, modes.resolved))
end

function print_details(io::IO, found::Scan)
    share = isempty(found.events) ? 1 : 1 / 2
    print_table(io, length(found.branches); share) do rows
        branches = found.branches[rows]
        ["branch" => string.(rows), "points" => [string(length(own.points)) for own in branches],
         "from" => [short(found.values[own.points[1]], 6) for own in branches],
         "to" => [short(found.values[own.points[end]], 6) for own in branches],
         "first λ" => aligned_tuples([own.values[:, 1] for own in branches], 6),
         "last λ" => aligned_tuples([own.values[:, end] for own in branches], 6)]
    end
    print_table(io, length(found.events); share) do rows
        events = found.events[rows]
        ["event" => string.(rows), "kind" => [string(event.kind) for event in events],
         "at" => [short(event.at, 10) for event in events],
         "branches" => [join(event.branches, ", ") for event in events],
         "λ" => aligned_tuples([event.value for event in events], 6)]
    end
    failed = findall(result -> result isa Exception, found.results)
    isempty(failed) || print(io, "\n", counted(length(failed), "point"), " failed; see results[", failed[1], "]")
end

function print_details(io::IO, branch::Branch)
    print_table(io, length(branch.points)) do rows
        tuples(values::Matrix) = aligned_tuples([values[:, k] for k in rows], 10)
        columns = ["point" => string.(branch.points[rows]), "λ" => tuples(branch.values)]
        branch.slopes === nothing ? columns : [columns; "slope" => tuples(branch.slopes)]
    end
end

function print_details(io::IO, spectrum::Spectrum)
    print_table(io, length(spectrum)) do rows
        ["k" => string.(rows), "eigenvalue" => short.(spectrum.values[rows], 10),
         "residual" => short.(spectrum.residuals[rows], 1)]
    end
end

Base.show(io::IO, result::Result) =
    print(io, counted(length(result), "eigenpair"), " by ", result.method, " (", result.status, ", ",
          result.completeness, ")")
Base.show(io::IO, modes::Modes) = show(io, modes.result)
Base.show(io::IO, found::Scan) =
    print(io, counted(length(found.branches), "branch", "branches"), " over ",
          counted(length(found.values), "point"), " (", found.status, ")")
Base.show(io::IO, branch::Branch) = print(io, "branch of ", counted(length(branch.points), "point"))
Base.show(io::IO, event::Event) =
    print(io, event.kind, " at ", short(event.at, 10), " with λ = ", aligned_tuples([event.value], 6)[1])
Base.show(io::IO, spectrum::Spectrum) =
    print(io, "Spectrum of ", counted(length(spectrum), "eigenpair"), " (", spectrum.status, ")")

# Compact output, as for an entry of an array, has no line breaks.
function Base.show(io::IO, ::MIME"text/plain", own::Union{Result,Modes,Scan,Branch,Spectrum})
    show(io, own)
    get(io, :compact, false) || print_details(io, own)
    return nothing
end
