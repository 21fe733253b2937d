# The library is opened at its first use, so that the package loads and precompiles without it.

const library = Ref(C_NULL)

function open_library()::Ptr{Cvoid}
    causes = String[]
    for file in library_candidates()
        try
            return dlopen(file, binding_flags())
        catch cause
            cause isa ErrorException || rethrow()
            push!(causes, cause.msg)
        end
    end
    error("MEPTT cannot load libmeptt. Run `import Pkg; Pkg.build(\"MEPTT\")`, which finds or compiles it, " *
          "or set MEPTT_LIBRARY to the path of libmeptt.$dlext.\n" * join(causes, "\n"))
end

function address(name::Symbol)::Ptr{Cvoid}
    library[] == C_NULL && (library[] = open_library())
    pointer = dlsym(library[], name; throw_error=false)
    pointer === nothing && error("$(dlpath(library[])) is older than this package: it lacks $name")
    return pointer
end

"`ccall`, during which other threads may collect garbage. Julia offers that from 1.12 on."
macro long_ccall(pointer, result, types, arguments...)
    VERSION >= v"1.12" || return esc(:(ccall($pointer, $result, $types, $(arguments...))))
    typed = [:($argument::$T) for (argument, T) in zip(arguments, types.args)]
    call = Expr(:call, Expr(:$, pointer), typed...)
    return esc(:(Base.@ccall gc_safe = true $call::$result))
end
