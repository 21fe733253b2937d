# The library's source. Pkg keeps only this package's folder of the repository, but knows its origin.

const SUBDIR = "bindings/julia"
const PACKAGE_UUID = Base.UUID("f835b351-1583-47e5-8229-247237debdf2")

"The root of the source tree that belongs to this package, cloned into `work` if need be."
function library_source(work::String)::String
    around = dirname(dirname(PACKAGE))
    isfile(joinpath(around, "include", "meptt", "meptt.h")) && return around
    package = get(Pkg.dependencies(), PACKAGE_UUID, nothing)
    package !== nothing && package.git_source !== nothing ||
        give_up("has no source for it, since the package was not added from libmeptt's git repository")
    folder = joinpath(work, "source")
    repository = try
        LibGit2.clone(package.git_source, folder)
    catch cause
        give_up("cannot clone its source from $(package.git_source): $(sprint(showerror, cause))")
    end
    try
        commit = matching_commit(repository, package.git_revision, string(package.tree_hash))
        println("Compiling commit $commit of $(package.git_source)")
        LibGit2.checkout!(repository, commit)
    finally
        close(repository)
    end
    return folder
end

function lookup(repository::LibGit2.GitRepo, name::String)::Union{LibGit2.GitHash,Nothing}
    try
        return LibGit2.revparseid(repository, name)
    catch cause
        cause isa LibGit2.GitError || rethrow()
        return nothing
    end
end

"The latest commit of `revision` that holds the package as installed. A branch may have moved on since."
function matching_commit(repository::LibGit2.GitRepo, revision::String, tree::String)::String
    for name in ("origin/$revision", revision)
        tip = lookup(repository, "$name^{commit}")
        tip === nothing && continue
        history = LibGit2.with(LibGit2.GitRevWalker(repository)) do walker
            LibGit2.map((id, _) -> string(id), walker; oid=tip, by=LibGit2.Consts.SORT_TOPOLOGICAL)
        end
        k = findfirst(commit -> lookup(repository, "$commit:$SUBDIR") == LibGit2.GitHash(tree), history)
        k === nothing || return history[k]
    end
    give_up("no commit of $revision in its repository holds this version of the package")
end
