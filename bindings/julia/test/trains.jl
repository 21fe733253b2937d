rng = MersenneTwister(1)

@testset "trains" begin
    X, Y = randn(rng, 2, 3, 4), randn(rng, ComplexF64, 2, 3, 4)
    x, y = Train(X), Train(Y)
    @test size(x) == (2, 3, 4) && ranks(x) == [1, 2, 4, 1] && isreal(x) && !isreal(y)
    @test y[2, 1, 3] ≈ Y[2, 1, 3]
    @test Array(2im * x - y / 4) ≈ 2im * X - Y / 4
    @test dot(y, x) ≈ dot(Y, X) && norm(y) ≈ norm(Y)
    @test Array(Train(cores(y))) ≈ Y
    @test norm(cores(orthogonalize(x, 1))[1]) ≈ norm(X)
    @test ranks(round(x + x; tolerance=1e-12)) == ranks(x)
    @test Array(Train([[1, 2], [3, 4, 5]])) == [1, 2] * [3 4 5]
    @test ranks(randn(Train, (3, 3), (1, 2, 1); seed=1)) == [1, 2, 1]
    @test_throws BoundsError x[3, 1, 1]
    @test_throws MEPTTError x + Train([[1, 2]])
end

@testset "operators" begin
    P, Q, X = randn(rng, 2, 2), randn(rng, ComplexF64, 3, 3), randn(rng, 2, 3)
    a, full = TrainOperator([[P, I], [P', Q]]), kron(Matrix(I, 3, 3), P) + kron(Q, P')
    @test Matrix(a) ≈ full
    @test Matrix(round(a' - 2a; tolerance=1e-13)) ≈ full' - 2full
    @test vec(Array(a * Train(X))) ≈ full * vec(X)
    @test Matrix(outer(Train(X), a * Train(X))) ≈ vec(X) * (full * vec(X))'
    @test Matrix(TrainOperator([reshape(P, 1, 2, 2, 1)])) ≈ P
    problem = Problem(A, B)
    x = Train(solve(problem; count=1, target=-100), 1)
    for j in 1:2
        @test norm(delta(problem, j) * x - tuples[j, 1] * delta(problem, 0) * x) < 1e-12
    end
end

@testset "eigenpairs of an operator" begin
    T = SymTridiagonal(fill(2, 5), fill(-1, 4))
    a = TrainOperator([(T, I, I), (I, T, I), (I, I, T)])
    spectrum = eigenpairs(a; count=2)
    μ = 2 .- 2cos.((1:2) * π / 6)
    @test spectrum.values ≈ [3μ[1], 2μ[1] + μ[2]] && spectrum.status == :ok
    @test norm(a * spectrum.vectors[2] - spectrum.values[2] * spectrum.vectors[2]) < 1e-9
    @test thrown(() -> eigenpairs(TrainOperator([[A[1], A[2]]]))).kind == :unsuitable
end
