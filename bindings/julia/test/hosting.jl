# Tasks, the collector and Ctrl-C. The tests of threads need `julia --threads=4`, or the like.

"Sweeps until its time limit, which is far longer than a test should take."
endless_solve(; options...) =
    solve(Gallery.random_family(3, 12); method=:tt, neighbour_search=0, sweeps=10^9, threads=1,
          time_limit=60, options...)

@testset "Ctrl-C ends a solve that has no callback" begin
    endless_solve(time_limit=0.01) # compiles it
    Base.exit_on_sigint(false)
    try
        seconds = @elapsed @test_throws InterruptException begin
            run(`sh -c "sleep 0.3; kill -INT $(getpid())"`; wait=false)
            endless_solve(time_limit=60.0)
        end
        @test seconds < 60
    finally
        Base.exit_on_sigint(!isinteractive())
    end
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
    @testset "the collector runs while another thread is in the library" begin
        # One long call without callbacks, in which a collection would otherwise have to wait.
        array = rand(1200, 1200)
        Train(array[1:2, 1:2])
        GC.gc()
        task = Threads.@spawn @elapsed Train(array)
        longest_wait = 0.0
        while !istaskdone(task)
            longest_wait = max(longest_wait, @elapsed (sleep(0.02); GC.gc(false)))
        end
        @test longest_wait < fetch(task) / 2
    end
end
