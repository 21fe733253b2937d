"""
    close(object)

Frees the library's memory for a problem, result, modes, train or operator at once. The arrays of a
result stay, but it can no longer be a `warm_start`, and closed modes have no eigenfunctions. Without
this call, the garbage collector frees it. An object that a running solve uses cannot be closed.
"""
Base.close(object::Union{Problem,Result,Train,TrainOperator}) = close(object.handle)

function Base.close(modes::Modes)
    modes.functions isa Handle && close(modes.functions)
    return close(modes.result)
end
