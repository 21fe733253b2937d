"Stands in for RecipesBase where that is not installed, so that the tests need no registry."
module RecipesBase

function apply_recipe end
is_explicit(attributes::AbstractDict{Symbol,Any}, name::Symbol) = haskey(attributes, name)

struct RecipeData
    plotattributes::AbstractDict{Symbol,Any}
    args::Tuple
end

end
