"Recipes for Plots. `MEPTT.plot_data` decides what they draw, and documents their keywords."
module MEPTTRecipesBaseExt

using MEPTT: Modes, Result, Scan, plot_data
using RecipesBase: RecipesBase, RecipeData, is_explicit

keywords(::Result) = (:parameter,)
keywords(::Modes) = (:indices,)
keywords(::Scan) = (:parameter, :part, :quantity, :eigenvalue, :color_by, :events, :indices)

# The method that `@recipe` would define. Written out, it leaves the keywords' defaults to `plot_data`.
function RecipesBase.apply_recipe(given::AbstractDict{Symbol,Any}, own::Union{Result,Modes,Scan})::Vector{RecipeData}
    panels = plot_data(own; (name => given[name] for name in keywords(own) if haskey(given, name))...)
    foreach(name -> delete!(given, name), keywords(own))
    series = RecipeData[]
    for (i, panel) in enumerate(panels), trace in panel.traces
        place = length(panels) > 1 ? Dict(:layout => (1, length(panels)), :subplot => i) : Dict{Symbol,Any}()
        attributes = copy(given)
        for (name, value) in merge(place, panel.attributes, trace.attributes)
            is_explicit(given, name) || (attributes[name] = value)
        end
        push!(series, RecipeData(attributes, (trace.x, trace.y)))
    end
    return series
end

end
