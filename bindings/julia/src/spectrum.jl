"""
The lowest eigenpairs of an operator: ascending `values`, unit trains as `vectors`, the norms of their
`residuals`, the `status` (`:ok`, `:fewer_found` or `:stopped`) and `statistics`.
"""
struct Spectrum
    values::Vector{Float64}
    vectors::Vector{Train}
    residuals::Vector{Float64}
    status::Symbol
    statistics::Dict{Symbol,Float64}
end

"""
    eigenpairs(operator; count = 10, options...) -> Spectrum

The `count` smallest eigenpairs of a symmetric or Hermitian [`TrainOperator`](@ref). It also reads
`tolerance`, `seed`, `sweeps`, `kick_rank`, `max_rank`, the limits, `verbosity` and `progress`.
"""
function eigenpairs(a::TrainOperator; options...)::Spectrum
    handle, status = with_options(1; options...) do settings
        create_with_status(C.meptt_operator_eigenpairs, C.meptt_spectrum_destroy, a.handle, settings)
    end
    pairs = 0:C.meptt_spectrum_count(handle) - 1
    return Spectrum([read_value(Float64, C.meptt_spectrum_eigenvalue, handle, k) for k in pairs],
                    [new_train(C.meptt_spectrum_eigenvector, handle, k) for k in pairs],
                    [read_value(Float64, C.meptt_spectrum_residual, handle, k) for k in pairs],
                    status, read_statistics(C.meptt_spectrum_statistic, handle))
end

Base.length(spectrum::Spectrum) = length(spectrum.values)
