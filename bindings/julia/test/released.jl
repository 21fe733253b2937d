@testset "what version $version serialised" for version in ["0.2", "0.2-proofs", "0.3"]
    samples = deserialize(joinpath(@__DIR__, "released", "$version.jls"))
    result, defective = samples["result"], samples["complex result"]
    @test result.values ≈ [3 4 1.5 2.5; -2 -1 -0.5 0.5]
    @test [1 2; 0 3] * result.vectors[1] ≈ result.vectors[1] .* sum(result.values; dims=1)
    @test result.status == :ok && result.completeness != :searched && !result.singular
    @test maximum(result.error_estimates) < 1e-12
    @test result.certified == falses(4) && result.warning == ""
    @test all(result.has_real_value) && defective.has_real_value == [false]
    @test defective.values[1] ≈ im && defective.multiplicities == [2]

    modes, t = samples["modes"], [0.3, 1.1]
    @test vec(modes.values) ≈ [1, 4] && all(modes.resolved) && zero_counts(modes, 2) == [1]
    @test eigenfunction(modes, 2, 1; derivative=1)(t) ./ eigenfunction(modes, 2, 1)(t) ≈ 2cot.(2t)
    @test samples["series"].(t) ≈ sin.(2t) rtol = 0.02
    @test samples["complex modes"].values[1] ≈ 1 - 2im

    found = samples["scan"]
    @test [branch.values[1, :] for branch in found.branches] ≈ [[-1, -2], [1, 2]]
    @test found.status == :fewer_found && found.results[3].msg == "no model"
    @test isempty(found.events) && found.branches[1].slopes === nothing
    @test vec(found.results[2].values) ≈ [-2, 2]
end
