# Tasks, the collector and Ctrl-C. The tests of threads need `julia --threads=4`, or the like.
# Most would fail by never ending, so an alarm ends the process then.
using LinearAlgebra, MEPTT, Test

set_alarm(seconds::Int) = ccall(:alarm, Cuint, (Cuint,), seconds)
set_alarm(600)

"Sweeps until it is stopped."
endless_solve(problem::Problem=Gallery.random_family(3, 12); options...) =
    solve(problem; method=:tt, neighbour_search=0, sweeps=10^9, threads=1, options...)

"Runs `body`, and has another process send SIGINT to this one meanwhile."
function with_ctrl_c(body::Function)
    Base.exit_on_sigint(false)
    try
        run(`sh -c "sleep 0.3; kill -INT $(getpid())"`; wait=false)
        body()
    finally
        Base.exit_on_sigint(!isinteractive())
    end
end

@testset "Ctrl-C ends a call that has no callback, and leaves its problem usable" begin
    problem = Gallery.random_family(3, 12)
    long_scan(values) = scan(_ -> problem, values; count=1, threads=1)
    # Compiled first, so that the signal finds the library at work.
    endless_solve(problem; progress=(_...) -> true)
    long_scan(1:1)
    @test_throws InterruptException with_ctrl_c(() -> endless_solve(problem))
    @test_throws InterruptException with_ctrl_c(() -> long_scan(1:10^6))
    @test solve(problem; count=1).values[3] ≈ 1
    @test long_scan(1:2).branches[1].values[3, :] ≈ [1, 1]
    close(problem)
    @test isempty(MEPTT.users)
end

@testset "tasks on the solve's own thread run, collect and solve meanwhile" begin
    problem, has_begun = Gallery.random_family(3, 12), Ref(false)
    other = @async begin
        while !has_begun[]
            sleep(0.001)
        end
        GC.gc(false)
        refusal = try
            close(problem)
        catch exception
            exception
        end
        refusal, solve([fill(7, 1, 1)], [[I]]; count=1).values[1]
    end
    @test endless_solve(problem; progress=(_...) -> (has_begun[] = true; istaskdone(other))).status == :stopped
    @test fetch(other)[1] isa ArgumentError && fetch(other)[2] ≈ 7

    ticker = @async sleep(0.01)
    found = scan(_ -> problem, 1:10^4; count=1, threads=1, progress=(_...) -> istaskdone(ticker))
    @test found.status == :stopped
end

@testset "callbacks of a threaded scan run in its task, and may yield and collect" begin
    # 48 points make two stretches, and so work for two of the library's threads.
    widths, one = range(1, 2; length=48), fill(1.0, 1, 1)
    tasks = map(1:3) do k
        Threads.@spawn begin
            own, calls, is_in_task = current_task(), Ref(0), Ref(true)
            function visit(value)
                is_in_task[] &= current_task() === own
                (calls[] += 1) % 50 == 0 && yield()
                calls[] == 20 && GC.gc(false)
                return value
            end
            model = (w -> Problem([fill(visit(w), 1, 1)], [[I]]),
                     w -> Problem([w * one], [[0, one]]; terms=[λ -> visit(λ[1]^3)]),
                     w -> ODE(Equation((0, w); s=t -> visit(-1))))[k]
            found = scan(model, widths; interval=(0.5, 9.9), threads=2, progress=(_...) -> visit(false))
            found.branches[1].values[1, :], is_in_task[]
        end
    end
    for (task, expected) in zip(tasks, (widths, cbrt.(widths), (π ./ widths) .^ 2))
        @test fetch(task)[1] ≈ expected
        @test fetch(task)[2]
    end
end

@testset "solves whose functions yield to each other keep their own state" begin
    function factorizations(n::Int, wait::Function)::Float64
        problem = Problem([Diagonal(1:n)], [[I, -I]]; terms=[λ -> (wait(); exp(-λ[1]))])
        return solve(problem; region=(0.5, 3.5, -1, 1), threads=1).statistics[:factorizations]
    end
    alone = [factorizations(n, () -> nothing) for n in (5, 30)]
    @test all(>(0), alone) && fetch.([@async factorizations(n, yield) for n in (5, 30)]) == alone
end

@testset "only a few solves of one thread are under way at once" begin
    under_way, most = Set{Int}(), Ref(0)
    @sync for k in 1:2MEPTT.MOST_PAUSED
        @async begin
            steps = 0
            endless_solve(progress=function (_...)
                most[] = max(most[], length(push!(under_way, k)))
                Libc.systemsleep(MEPTT.TIME_SLICE / 1e9) # uses up the slice, and does not yield
                (steps += 1) == 3
            end)
            delete!(under_way, k)
        end
    end
    @test 1 < most[] <= MEPTT.MOST_PAUSED + 1
end

@testset "a scan stays on its thread when its function yields" begin
    tasks = map(1:8) do _
        Threads.@spawn begin
            threads, pinned = Int[], Bool[]
            found = scan(1:12; count=1, threads=2) do t
                sleep(0.001)
                push!(threads, Threads.threadid())
                push!(pinned, current_task().sticky)
                Problem([fill(t, 1, 1)], [[I]])
            end
            # The first call comes before the library is entered.
            found, threads[2:end], pinned[2:end], current_task().sticky
        end
    end
    for (found, threads, pinned, stays_pinned) in fetch.(tasks)
        @test found.branches[1].values[1, :] ≈ 1:12
        @test length(unique(threads)) == 1 && all(pinned) && !stays_pinned
    end
end

if VERSION >= v"1.12" && Threads.nthreads() > 1
    @testset "the collector runs while another thread is in a long call" begin
        # The call is a wait that ends only after the collection. It frees the mutex once it has begun.
        mutex, condition, is_locked = Libc.malloc(256), Libc.malloc(256), Threads.Atomic{Bool}(false)
        @ccall uv_mutex_init(mutex::Ptr{Cvoid})::Cint
        @ccall uv_cond_init(condition::Ptr{Cvoid})::Cint
        task = Threads.@spawn begin
            @ccall uv_mutex_lock(mutex::Ptr{Cvoid})::Cvoid
            is_locked[] = true
            MEPTT.@long_ccall(cglobal(:uv_cond_wait), Cvoid, (Ptr{Cvoid}, Ptr{Cvoid}), condition, mutex)
            @ccall uv_mutex_unlock(mutex::Ptr{Cvoid})::Cvoid
        end
        while !is_locked[] || @ccall(uv_mutex_trylock(mutex::Ptr{Cvoid})::Cint) != 0
            sleep(0.001)
        end
        GC.gc(false)
        @test !istaskdone(task)
        @ccall uv_cond_signal(condition::Ptr{Cvoid})::Cvoid
        @ccall uv_mutex_unlock(mutex::Ptr{Cvoid})::Cvoid
        wait(task)
        foreach(Libc.free, (mutex, condition))

        calls = read(joinpath(dirname(pathof(MEPTT)), "LibMEPTT.jl"), String)
        for name in ("solve", "refine", "ode_solve", "scan_problems", "scan_odes", "follow_paths", "operator_eigenpairs")
            @test occursin("@long_ccall(address(:meptt_$name)", calls)
        end
    end
end

set_alarm(0)
