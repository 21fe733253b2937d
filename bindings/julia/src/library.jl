# The library is opened at its first use, so that the package loads and precompiles without it.

const library = Ref(C_NULL)

# Deep binding keeps the library on its own BLAS, away from Julia's. But some builds of Julia put
# libunwind's C++ unwinder before libgcc's, and an exception that meets both aborts the process.
function binding_flags()::UInt32
    gcc = Sys.islinux() ? dlopen("libgcc_s.so.1"; throw_error=false) : nothing
    gcc === nothing && return RTLD_LAZY | RTLD_DEEPBIND
    first = ccall(:dlsym, Ptr{Cvoid}, (Ptr{Cvoid}, Cstring), C_NULL, "_Unwind_Resume")
    return first in (C_NULL, dlsym(gcc, :_Unwind_Resume)) ? RTLD_LAZY | RTLD_DEEPBIND : RTLD_LAZY
end

function open_library()::Ptr{Cvoid}
    default = Sys.isapple() ? "libmeptt.0.dylib" : "libmeptt.so.0"
    name = get(ENV, "MEPTT_LIBRARY", default)
    try
        return dlopen(name, binding_flags())
    catch cause
        error("MEPTT cannot load $name. Install libmeptt with `meson install`, and either put its " *
              "folder on the loader's path or set MEPTT_LIBRARY to the path of libmeptt.$dlext.\n" *
              sprint(showerror, cause))
    end
end

function address(name::Symbol)::Ptr{Cvoid}
    library[] == C_NULL && (library[] = open_library())
    return dlsym(library[], name)
end

"`ccall`, during which other threads may collect garbage. Julia offers that from 1.12 on."
macro long_ccall(pointer, result, types, arguments...)
    VERSION >= v"1.12" || return esc(:(ccall($pointer, $result, $types, $(arguments...))))
    typed = [:($argument::$T) for (argument, T) in zip(arguments, types.args)]
    call = Expr(:call, Expr(:$, pointer), typed...)
    return esc(:(Base.@ccall gc_safe = true $call::$result))
end
