"""
Multiparameter eigenvalue problems: tuples `λ` and nonzero `xᵢ` with `Aᵢ xᵢ = Σⱼ λⱼ Bᵢⱼ xᵢ`.

Start with [`solve`](@ref). `MEPTT.LibMEPTT` is the C interface as it is.
"""
module MEPTT

using Libdl
using LinearAlgebra
using Serialization
using SparseArrays

export solve, refine, scan, Problem, MEPTTError
export ExpTerm, RationalTerm, PowerTerm
export Equation, ODE, HalfLine, Robin, discretize, eigenfunction, zero_counts, chebyshev_series, Gallery
export Bloch, symbols, unknown_counts, select_unknown
export Train, TrainOperator, ranks, cores, orthogonalize, delta, outer, eigenpairs
# Called by their full names. `public` is a syntax error before Julia 1.11.
VERSION >= v"1.11" &&
    eval(Expr(:public, :Result, :Modes, :Mode, :Series, :Scan, :Branch, :Event, :Spectrum, :Panel, :Trace, :plot_data,
              :derivative, :interval, :matrices, :options, :version, :path_count, :follow_paths, :merge_paths))

include("locations.jl")
include("library.jl")
include("LibMEPTT.jl")
const C = LibMEPTT

include("handle.jl")
include("tasks.jl")
include("terms.jl")
include("problem.jl")
include("result.jl")
include("options.jl")
include("solve.jl")
include("paths.jl")
include("expression.jl")
include("written.jl")
include("ode.jl")
include("modes.jl")
include("scan.jl")
include("serialization.jl")
include("Gallery.jl")
include("train.jl")
include("operator.jl")
include("spectrum.jl")
include("close.jl")
include("tables.jl")
include("plots.jl")
include("diagrams.jl")

end
