# Writes the samples that released.jl reads: `julia write.jl 0.3.jls`, with the version in question
# and the oldest Julia that it supports.
using LinearAlgebra, MEPTT, Serialization

lines(t) = t == 3 ? error("no model") : Problem([[t 0; 0 -t]], [[I]])
modes = solve(Equation((0, π); s=-1); count=2)
serialize(ARGS[1], Dict{String,Any}(
    "result" => solve(Problem([[1 2; 0 3], [4 1; 2 3]], [[I, I], [I, -I]]); count=4, target=-Inf),
    "complex result" => solve(Problem([[im 1; 0 im]], [[I]]); all=true),
    "modes" => modes,
    "complex modes" => solve(Equation((0, π); s=-1, r=2im); count=1),
    "series" => chebyshev_series(modes, 2, 1),
    "scan" => scan(lines, 1:3; count=2, target=-5),
))
