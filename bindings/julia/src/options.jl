# Keyword arguments become C options for the length of one call.

"""
    MEPTT.options()

The library's table of options: the `name`, `type`, `default`, `range` and `description` of each.
The table counts `parameter` from 0, but the keyword counts from 1.
"""
function options()::Vector{NamedTuple}
    types = Dict(C.MEPTT_OPTION_INT => Int, C.MEPTT_OPTION_REAL => Float64, C.MEPTT_OPTION_STRING => String)
    return map(0:C.meptt_option_count() - 1) do index
        name, default, range, description = (Ref{Cstring}() for _ in 1:4)
        kind = Ref{Int32}()
        check(C.meptt_option_describe(index, name, kind, default, range, description))
        (name=Symbol(unsafe_string(name[])), type=types[kind[]], default=unsafe_string(default[]),
         range=unsafe_string(range[]), description=unsafe_string(description[]))
    end
end

set_option(handle::Handle, name::String, value::Integer) = C.meptt_options_set_int(handle, name, value)
set_option(handle::Handle, name::String, value::Real) = C.meptt_options_set_real(handle, name, value)
set_option(handle::Handle, name::String, value::Union{AbstractString,Symbol}) =
    C.meptt_options_set_string(handle, name, string(value))
set_option(::Handle, name::String, value) =
    throw(ArgumentError("option $name cannot be a $(typeof(value))"))

set_target(handle::Handle, tuple::Union{AbstractVector,Tuple}) =
    C.meptt_options_set_target_tuple(handle, parts(tuple)...)
function set_target(handle::Handle, target::Number)
    check(set_option(handle, "target", float(real(target))))
    return set_option(handle, "target_imag", float(imag(target)))
end

"The keywords that state the question, as plain numbers."
function question_of(options)::NamedTuple
    plain = (parameter=Int, target=z -> z isa Number ? ComplexF64(z) : ComplexF64[z...],
             interval=ends -> Float64.(Tuple(ends)), region=ends -> Float64.(Tuple(ends)))
    return (; (name => plain[name](value) for (name, value) in options if haskey(plain, name) && value !== nothing)...)
end

function relay_progress(step::Int64, found::Int64, seconds::Float64, data::Ptr{Cvoid})::Int32
    is_term_interrupted() && return 1
    return invoke_callback(f -> f(step, found, seconds), data, Int32(1))
end

"Calls `body` with C options made from the keywords. `m` bounds `parameter`."
function with_options(body::Function, m::Int; target=nothing, interval=nothing, multi_index=nothing,
                      region=nothing, all::Bool=false, parameter=nothing,
                      warm_start=nothing, progress=nothing, named...)
    count(!isnothing, (target, interval, multi_index, region)) + all <= 1 ||
        throw(ArgumentError("give only one of target, interval, region, all and multi_index"))
    handle = create(C.meptt_options_create, C.meptt_options_destroy)
    target === nothing || check(set_target(handle, target))
    for (name, value) in named
        check(set_option(handle, string(name), value))
    end
    parameter === nothing || check(set_option(handle, "parameter", from_zero(parameter, m, "parameter")))
    if interval !== nothing
        length(interval) == 2 || throw(ArgumentError("interval must be (lower, upper)"))
        check(C.meptt_options_set_interval(handle, interval...))
    end
    if region !== nothing
        length(region) == 4 || throw(ArgumentError("region must be (re_min, re_max, im_min, im_max)"))
        check(C.meptt_options_set_region(handle, region...))
    end
    all && check(C.meptt_options_set_all(handle))
    multi_index === nothing ||
        check(C.meptt_options_set_multi_index(handle, Int64[multi_index...], length(multi_index)))
    warm_start === nothing || check(C.meptt_options_set_warm_start(handle, warm_start.handle))
    # Julia sees Ctrl-C and runs other tasks only while it has the thread, so there is always a callback.
    callback = Callback(pausing(progress))
    relay = @cfunction(relay_progress, Int32, (Int64, Int64, Float64, Ptr{Cvoid}))
    check(C.meptt_options_set_progress(handle, relay, pointer_from_objref(callback)))
    try
        return with_callbacks(() -> with_term_failures(() -> body(handle)), [callback])
    finally
        finalize(handle)
    end
end
