# Pkg runs this after it has added the package. It takes the artifact or an installed libmeptt if one
# will do, and otherwise compiles the library.

push!(LOAD_PATH, "@stdlib")
using Libdl
import LibGit2, Pkg

include(joinpath("..", "src", "locations.jl"))
include("source.jl")

const REQUIREMENTS = """
    To compile it, install a C++20 compiler, Meson, OpenBLAS, LAPACKE, xtensor and xtensor-blas:
        apt install g++ meson ninja-build pkg-config libopenblas-dev liblapacke-dev \\
            libxtensor-dev libxtensor-blas-dev libsuitesparse-dev
    or
        conda install -c conda-forge cxx-compiler meson pkg-config openblas xtensor xtensor-blas suitesparse
    Or install libmeptt itself, or set MEPTT_LIBRARY to its file. Then run Pkg.build("MEPTT")."""

give_up(cause::String) = error("MEPTT has found no libmeptt, and $cause.\n$REQUIREMENTS")

"The full path of `file` if it loads and has every function that the package calls. The log says why not."
function usable_path(file::String)::Union{String,Nothing}
    handle = try
        dlopen(file, binding_flags())
    catch cause
        println(sprint(showerror, cause))
        return nothing
    end
    calls = eachmatch(r"address\(:(\w+)\)", read(joinpath(PACKAGE, "src", "LibMEPTT.jl"), String))
    lacking = [call[1] for call in calls if dlsym(handle, call[1]; throw_error=false) === nothing]
    isempty(lacking) && return abspath(dlpath(handle))
    println("$file is older than this package: it lacks $(lacking[1])")
    dlclose(handle) # Or the loader would take it for the next file with its soname.
    return nothing
end

function installed_libraries()::Vector{String}
    folders = haskey(ENV, "CONDA_PREFIX") ? [joinpath(ENV["CONDA_PREFIX"], Sys.iswindows() ? "Library/bin" : "lib")] : String[]
    if Sys.which("pkg-config") !== nothing && success(`pkg-config --exists meptt`)
        pushfirst!(folders, readchomp(`pkg-config --variable=libdir meptt`))
    end
    Sys.isunix() && push!(folders, "/usr/local/lib", "/usr/local/lib64")
    return [SONAME; filter(isfile, joinpath.(folders, SONAME))]
end

function compile_library(work::String)
    Sys.which("meson") === nothing && give_up("cannot compile it without Meson")
    source, build = library_source(work), joinpath(work, "build")
    options = `-Dtests=false -Dfortran=disabled -Doctave=disabled -Dmpi=disabled`
    for command in (`meson setup $build $source $options`, `meson compile -C $build -j $(Sys.CPU_THREADS) library`)
        success(pipeline(command; stdout=stdout, stderr=stderr)) || give_up("Meson has failed to compile it, as shown above")
    end
    cp(joinpath(build, "src", SONAME), BUILT_LIBRARY; follow_symlinks=true)
    usable_path(BUILT_LIBRARY) === nothing || return
    rm(BUILT_LIBRARY)
    give_up("cannot use the one that it has compiled, as shown above")
end

function main()
    rm(dirname(BUILT_LIBRARY); force=true, recursive=true)
    chosen, artifact = chosen_library(), artifact_library()
    chosen === nothing && artifact !== nothing && usable_path(artifact) !== nothing && return
    mkpath(dirname(BUILT_LIBRARY))
    for file in (chosen === nothing ? installed_libraries() : [chosen])
        path = usable_path(file)
        path === nothing && continue
        println("Using $path")
        return write(PATH_RECORD, path)
    end
    chosen === nothing || error("MEPTT cannot use $chosen, which MEPTT_LIBRARY names; the reason is shown above")
    return mktempdir(compile_library)
end

main()
