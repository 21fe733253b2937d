"`Bloch(multiplier)`, at both ends: `y` and its derivatives at the upper are that times those at the lower."
struct Bloch
    multiplier::ComplexF64
end

"The rows and conditions of an equation that was written with [`symbols`](@ref)."
struct Written
    rows::Vector{Expression}
    conditions::Vector{Expression}
    rotation::Tuple{Float64,Float64}
end

term_key(product::Product) = (product.powers, product.functions)

"Gives the library the terms beyond the linear ones, and returns the index `j` of every term."
function set_terms(handle::Handle, m::Int, written::Vector{Written})::Dict{Any,Int}
    indices = Dict{Any,Int}(term_key(ONE) => C.MEPTT_A, (([j], []) => j - 1 for j in 1:m)...)
    further = []
    for own in written, x in [own.rows; own.conditions], (product, _) in x.parts
        product.unknown > 0 || throw(ArgumentError("each term of an equation or a condition must hold an unknown"))
        get!(indices, term_key(product)) do
            push!(further, term_of(product, m))
            m + length(further) - 1
        end
    end
    if !isempty(further)
        blank = Problem(fill(ones(1, 1), m), fill(fill(0, m + length(further)), m); terms=further)
        check(C.meptt_ode_set_terms(handle, blank.handle))
        append!(handle.callbacks, blank.handle.callbacks)
    end
    return indices
end

times(p::Vector{ComplexF64}, q::Vector{ComplexF64}) =
    [sum(p[k] * get(q, n - k + 1, 0) for k in eachindex(p)) for n in 1:length(p) + length(q) - 1]

function term_of(product::Product, m::Int)
    used = maximum([product.powers; [own[2] for own in product.functions]])
    used <= m || throw(ArgumentError("an expression has parameter $used, but there are $m equations"))
    powers, functions = product.powers, product.functions
    isempty(functions) && return [count(==(j), powers) for j in 1:m]
    # The library knows the poles and cuts of a named term.
    if all(==(used), powers) && all(own -> own[2] == used, functions)
        if all(own -> own[1] == :power && isinteger(own[4]), functions)
            below = foldl(times, (own[3] for own in functions for _ in 1:-own[4]))
            return RationalTerm([zeros(length(powers)); 1], below; parameter=used)
        elseif isempty(powers) && all(own -> own[1] == :exp, functions)
            return ExpTerm(sum(own[3] for own in functions); parameter=used)
        elseif isempty(powers) && length(functions) == 1
            return PowerTerm(functions[1][3:4]...; parameter=used)
        end
    end
    factor(own, λ) = own[1] == :exp ? exp(own[3] * λ[own[2]]) : evalpoly(λ[own[2]], own[3])^own[4]
    return λ -> prod(λ[powers]) * prod(factor(own, λ) for own in functions)
end

function relay_batch(t_re::Ptr{Float64}, t_im::Ptr{Float64}, count::Int64, data::Ptr{Cvoid}, re::Ptr{Float64},
                     im::Ptr{Float64})::Cvoid
    for k in 1:count
        t = complex(unsafe_load(t_re, k), unsafe_load(t_im, k))
        value = invoke_callback(f -> f(isreal(t) ? real(t) : t), data, complex(NaN))
        unsafe_store!(re, real(value), k)
        unsafe_store!(im, imag(value), k)
    end
    return nothing
end

function set_written(handle::Handle, i::Int, written::Written, ends::Tuple, indices::Dict{Any,Int},
                     callbacks::Vector{Callback})
    check(C.meptt_ode_set_rotation(handle, i, written.rotation...))
    relay = @cfunction(relay_batch, Cvoid, (Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64}))
    for (row, x) in enumerate(written.rows), (product, f) in x.parts
        isnan(product.at) || throw(ArgumentError("equation $(i + 1) holds a value at one point"))
        value = f isa Number ? (reim(f)..., C_NULL, C_NULL) :
                (1, 0, relay, pointer_from_objref(push!(callbacks, Callback(f))[end]))
        check(C.meptt_ode_add_term(handle, i, row - 1, product.unknown - 1, product.derivative,
                                   indices[term_key(product)], value...))
    end
    for (row, x) in enumerate(written.conditions), (product, f) in x.parts
        side = findfirst(==(product.at), map(Float64, ends))
        side !== nothing && f isa Number ||
            throw(ArgumentError("condition $row of equation $(i + 1) must take each term at an end of $ends"))
        check(C.meptt_ode_add_to_condition(handle, i, row - 1, side - 1, product.unknown - 1, product.derivative,
                                           indices[term_key(product)], reim(f)...))
    end
end
