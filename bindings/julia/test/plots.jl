only_panel(x; keywords...) = only(MEPTT.plot_data(x; keywords...))
labelled(panel::MEPTT.Panel, label::String) = only(filter(trace -> trace.attributes[:label] == label, panel.traces))
"The lines that have a point to show."
drawn(panel::MEPTT.Panel) = filter(trace -> trace.attributes[:label] == "" && any(isfinite, trace.y), panel.traces)

@testset "the plot of a result" begin
    result = solve(A, B; count=2, target=6.1, parameter=1)
    panel = only_panel(result)
    @test labelled(panel, "eigenvalues").x ≈ [6, 4.5] && panel.attributes[:xguide] == "Re λ₁"
    @test labelled(panel, "target").x == [6.1] && all(panel.attributes[:ylims] .≈ (-0.4, 0.4))
    @test only(only_panel(result; parameter=2).traces).x ≈ [1, 2.5]
    @test labelled(only_panel(solve(A, B; count=1, target=(6, 1.1))), "target").x == [1.1]
    @test_throws ArgumentError only_panel(result; parameter=3)

    panel = only_panel(solve([[im 1; 0 im]], [[I]]; region=(-1, 2, 0, Inf)))
    @test labelled(panel, "multiple").y ≈ [1]
    region = labelled(panel, "region")
    @test extrema(region.x) == (-1, 2) && minimum(region.y) == 0 && panel.attributes[:ylims][2] < maximum(region.y) < Inf
    @test extrema(labelled(only_panel(solve(A, B; interval=(50, 60))), "interval").x) == (50, 60)
end

@testset "the plot of modes" begin
    panels = MEPTT.plot_data(solve(rectangle(-1); count=2))
    @test length(panels) == 2 && [trace.attributes[:label] for trace in panels[2].traces] == ["mode 1", "mode 2"]
    second = panels[1].traces[2]
    @test second.x[[1, end]] ≈ [0, π] && length(second.x) >= 400
    @test second.y ≈ sin.(2second.x) rtol = 0.02

    # exp(-t²/2) has decayed to a thousandth at 3.72.
    well = only(only_panel(solve(Equation((-Inf, Inf); r=t -> -t^2, s=-1); count=2); indices=1).traces)
    @test well.x[[1, end]] ≈ [-3.72, 3.72] atol = 0.1
    # y = exp(-it) sin(t)
    re, im_part = only_panel(solve(Equation((0, π); q=2im, s=-1); count=1)).traces
    @test hypot.(re.y, im_part.y) ≈ sin.(re.x) rtol = 0.02
    @test im_part.attributes[:linestyle] == :dash
end

@testset "the plot of a scan" begin
    # A waveguide with the cut-off 1: k² = ω² - 1.
    ω = [0.5, 0.8, 1.25, 2, 3]
    guide = scan(ω -> Problem([[0 1; ω^2-1 0]], [[I]]), ω; all=true, events=true)
    panel = only_panel(guide; part=:abs)
    @test all(line -> line.x ≈ sort([ω; 1]), drawn(panel)) && labelled(panel, "merge").x ≈ [1]
    @test drawn(panel)[1].y ≈ sqrt.(abs.(sort([ω; 1]) .^ 2 .- 1)) atol = 1e-6
    @test length(only_panel(guide; events=false, indices=[2]).traces) == 1
    forward(quantity) = only(filter(line -> isfinite(line.y[end]), drawn(only_panel(guide; quantity))))
    k = sqrt.(ω[3:end] .^ 2 .- 1)
    @test forward(:frequency).x[4:end] ≈ k ≈ forward(:wavenumber).y[4:end]
    @test forward(:phase_velocity).y[4:end] ≈ ω[3:end] ./ k && all(isnan, forward(:phase_velocity).y[1:2])
    @test forward(:group_velocity).y[4:end] ≈ k ./ ω[3:end]
    @test forward(:attenuation).y[[1, 2, 6]] ≈ [√0.75, 0.6, 0]
    colours = only_panel(guide; color_by=:attenuation).traces[1].attributes[:line_z]
    @test colours[[1, 2, 6]] ≈ log10.([√0.75, 0.6, 1e-4 * √0.75])

    # The same guide, scanned over k, with each way to state its frequency.
    for (eigenvalue, value) in ((:omega, ω -> ω), (:omega2, ω -> ω^2), (:s, ω -> -im * ω))
        found = scan(k -> Problem([fill(value(hypot(k, 1)), 1, 1)], [[I]]), k; count=1, slopes=true)
        line = only(only_panel(found; quantity=:group_velocity, eigenvalue).traces)
        @test line.x ≈ ω[3:end] && line.y ≈ k ./ ω[3:end]
    end
    found = scan(ω -> Problem([fill(2im * ω, 1, 1)], [[I]]), ω; count=1)
    @test only(only_panel(found; quantity=:wavenumber, eigenvalue=:ik).traces).y ≈ 2ω
    @test only(only_panel(found; part=:plane).traces).y ≈ 2ω
    @test_throws ArgumentError only_panel(found; quantity=:group_velocity)
    @test_throws ArgumentError only_panel(found; part=:angle)

    # λ₁ = t - 1 is selected, and changes its sign.
    pair = scan(t -> Problem([fill(t - 1, 1, 1), fill(5, 1, 1)], [[I, 0], [0, I]]), [0, 3]; count=1, parameter=1, events=true)
    @test only(drawn(only_panel(pair))).y ≈ [-1, 2] && labelled(only_panel(pair), "Re changes sign").x ≈ [1]
    buffer = IOBuffer()
    serialize(buffer, pair)
    copied = deserialize(seekstart(buffer))
    @test copied.parameter == 1 && copied.results[1].question == (parameter=1,)
end
