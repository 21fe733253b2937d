# The terms of a problem that are not monomials. `parameter` counts from 1.

"A function of one parameter z, which the keyword `parameter` names. It is the last by default."
abstract type Term end

"""
    ExpTerm(rate; parameter)

The term `exp(rate * z)`. A delay τ has the rate -τ.
"""
struct ExpTerm <: Term
    rate::ComplexF64
    parameter::Union{Int,Nothing}
end

"""
    RationalTerm(numerator, denominator; parameter)

The term `p(z) / q(z)`. Coefficients run from the constant term upward. A root of `q` is never
returned as an eigenvalue.
"""
struct RationalTerm <: Term
    numerator::Vector{ComplexF64}
    denominator::Vector{ComplexF64}
    parameter::Union{Int,Nothing}
end

"""
    PowerTerm(coefficients, exponent, cut = π; parameter)

The term `p(z)^exponent`, where the argument of `p(z)` lies in `(cut - 2π, cut]`. Coefficients run
from the constant term upward.
"""
struct PowerTerm <: Term
    coefficients::Vector{ComplexF64}
    exponent::Float64
    cut::Float64
    parameter::Union{Int,Nothing}
end

ExpTerm(rate::Number; parameter=nothing) = ExpTerm(rate, parameter)
RationalTerm(numerator, denominator; parameter=nothing) =
    RationalTerm(ComplexF64[numerator...], ComplexF64[denominator...], parameter)
PowerTerm(coefficients, exponent::Real, cut::Real=π; parameter=nothing) =
    PowerTerm(ComplexF64[coefficients...], exponent, cut, parameter)

add_term(handle::Handle, j::Int64, term::ExpTerm) =
    C.meptt_problem_add_exp(handle, j, reim(term.rate)..., C_NULL)
add_term(handle::Handle, j::Int64, term::RationalTerm) =
    C.meptt_problem_add_rational(handle, j, parts(term.numerator)..., parts(term.denominator)..., C_NULL)
add_term(handle::Handle, j::Int64, term::PowerTerm) =
    C.meptt_problem_add_power(handle, j, parts(term.coefficients)..., term.exponent, term.cut, C_NULL)

latest_term_failure() = get(task_local_storage(), :meptt_term_failure, nothing)
is_term_interrupted()::Bool = latest_term_failure() isa InterruptException

# An iteration may stray to where the function throws, and the solve then goes on.
function relay_term(value_re::Ptr{Float64}, value_im::Ptr{Float64}, m::Int64, data::Ptr{Cvoid},
                    re::Ptr{Float64}, im::Ptr{Float64})::Cvoid
    value = complex(NaN)
    if !is_term_interrupted()
        once = Callback((unsafe_pointer_to_objref(data)::Callback).f)
        tuple = [complex(unsafe_load(value_re, j), unsafe_load(value_im, j)) for j in 1:m]
        value = GC.@preserve once invoke_callback(f -> f(tuple), pointer_from_objref(once), value)
        task_local_storage(:meptt_term_failure, once.exception)
    end
    unsafe_store!(re, real(value))
    unsafe_store!(im, imag(value))
    return nothing
end

"Adds the last of `terms`, which are the exponents of monomials, `Term`s or functions."
function add_last_term(handle::Handle, m::Int, terms::AbstractVector, name::String)
    term = terms[end]
    if term isa Term
        j = from_zero(something(term.parameter, m), m, "the parameter of $name")
        return check(add_term(handle, j, term))
    elseif term isa Vector{Int64}
        length(term) == m || throw(DimensionMismatch("$name must have $m exponents"))
        all(>=(0), term) || throw(ArgumentError("$name has a negative exponent"))
        sum(term) > 1 && count(==(term), terms) == 1 ||
            throw(ArgumentError("$name is repeated: the problem has that term already"))
        return check(C.meptt_problem_add_monomial(handle, term, C_NULL))
    end
    hasmethod(term, Tuple{Vector{ComplexF64}}) ||
        throw(ArgumentError("$name must be exponents, a term such as ExpTerm, or a function of the tuple"))
    callback = Callback(term)
    push!(handle.callbacks, callback)
    relay = @cfunction(relay_term, Cvoid, (Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64}))
    return check(C.meptt_problem_add_function(handle, relay, pointer_from_objref(callback), C_NULL))
end

"Runs a solve. If the exception of a term's function has ended it, the error shows that too."
function with_term_failures(body::Function)
    return task_local_storage(:meptt_term_failure, nothing) do
        try
            body()
        catch e
            cause = latest_term_failure()
            e isa MEPTTError && e.kind == :argument && cause !== nothing || rethrow()
            throw(MEPTTError(e.kind, "$(e.message). It threw $(sprint(showerror, cause))"))
        finally
            is_term_interrupted() && throw(InterruptException())
        end
    end
end
