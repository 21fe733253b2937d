# Run by tests/bindings/julia_library.sh, in the folder that it prepares.
using Logging, Pkg, Test

git(words::Cmd) = run(`git -C repository -c user.name=test -c user.email=test@example.org $words`)
package() = dirname(dirname(Base.find_package("MEPTT")))

"The file that a new process loads."
loaded_library() = readchomp(`$(Base.julia_cmd()) --startup-file=no --compiled-modules=no -e
                              'using MEPTT; MEPTT.version(); print(realpath(MEPTT.dlpath(MEPTT.library[])))'`)

"Julia 1.5 logs the failure of a build, and later versions throw it."
function build_failure()::String
    try
        return sprint(io -> with_logger(() -> Pkg.build("MEPTT"), ConsoleLogger(io, Logging.Error)))
    catch cause
        return sprint(showerror, cause)
    end
end

@testset "the library after Pkg.add" begin
    # An installed library that is too old is passed over.
    withenv("LD_LIBRARY_PATH" => abspath("old") * ":" * get(ENV, "LD_LIBRARY_PATH", "")) do
        Pkg.add(PackageSpec(url="file://" * abspath("repository"), subdir="bindings/julia"))
    end
    built = joinpath(package(), "deps", "usr", "libmeptt.so")
    @test loaded_library() == realpath(built)

    # The branch moves on to a source that belongs to another version of the package, and does not build.
    write("repository/src/meson.build", "error('cannot find xtensor')")
    write("repository/bindings/julia/later.txt", "")
    git(`add .`)
    git(`commit --quiet -m later`)
    rm(built)
    @test build_failure() == "" && isfile(built)
    failure = withenv(build_failure, "PATH" => "")
    @test occursin("without Meson", failure) && occursin("apt install", failure)

    mkpath("prefix")
    symlink(abspath("installed"), "prefix/lib")
    @test withenv(build_failure, "CONDA_PREFIX" => abspath("prefix")) == ""
    @test loaded_library() == realpath("installed/libmeptt.so.0")

    hash = Pkg.Artifacts.create_artifact() do folder
        cp("installed/libmeptt.so.0", joinpath(mkpath(joinpath(folder, "lib")), "libmeptt.so"))
    end
    Pkg.Artifacts.bind_artifact!(joinpath(package(), "Artifacts.toml"), "libmeptt", hash)
    @test withenv(build_failure, "PATH" => "") == ""
    @test loaded_library() == realpath(joinpath(Pkg.Artifacts.artifact_path(hash), "lib", "libmeptt.so"))
end
