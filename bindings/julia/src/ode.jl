"`HalfLine(lower, scale)`: from `lower` to infinity, where `y` decays over about `scale`."
struct HalfLine
    lower::Float64
    scale::Float64
end

"`Robin(α, β)`: the end condition `α y + β y' = 0`."
struct Robin
    alpha::Float64
    beta::Float64
end

"""
    Equation(domain; s, p = 1, q = 0, r = 0, lower = :dirichlet, upper = :dirichlet, points = 0)

`p y'' + q y' + r y = Σⱼ λⱼ s[j] y` on `domain`, which is `(a, b)` or a [`HalfLine`](@ref). Each
coefficient is a number or a function of `t`. An end is `:dirichlet`, `:neumann`, `:bounded` or a
[`Robin`](@ref). `points = 0` leaves the number of Chebyshev points to the library.
"""
struct Equation
    domain::Union{HalfLine,Tuple{Real,Real}}
    coefficients::Vector{Any} # p, q, r, s...
    ends::NTuple{2,Union{Symbol,Robin}}
    points::Int
end

Equation(domain; s, p=1, q=0, r=0, lower=:dirichlet, upper=:dirichlet, points::Integer=0) =
    Equation(domain, Any[p, q, r, s...], (lower, upper), points)

"""
    ODE(equations...)

`m` separated [`Equation`](@ref)s with `m` parameters, for [`solve`](@ref) or [`discretize`](@ref).
"""
struct ODE
    m::Int
    # Makes a C object for one call, and lists its callbacks. So calls share no state.
    open::Function
end

ODE(equations::AbstractVector{Equation}) = ODE(equations...)

function ODE(equations::Equation...)
    m = length(equations)
    return checked_ode() do callbacks
        handle = create(C.meptt_ode_create, C.meptt_ode_destroy, m)
        for (i, equation) in enumerate(equations)
            length(equation.coefficients) == m + 3 ||
                throw(DimensionMismatch("equation $i must have $m coefficients s"))
            set_equation(handle, i - 1, equation, callbacks)
        end
        handle
    end
end

checked_ode(open::Function) = ODE(Int(check(C.meptt_ode_parameters(open(Callback[])))), open)

function with_ode(body::Function, ode::ODE)
    callbacks = Callback[]
    handle = ode.open(callbacks)
    return with_callbacks(() -> body(handle), callbacks)
end

# NaN makes the library give up, after which the exception is thrown again.
relay_coefficient(t::Float64, data::Ptr{Cvoid})::Float64 =
    invoke_callback(f -> f isa Number ? f : f(t), data, NaN)

set_domain(handle::Handle, i::Int, ends::Tuple) = C.meptt_ode_set_interval(handle, i, ends...)
set_domain(handle::Handle, i::Int, line::HalfLine) = C.meptt_ode_set_half_line(handle, i, line.lower, line.scale)

condition(robin::Robin) = (C.MEPTT_ROBIN, robin.alpha, robin.beta)
function condition(name::Symbol)
    kinds = (dirichlet=C.MEPTT_DIRICHLET, neumann=C.MEPTT_NEUMANN, bounded=C.MEPTT_BOUNDED)
    haskey(kinds, name) || throw(ArgumentError("an end is :$name; it must be a Robin or one of $(keys(kinds))"))
    return (kinds[name], 0.0, 0.0)
end

function set_equation(handle::Handle, i::Int, equation::Equation, callbacks::Vector{Callback})
    check(set_domain(handle, i, equation.domain))
    check(C.meptt_ode_set_points(handle, i, equation.points))
    for (side, kind) in zip((C.MEPTT_LOWER_END, C.MEPTT_UPPER_END), equation.ends)
        check(C.meptt_ode_set_condition(handle, i, side, condition(kind)...))
    end
    relay = @cfunction(relay_coefficient, Float64, (Float64, Ptr{Cvoid}))
    for (j, f) in zip(Iterators.countfrom(C.MEPTT_P), equation.coefficients)
        push!(callbacks, Callback(f))
        check(C.meptt_ode_set_coefficient(handle, i, j, relay, pointer_from_objref(callbacks[end])))
    end
end

"The ends `(lower, upper)` of equation `i`."
function interval(ode::ODE, i::Integer)::Tuple{Float64,Float64}
    lower, upper = Ref(0.0), Ref(0.0)
    index = from_zero(i, ode.m, "the equation index")
    with_ode(handle -> check(C.meptt_ode_get_interval(handle, index, lower, upper)), ode)
    return lower[], upper[]
end

"""
    discretize(ode, n) -> Problem

The collocation matrices, on `n` points for each equation that has no number of its own.
"""
discretize(ode::ODE, n::Integer)::Problem =
    with_ode(handle -> Problem(create(C.meptt_ode_discretize, C.meptt_problem_destroy, handle, n)), ode)

Base.show(io::IO, ode::ODE) = print(io, "ODE with ", ode.m, " parameters")
