"What a coefficient multiplies."
struct Product
    powers::Vector{Int}       # the parameters, each as often as its exponent; sorted
    functions::Vector{Tuple}  # of one parameter, as (kind, parameter, arguments...)
    unknown::Int              # 0 for none
    derivative::Int
    at::Float64               # NaN inside the domain
end

fields(product::Product) = ntuple(n -> getfield(product, n), fieldcount(Product))
Base.:(==)(a::Product, b::Product) = isequal(fields(a), fields(b))
Base.hash(product::Product, seed::UInt) = hash(fields(product), seed)

const ONE = Product([], [], 0, 0, NaN)

"""
A linear expression in the unknowns, made from [`symbols`](@ref). It takes arithmetic, the elementary
functions, and functions of `t` as factors. `y''` is a derivative, `y(0)` the value at an end, and
`a ~ b` the row or condition `a - b`.
"""
struct Expression
    parts::Vector{Pair{Product,Any}} # a coefficient is a number or a function of t

    function Expression(parts)
        sums = Pair{Product,Any}[]
        for (product, value) in parts
            k = findfirst(part -> part.first == product, sums)
            k === nothing ? push!(sums, product => value) : (sums[k] = product => applied(+, sums[k].second, value))
        end
        return new(filter(part -> part.second != 0, sums))
    end
end

const Factor = Union{Number,Function}
expression(x::Expression) = x
expression(x::Factor) = Expression([ONE => x])

value_at(f::Factor, t::Number) = f isa Number ? f : f(t)
applied(operation::Function, x::Number) = operation(x)
applied(operation::Function, f::Function) = t -> operation(f(t))
applied(operation::Function, x::Number, y::Number) = operation(x, y)
applied(operation::Function, f::Factor, g::Factor) = t -> operation(value_at(f, t), value_at(g, t))

is_coefficient(x::Expression) = all(part -> part.first == ONE, x.parts)
function coefficient(x::Expression, use)::Factor
    is_coefficient(x) || throw(ArgumentError("$use takes functions of t, but no parameter or unknown"))
    return isempty(x.parts) ? 0 : x.parts[1].second
end

function times(a::Product, b::Product)::Product
    min(a.unknown, b.unknown) == 0 || throw(ArgumentError("the equation must be linear in its unknowns"))
    own = a.unknown == 0 ? b : a
    return Product(sort([a.powers; b.powers]), sort([a.functions; b.functions]; by=repr), own.unknown,
                   own.derivative, own.at)
end

Base.:+(x::Expression) = x
Base.:-(x::Expression) = -1 * x
Base.:+(x::Expression, y::Expression) = Expression([x.parts; y.parts])
Base.:-(x::Expression, y::Expression) = x + -y
Base.:~(x::Expression, y::Expression) = x - y
Base.:*(x::Expression, y::Expression) =
    Expression(times(a, b) => applied(*, f, g) for (a, f) in x.parts for (b, g) in y.parts)
Base.:/(x::Expression, y::Expression) =
    is_coefficient(y) ? Expression(a => applied(/, f, coefficient(y, "/")) for (a, f) in x.parts) : x * y^-1.0
for operator in (:+, :-, :~, :*, :/)
    @eval Base.$operator(x::Expression, y::Factor) = $operator(x, expression(y))
    @eval Base.$operator(x::Factor, y::Expression) = $operator(expression(x), y)
end
Base.inv(x::Expression) = 1 / x

"Its one parameter, and the coefficients from the constant term upward."
function polynomial(x::Expression, use::String)::Tuple{Int,Vector{ComplexF64}}
    parameters = unique(j for (product, _) in x.parts for j in product.powers)
    length(parameters) == 1 && all(((a, f),) -> a.unknown == 0 && isempty(a.functions) && f isa Number, x.parts) ||
        throw(ArgumentError("$use needs a function of t, or a polynomial in one parameter"))
    coefficients = zeros(ComplexF64, 1 + maximum(length(product.powers) for (product, _) in x.parts))
    foreach(((product, value),) -> coefficients[1 + length(product.powers)] = value, x.parts)
    return parameters[1], coefficients
end

function Base.:^(x::Expression, exponent::Real)::Expression
    is_coefficient(x) && return expression(applied(^, coefficient(x, "^"), exponent))
    exponent >= 0 && isinteger(exponent) && return foldl(*, fill(x, Int(exponent)); init=expression(1))
    return Expression([Product([], [(:power, polynomial(x, "a power")..., Float64(exponent))], 0, 0, NaN) => 1])
end

Base.sqrt(x::Expression) = is_coefficient(x) ? expression(applied(sqrt, coefficient(x, "sqrt"))) : x^0.5

function Base.exp(x::Expression)::Expression
    is_coefficient(x) && return expression(applied(exp, coefficient(x, "exp")))
    j, coefficients = polynomial(x, "exp")
    length(coefficients) == 2 || throw(ArgumentError("exp takes a parameter only to the first power"))
    return Expression([Product([], [(:exp, j, coefficients[2])], 0, 0, NaN) => exp(coefficients[1])])
end

for f in (:abs, :log, :sin, :cos, :tan, :cot, :atan, :sinh, :cosh, :tanh, :coth, :sech)
    @eval Base.$f(x::Expression) = expression(applied($f, coefficient(x, $f)))
end

function Base.adjoint(x::Expression)::Expression
    all(part -> part.second isa Number, x.parts) ||
        throw(ArgumentError("a derivative needs constant coefficients; apply the product rule, or use flux_form"))
    return Expression(Product(a.powers, a.functions, a.unknown, a.derivative + 1, a.at) => f
                      for (a, f) in x.parts if a.unknown > 0)
end

(x::Expression)(t::Real)::Expression =
    Expression(Product(a.powers, a.functions, a.unknown, a.derivative, a.unknown > 0 ? t : NaN) => value_at(f, t)
               for (a, f) in x.parts)

Base.show(io::IO, x::Expression) = print(io, "Expression with ", length(x.parts), " terms")

"""
    symbols(; unknowns = 1, parameters = 1) -> (t, y..., λ...)

The variable, the unknowns and the parameters, from which to write an [`Equation`](@ref).
"""
symbols(; unknowns::Integer=1, parameters::Integer=1) =
    (expression(identity), (Expression([Product([], [], u, 0, NaN) => 1]) for u in 1:unknowns)...,
     (Expression([Product([j], [], 0, 0, NaN) => 1]) for j in 1:parameters)...)
