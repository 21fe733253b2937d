using LinearAlgebra, MEPTT, Random, Serialization, SparseArrays, Test

@testset "MEPTT" begin
    include("matrices.jl")
    include("polynomials.jl")
    include("terms.jl")
    include("odes.jl")
    include("released.jl")
    include("scans.jl")
    include("trains.jl")
    include("tables.jl")
    include("plots.jl")
    include("recipes.jl")
    include("hosting.jl")
    include("documentation.jl")
end
