"""
The pairs that a solve found, nearest first. `T` is `Float64` if all are real, else `ComplexF64`.

- `values[:, k]` is tuple `k`, and `length(result)` the number of pairs.
- `vectors[i][:, k]` and `left_vectors[i][:, k]` are its unit vectors for equation `i`.
- `backward_errors[k]`, and `error_estimates[:, k]` for each parameter.
- `multi_indices[:, k]` counts zeros, from 0. The field is `nothing` if the method gives none.
- `multiplicities[k]` is algebraic. `singular` says that there are also curves of solutions.
- `has_real_value[k]`: every parameter of tuple `k` is real within its error.
- `certified[k]`: the option `certify` has proved that exactly one eigenvalue lies within the errors.
- `status` is `:ok`, `:fewer_found` or `:stopped`.
- `completeness` is `:searched` (no claim), `:counted` or `:exhaustive`.
- `method` ran, for this `reason`. `statistics` has its counters and times by name.
- `warning` is empty, unless `:auto` has ended with a search and no claim, or the list may mislead.
- `exact_ranks` and `rounded_ranks` are those of the sweeps' operator, or zeros.
- `question` has those of the keywords `parameter`, `target`, `interval` and `region` that were given.
"""
struct Result{T<:Union{Float64,ComplexF64}}
    values::Matrix{T}
    vectors::Vector{Matrix{T}}
    left_vectors::Vector{Matrix{T}}
    backward_errors::Vector{Float64}
    error_estimates::Matrix{Float64}
    multi_indices::Union{Nothing,Matrix{Int}}
    status::Symbol
    completeness::Symbol
    method::String
    reason::String
    statistics::Dict{Symbol,Float64}
    exact_ranks::Vector{Int}
    rounded_ranks::Vector{Int}
    handle::Handle
    multiplicities::Vector{Int}
    singular::Bool
    certified::Vector{Bool}
    warning::String
    has_real_value::Vector{Bool}
    question::NamedTuple
end

Result{T}(fields::Vararg{Any,16}) where {T} = Result{T}(fields..., fill(false, size(fields[1], 2)), "")

# The library takes a value for real within ten of its errors.
Result{T}(fields::Vararg{Any,18}) where {T} =
    Result{T}(fields..., vec(all(abs.(imag.(fields[1])) .<= 10 .* fields[5]; dims=1)))

Result{T}(fields::Vararg{Any,19}) where {T} = Result{T}(fields..., NamedTuple())

const COMPLETENESS = Dict(C.MEPTT_SEARCHED => :searched, C.MEPTT_COUNTED => :counted,
                          C.MEPTT_EXHAUSTIVE => :exhaustive)

function Result(handle::Handle, status::Symbol, question::NamedTuple)
    m, count = C.meptt_result_parameters(handle), C.meptt_result_count(handle)
    per_pair(S::Type, getter::Function) = read_array(S, count, getter, handle)
    per_parameter(S::Type, getter::Function) = reshape(read_array(S, m * count, getter, handle), m, count)
    real = all(==(1), per_pair(Int64, C.meptt_result_real_flags))
    equations = C.meptt_result_equations(handle)
    T = real ? Float64 : ComplexF64
    columns(n::Integer, arguments...) = reshape(read_numbers(real, n * count, arguments...), n, count)
    vectors(side::Int32) = map(0:equations - 1) do i
        n = C.meptt_result_size(handle, i) + (side == C.MEPTT_LEFT ? m - equations : 0)
        columns(n, C.meptt_result_eigenvectors, handle, i, side)
    end
    ranks(rounded::Int) = read_array(Int64, m + 1, C.meptt_result_operator_ranks, handle, rounded)
    indexed = C.meptt_result_has_multi_indices(handle) == 1
    return GC.@preserve handle Result{T}(
        columns(m, C.meptt_result_eigenvalues, handle),
        vectors(C.MEPTT_RIGHT), vectors(C.MEPTT_LEFT),
        per_pair(Float64, C.meptt_result_backward_errors),
        per_parameter(Float64, C.meptt_result_error_estimates),
        indexed ? per_parameter(Int64, C.meptt_result_multi_indices) : nothing,
        status, COMPLETENESS[C.meptt_result_completeness(handle)],
        unsafe_string(C.meptt_result_method(handle)), read_message(C.meptt_result_reason(handle)),
        read_statistics(C.meptt_result_statistic, handle), ranks(0), ranks(1), handle,
        per_pair(Int64, C.meptt_result_multiplicities), C.meptt_result_is_singular(handle) == 1,
        per_pair(Int64, C.meptt_result_certified_flags) .== 1, unsafe_string(C.meptt_result_warning(handle)),
        per_pair(Int64, C.meptt_result_real_value_flags) .== 1, question)
end

"""
    MEPTT.derivative(result, rates::Problem) -> Matrix{ComplexF64}
    MEPTT.derivative(result, dA, dB; keywords...)

`d(values)/dt` when the matrices of the solved problem move at these rates, which are stated as that
[`Problem`](@ref) was. The copies of a multiple tuple get the slopes of its branches, and a defective
tuple gets `NaN`.
"""
derivative(result::Result, dA, dB; keywords...) = derivative(result, Problem(dA, dB; keywords...))

function derivative(result::Result, rates::Problem)::Matrix{ComplexF64}
    handles = (result.handle, rates.handle)
    slopes = with_c_frames(handles) do
        with_term_failures(() -> read_numbers(false, length(result.values), C.meptt_result_derivative, handles...))
    end
    return reshape(slopes, size(result.values))
end

function read_statistics(getter::Function, handle::Handle)::Dict{Symbol,Float64}
    names = map(0:C.meptt_statistic_count() - 1) do index
        name = Ref{Cstring}()
        check(C.meptt_statistic_describe(index, name, C_NULL))
        unsafe_string(name[])
    end
    return Dict(Symbol(name) => read_value(Float64, getter, handle, name) for name in names)
end

"Warns of an uncounted search; and of a short list, unless it is all that there is and no `count` was named."
function warn_if_short(result::Result, options)
    result.status == :ok && !isempty(result.warning) && @warn result.warning
    result.status == :fewer_found && (result.completeness == :searched || haskey(options, :count)) || return
    @warn "Fewer eigenpairs than asked for: $(length(result)) ($(result.completeness))" result.reason
end

Base.length(result::Result) = size(result.values, 2)
