# A call of the library among Julia's other tasks.

"How many running calls use each handle."
const users = IdDict{Handle,Int}()
const counts_lock = ReentrantLock()

function count_user(handle::Handle, change::Int)
    lock(counts_lock) do
        count = get(users, handle, 0) + change
        count == 0 ? delete!(users, handle) : (users[handle] = count)
    end
    return nothing
end
count_user(::Any, ::Int) = nothing

function Base.close(handle::Handle)
    lock(counts_lock) do
        haskey(users, handle) && throw(ArgumentError("the object cannot be closed while a solve or scan uses it"))
        finalize(handle)
    end
end

"""
Runs `body`, whose C code may call back. The task stays on its thread even if a callback yields,
since the library's frames belong to that thread. Ctrl-C waits, since it must not unwind them. The
handles among the `arguments` cannot be closed meanwhile.
"""
function with_c_frames(body::Function, arguments::Tuple)
    task = current_task()
    was_sticky = task.sticky
    return disable_sigint() do
        task.sticky = true
        foreach(argument -> count_user(argument, 1), arguments)
        try
            body()
        finally
            foreach(argument -> count_user(argument, -1), arguments)
            task.sticky = was_sticky
        end
    end
end

"A solve keeps its thread for this many nanoseconds at a time, so short solves never interleave."
const TIME_SLICE = 20_000_000
"""
So many solves of one thread may be paused at once, and a further one runs on. Without a bound, a
thousand tasks would each begin their solve, and take its memory, before the first had ended.
"""
const MOST_PAUSED = 4
const paused = Dict{Int,Int}() # by thread

"Changes the number of this thread's paused solves, and returns it."
count_paused(change::Int)::Int =
    lock(() -> paused[Threads.threadid()] = get(paused, Threads.threadid(), 0) + change, counts_lock)

"Lets the thread's other tasks run. Call it only from the progress callback, where the library holds no lock."
function pause()
    disable_sigint() do
        try
            if count_paused(1) <= MOST_PAUSED
                yield() # wakes the tasks that wait for a timer or for input
                yield() # and runs them
            end
        finally
            count_paused(-1)
        end
    end
end

"The user's `progress`, or `nothing`, as a function that also pauses after each time slice."
function pausing(progress)::Function
    resumed = Ref(time_ns())
    return function (step::Int64, found::Int64, seconds::Float64)
        if time_ns() - resumed[] >= TIME_SLICE
            pause()
            resumed[] = time_ns()
        end
        return progress !== nothing && progress(step, found, seconds) === true
    end
end
