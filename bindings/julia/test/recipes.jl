@testset "the package does not load RecipesBase" begin
    @test !any(package -> package.name == "RecipesBase", keys(Base.loaded_modules))
end

push!(LOAD_PATH, joinpath(@__DIR__, "stand_ins"))
import RecipesBase
# Julia loads extensions from 1.9 on.
VERSION >= v"1.9" || include("../ext/MEPTTRecipesBaseExt.jl")
pop!(LOAD_PATH)

"The series that Plots gets for `plot(x; keywords...)`."
recipe(x; keywords...) = RecipesBase.apply_recipe(Dict{Symbol,Any}(keywords), x)
attribute(series::Vector, name::Symbol) = [get(own.plotattributes, name, nothing) for own in series]

@testset "recipes" begin
    series = recipe(solve(A, B; count=2, target=-3); parameter=1, xguide="mine", title="kept")
    @test only(series).args[1] ≈ [3, 4] && only(series).args[2] == [0, 0]
    @test attribute(series, :seriestype) == [:scatter] && attribute(series, :yguide) == ["Im λ₁"]
    @test attribute(series, :xguide) == ["mine"] && attribute(series, :title) == ["kept"]
    @test attribute(series, :parameter) == attribute(series, :subplot) == [nothing]

    series = recipe(solve(rectangle(-1); count=3); indices=2:3)
    @test attribute(series, :subplot) == [1, 1, 2, 2] && all(==((1, 2)), attribute(series, :layout))
    @test attribute(series, :label) == ["", "", "mode 2", "mode 3"]

    # k = 2ω
    found = scan(ω -> Problem([fill(2ω, 1, 1)], [[I]]), 1:3; count=1)
    @test collect(only(recipe(found)).args) ≈ [[1, 2, 3], [2, 4, 6]]
    @test only(recipe(found; quantity=:phase_velocity)).args[2] ≈ fill(0.5, 3)
    documented = Base.kwarg_decl(which(MEPTT.plot_data, Tuple{MEPTT.Scan}))
    defaults = (parameter=1, part=:real, quantity=nothing, eigenvalue=:k, color_by=nothing, events=true, indices=[1])
    @test issetequal(documented, keys(defaults))
    @test isdisjoint(keys(only(recipe(found; defaults...)).plotattributes), documented)
end
