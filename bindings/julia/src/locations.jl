# Where the library may be, and how it is opened. deps/build.jl reads this file too.

const PACKAGE = dirname(@__DIR__)
"What `Pkg.build` leaves: the library that it has compiled, or the path of the one that it has found."
const BUILT_LIBRARY = joinpath(PACKAGE, "deps", "usr", "libmeptt.$dlext")
const PATH_RECORD = joinpath(PACKAGE, "deps", "usr", "path.txt")
const SONAME = Sys.isapple() ? "libmeptt.0.$dlext" : Sys.iswindows() ? "libmeptt-0.$dlext" : "libmeptt.$dlext.0"

# Deep binding keeps the library on its own BLAS, away from Julia's. But some builds of Julia put
# libunwind's C++ unwinder before libgcc's, and an exception that meets both aborts the process.
function binding_flags()::UInt32
    gcc = Sys.islinux() ? dlopen("libgcc_s.so.1"; throw_error=false) : nothing
    gcc === nothing && return RTLD_LAZY | RTLD_DEEPBIND
    first = ccall(:dlsym, Ptr{Cvoid}, (Ptr{Cvoid}, Cstring), C_NULL, "_Unwind_Resume")
    return first in (C_NULL, dlsym(gcc, :_Unwind_Resume)) ? RTLD_LAZY | RTLD_DEEPBIND : RTLD_LAZY
end

# Artifacts is a standard library from Julia 1.6 on, and part of Pkg before. Both are in the system
# image, but Project.toml cannot name a dependency for some versions only.
artifacts_module()::Module =
    VERSION >= v"1.6" ?
    Base.require(Base.PkgId(Base.UUID("56f22d72-fd6d-98f1-02f0-08ddc0907c33"), "Artifacts")) :
    Base.require(Base.PkgId(Base.UUID("44cfe95a-1eb2-52ea-b672-e2afdf69b78f"), "Pkg")).Artifacts

"The library in the artifact of a released package, if that has one for this platform."
function artifact_library(table::String=joinpath(PACKAGE, "Artifacts.toml"))::Union{String,Nothing}
    isfile(table) || return nothing
    artifacts = artifacts_module()
    hash = Base.invokelatest(artifacts.artifact_hash, "libmeptt", table)
    hash === nothing && return nothing
    return joinpath(Base.invokelatest(artifacts.artifact_path, hash), "lib", "libmeptt.$dlext")
end

chosen_library()::Union{String,Nothing} = isempty(get(ENV, "MEPTT_LIBRARY", "")) ? nothing : ENV["MEPTT_LIBRARY"]

"The files to try, in order. `MEPTT_LIBRARY` excludes all others."
function library_candidates()::Vector{String}
    chosen_library() === nothing || return [chosen_library()]
    files = (artifact_library(), isfile(BUILT_LIBRARY) ? BUILT_LIBRARY : nothing,
             isfile(PATH_RECORD) ? read(PATH_RECORD, String) : nothing, SONAME)
    return [file for file in files if file !== nothing]
end
