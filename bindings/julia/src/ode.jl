"`HalfLine(lower, scale)`: from `lower` to infinity, with the `scale` that collocation needs."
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
    Equation(domain; s, p = 1, q = 0, r = 0, lower = :dirichlet, upper = :dirichlet, points = 0,
             flux_form = false, breakpoints = ())

`p y'' + q y' + r y = Σⱼ λⱼ s[j] y` on `domain`, which is `(a, b)` or a [`HalfLine`](@ref). `y`
decays at an infinite end. Each coefficient is a number or a function of `t`, real or complex; for one
parameter, `s` may be that coefficient itself. An end is `:dirichlet`, `:neumann`, `:bounded`,
`:periodic`, a [`Robin`](@ref) or a [`Bloch`](@ref). With `flux_form`, the first term is `(p y')'`. A coefficient may jump
or have a narrow feature at the `breakpoints`. `points > 0` asks for collocation on so many points.

    Equation(domain, rows; conditions = [], rotation = 0, lower, upper, flux_form, breakpoints)

Any linear equation, written with [`symbols`](@ref): one row such as `y'' ~ λ * y`, or a list with one
for each unknown. The ends are `:dirichlet` by default, unless there are `conditions`, such as
`y'(1) ~ λ * y(1)`. `rotation`, an angle or `(angle, radius)`, turns the infinite ends into the complex
plane beyond that radius.
"""
struct Equation
    domain::Union{HalfLine,Tuple{Real,Real}}
    coefficients::Vector{Any} # p, q, r, s..., or one Written
    ends::NTuple{2,Union{Symbol,Robin,Bloch,Nothing}}
    points::Int
    flux_form::Bool
    breakpoints::Vector{Float64}
end

Equation(domain, coefficients, ends, points) = Equation(domain, coefficients, ends, points, false, Float64[])
Equation(domain; s, p=1, q=0, r=0, lower=:dirichlet, upper=:dirichlet, points::Integer=0,
         flux_form::Bool=false, breakpoints=()) =
    Equation(domain, Any[p, q, r, (s isa Function ? (s,) : s)...], (lower, upper), points, flux_form,
             Float64[t for t in breakpoints])

function Equation(domain, rows::Union{Expression,AbstractVector}; conditions=Expression[], rotation=0,
                  lower=nothing, upper=nothing, points::Integer=0, flux_form::Bool=false, breakpoints=())
    written = Written([rows;], [conditions;], rotation isa Real ? (rotation, 0) : rotation)
    return Equation(domain, Any[written], (lower, upper), points, flux_form, Float64[t for t in breakpoints])
end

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
        indices = set_terms(handle, m, Written[x for own in equations for x in own.coefficients if x isa Written])
        for (i, equation) in enumerate(equations)
            set_frame(handle, i - 1, equation)
            if (written = equation.coefficients[1]) isa Written
                ends = equation.domain isa HalfLine ? (equation.domain.lower, Inf) : equation.domain
                set_written(handle, i - 1, written, ends, indices, callbacks)
            else
                length(equation.coefficients) == m + 3 ||
                    throw(DimensionMismatch("equation $i must have $m coefficients s"))
                set_coefficients(handle, i - 1, equation, callbacks)
            end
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
function relay_coefficient(t::Float64, data::Ptr{Cvoid}, re::Ptr{Float64}, im::Ptr{Float64})::Cvoid
    value = invoke_callback(f -> f isa Number ? f : f(t), data, complex(NaN))
    unsafe_store!(re, real(value))
    unsafe_store!(im, imag(value))
    return nothing
end

set_domain(handle::Handle, i::Int, ends::Tuple) = C.meptt_ode_set_interval(handle, i, ends...)
set_domain(handle::Handle, i::Int, line::HalfLine) = C.meptt_ode_set_half_line(handle, i, line.lower, line.scale)

condition(robin::Robin) = (C.MEPTT_ROBIN, robin.alpha, robin.beta)
function condition(name::Symbol)
    kinds = (dirichlet=C.MEPTT_DIRICHLET, neumann=C.MEPTT_NEUMANN, bounded=C.MEPTT_BOUNDED,
             periodic=C.MEPTT_PERIODIC)
    haskey(kinds, name) || throw(ArgumentError("an end is :$name; it must be a Robin or one of $(keys(kinds))"))
    return (kinds[name], 0.0, 0.0)
end

"All but the coefficients."
function set_frame(handle::Handle, i::Int, equation::Equation)
    check(set_domain(handle, i, equation.domain))
    check(C.meptt_ode_set_points(handle, i, equation.points))
    check(C.meptt_ode_set_flux_form(handle, i, equation.flux_form))
    check(C.meptt_ode_set_breakpoints(handle, i, equation.breakpoints, length(equation.breakpoints)))
    if any(kind -> kind isa Bloch, equation.ends)
        ==(equation.ends...) || throw(ArgumentError("equation $(i + 1): set Bloch at both ends, with one multiplier"))
        return check(C.meptt_ode_set_bloch(handle, i, reim(equation.ends[1].multiplier)...))
    end
    for (side, kind) in zip((C.MEPTT_LOWER_END, C.MEPTT_UPPER_END), equation.ends)
        kind === nothing || check(C.meptt_ode_set_condition(handle, i, side, condition(kind)...))
    end
end

function set_coefficients(handle::Handle, i::Int, equation::Equation, callbacks::Vector{Callback})
    relay = @cfunction(relay_coefficient, Cvoid, (Float64, Ptr{Cvoid}, Ptr{Float64}, Ptr{Float64}))
    for (j, f) in zip(Iterators.countfrom(C.MEPTT_P), equation.coefficients)
        push!(callbacks, Callback(f))
        check(C.meptt_ode_set_coefficient_complex(handle, i, j, relay, pointer_from_objref(callbacks[end])))
    end
end

"The ends `(lower, upper)` of equation `i`."
interval(ode::ODE, i::Integer) = with_ode(handle -> interval(handle, from_zero(i, ode.m, "the equation index")), ode)

function interval(handle::Handle, index::Int64)::Tuple{Float64,Float64}
    lower, upper = Ref(0.0), Ref(0.0)
    check(C.meptt_ode_get_interval(handle, index, lower, upper))
    return lower[], upper[]
end

"""
    discretize(ode, n) -> Problem

The collocation matrices, on `n` points for each equation that has no number of its own.
"""
discretize(ode::ODE, n::Integer)::Problem =
    with_ode(handle -> Problem(create(C.meptt_ode_discretize, C.meptt_problem_destroy, handle, n)), ode)

Base.show(io::IO, ode::ODE) = print(io, "ODE with ", ode.m, " parameters")
