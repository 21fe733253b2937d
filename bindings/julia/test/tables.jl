printed(x, context::Pair...) = split(sprint(io -> show(IOContext(io, context...), "text/plain", x)), "\n")

@testset "a result prints as a table" begin
    table = printed(lowest(A, B))[2:end]
    @test split(table[1]) == ["k", "eigenvalue", "error"] && length(table) == 7
    @test startswith(table[2], "  1  λ = (3.0, -2.0)") && startswith(table[5], "  4  λ = (2.5,  0.5)")
    @test length(unique(textwidth.(table))) == 1
    @test length(printed(solve(A, B; interval=(50, 60)))) == 1

    long = solve([Diagonal(1:30)], [[I]]; all=true)
    @test length(printed(long)) == 32 == length(printed(long, :limit => true, :displaysize => (50, 80)))
    screen = printed(long, :limit => true, :displaysize => (13, 18))
    @test [split(line)[1] for line in screen[2:end]] == ["k", "1", "2", "⋮", "29", "30"]
    @test all(line -> textwidth(line) <= 18, screen[2:end]) && endswith(screen[end], "(30.0)" * " …")
    @test printed(long, :compact => true) == [repr(long)] && startswith(repr(long), "30 eigenpairs by")
    @test length(printed([long, long])) == 3
end

@testset "modes and scans print as tables" begin
    well = printed(solve(Equation((-Inf, Inf); r=t -> 6sech(t)^2, s=-1); interval=(-Inf, Inf)))
    @test split(well[2]) == ["k", "eigenvalue", "error", "index"] && well[end] == "continuum from 0.0"
    @test occursin(r"^ *2  λ = \(-1\.0\) .*\(1\)$", well[4])

    found = scan(t -> t == 9 ? error("no model") : Problem([[0 1; t 0]], [[I]]), [-1, 1, 4, 9]; all=true, events=true)
    table = printed(found)
    @test table[1] == "2 branches over 4 points (fewer_found)" && printed(found, :compact => true) == table[1:1]
    @test split(table[2]) == ["branch", "points", "from", "to", "first", "λ", "last", "λ"]
    @test split(table[3])[1:4] == ["1", "3", "-1.0", "4.0"] && occursin(r"\( ?-?2\.0\)$", table[3])
    @test split(table[6])[1:2] == ["1", "merge"] && table[7] == "1 point failed; see results[4]"
    @test startswith(repr(found.events[1]), "merge at ")
    branch = printed(found.branches[1])
    @test split(branch[2]) == ["point", "λ", "slope"] && occursin("0.25", branch[end])

    spectrum = printed(eigenpairs(TrainOperator([[Diagonal([1, 2]), Diagonal([3, 4])]]); count=1))
    @test split(spectrum[2]) == ["k", "eigenvalue", "residual"] && split(spectrum[3])[2] == "3.0"
end
