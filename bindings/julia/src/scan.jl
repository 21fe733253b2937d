"""
One mode of a [`scan`](@ref). It exists at `points`, which index the scanned values. At `points[k]`
its tuple is `values[:, k]`, and it is pair `pairs[k]` of that point's result. With the option
`slopes` or `events`, `slopes[:, k]` is its derivative by the scanned value; otherwise `slopes` is `nothing`.
"""
struct Branch
    points::Vector{Int}
    pairs::Vector{Int}
    values::Matrix{ComplexF64}
    slopes::Union{Nothing,Matrix{ComplexF64}}
end

Branch(points::Vector, pairs::Vector, values::Matrix) = Branch(points, pairs, values, nothing)

"""
A place `at` which the selected parameter does something, with the tuple `value` there and the indices
of its `branches`. The `kind` is `:extremum` (it is real, and its slope changes sign), `:merge` (two
branches meet in a defective value), `:zero_real` or `:zero_imag` (that part changes sign).
"""
struct Event
    kind::Symbol
    at::Float64
    value::Vector{ComplexF64}
    branches::Vector{Int}
end

const EVENT_KINDS = Dict(C.MEPTT_EVENT_EXTREMUM => :extremum, C.MEPTT_EVENT_MERGE => :merge,
                         C.MEPTT_EVENT_ZERO_REAL => :zero_real, C.MEPTT_EVENT_ZERO_IMAG => :zero_imag)

"""
What [`scan`](@ref) found at its `values`.

- `branches` are the [`MEPTT.Branch`](@ref)es, in the order in which they begin.
- `results[point]` is a [`MEPTT.Result`](@ref) with the point's own `status` and `completeness`, or
  the exception with which the point failed.
- `status` is `:ok`, `:fewer_found` if a point failed or has that status, or `:stopped`.
- `events` are the [`MEPTT.Event`](@ref)s in the order of the scan, with the option `events`.
- `parameter` is the selected parameter.
"""
struct Scan
    values::Vector{Float64}
    results::Vector{Union{Result,Exception}}
    branches::Vector{Branch}
    status::Symbol
    events::Vector{Event}
    parameter::Int
end

Scan(values, results, branches, status) = Scan(values, results, branches, status, Event[])
Scan(values, results, branches, status, events) =
    Scan(values, results, branches, status, events, isempty(branches) ? 1 : size(branches[1].values, 1))

function relay_point(point::Int64, value::Float64, output::Ptr{Ptr{Cvoid}}, data::Ptr{Cvoid})::Int32
    return invoke_callback(f -> f(point + 1, value, output), data, Int32(C.MEPTT_STOPPED))
end

lend(problem::Problem, ::Vector{Callback})::Handle = problem.handle
lend(ode::ODE, callbacks::Vector{Callback})::Handle = ode.open(callbacks)

"""
    scan(f, values; options...) -> Scan

Asks the question of [`solve`](@ref) about the [`Problem`](@ref) or [`ODE`](@ref) `f(value)` at each
of the `values`, and follows each mode by its vectors. `time_limit` spans the scan, and `progress`
is called after each point. If `f` throws at the first value, so does `scan`; later, that point
alone fails. With `slopes = true` or `events = true`, `f` is also called between the values.

# Example
```julia
scan(t -> Problem([[t 0; 0 -t]], [[I]]), -1:0.4:1; count = 2).branches
```
"""
function scan(f, values; options...)::Scan
    points = collect(Float64, values)
    isempty(points) && throw(ArgumentError("a scan needs at least one value"))
    model = f(points[1])
    model isa Union{Problem,ODE} ||
        throw(ArgumentError("the function must return a Problem or an ODE, not a $(typeof(model))"))
    failures, coefficients, lent = Dict{Int,Exception}(), Callback[], Ref{Union{Handle,Nothing}}(nothing)
    # The library reads a lent model until the next call.
    function replace_lent(handle::Union{Handle,Nothing})
        disable_sigint() do
            count_user(handle, 1)
            count_user(lent[], -1)
            lent[] = handle
        end
    end
    function note_failure(point::Int)
        for callback in coefficients
            callback.exception isa InterruptException && throw(callback.exception)
            callback.exception isa Exception && (failures[point] = callback.exception)
        end
        empty!(coefficients)
    end
    latest = Ref(0)
    source = Callback() do point::Int, value::Float64, output::Ptr{Ptr{Cvoid}}
        note_failure(latest[])
        latest[] = point
        try
            replace_lent(nothing)
            replace_lent(lend(point == 1 ? model : f(value)::typeof(model), coefficients))
        catch exception
            exception isa Exception && !(exception isa InterruptException) || rethrow()
            failures[point] = exception
            return C.MEPTT_ERROR_ARGUMENT
        end
        unsafe_store!(output, Base.unsafe_convert(Ptr{Cvoid}, lent[]))
        return C.MEPTT_OK
    end
    relay = @cfunction(relay_point, Int32, (Int64, Float64, Ptr{Ptr{Cvoid}}, Ptr{Cvoid}))
    run = model isa ODE ? C.meptt_scan_odes : C.meptt_scan_problems
    handle, status = with_options(parameter_count(model); options...) do settings
        with_callbacks([source]) do
            try
                create_with_status(run, C.meptt_scan_destroy, points, length(points), relay,
                                   pointer_from_objref(source), settings)
            finally
                replace_lent(nothing)
            end
        end
    end
    note_failure(latest[])
    question = question_of(options)
    results = [get(() -> point_result(handle, point, question), failures, point) for point in eachindex(points)]
    branches = [Branch(handle, b, results) for b in 1:C.meptt_scan_branch_count(handle)]
    events = Event[Event(handle, e, parameter_count(model)) for e in 1:C.meptt_scan_event_count(handle)]
    warning = GC.@preserve handle unsafe_string(C.meptt_scan_warning(handle))
    isempty(warning) || @warn warning * (haskey(failures, 0) ? ". The function threw $(failures[0])" : "")
    finalize(handle)
    return Scan(points, results, branches, status, events, get(question, :parameter, parameter_count(model)))
end

parameter_count(problem::Problem)::Int = C.meptt_problem_parameters(problem.handle)
parameter_count(ode::ODE)::Int = ode.m

function point_result(handle::Handle, point::Int, question::NamedTuple)::Union{Result,Exception}
    try
        return Result(create_with_status(C.meptt_scan_result, C.meptt_result_destroy, handle, point - 1)..., question)
    catch exception
        exception isa MEPTTError || rethrow()
        return exception
    end
end

function Branch(handle::Handle, branch::Int, results::Vector)
    pairs = read_array(Int64, length(results), C.meptt_scan_branch_pairs, handle, branch - 1) .+ 1
    points = findall(>(0), pairs)
    values = reduce(hcat, [results[k].values[:, pairs[k]] for k in points])
    slope(j::Int) = read_numbers(false, length(results), C.meptt_scan_branch_slopes, handle, branch - 1, j - 1)
    slopes = C.meptt_scan_has_slopes(handle) == 1 ?
             reduce(vcat, [permutedims(slope(j)[points]) for j in 1:size(values, 1)]) : nothing
    return Branch(points, pairs[points], values, slopes)
end

function Event(handle::Handle, event::Int, m::Int)
    kind, at, count = Ref{Int32}(), Ref{Float64}(), Ref{Int64}()
    check(C.meptt_scan_event(handle, event - 1, kind, at, count))
    return Event(EVENT_KINDS[kind[]], at[], read_numbers(false, m, C.meptt_scan_event_value, handle, event - 1),
                 read_array(Int64, count[], C.meptt_scan_event_branches, handle, event - 1) .+ 1)
end
