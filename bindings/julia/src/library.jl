# The library is opened at its first use, so that the package loads and precompiles without it.

const library = Ref(C_NULL)

function open_library()::Ptr{Cvoid}
    default = Sys.isapple() ? "libmeptt.0.dylib" : "libmeptt.so.0"
    name = get(ENV, "MEPTT_LIBRARY", default)
    try
        return dlopen(name)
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
