"Recipes for Plots. `MEPTT.plot_data` decides what they draw, and documents their keywords."
module MEPTTRecipesBaseExt

using MEPTT: Modes, Panel, Result, Scan, plot_data
using RecipesBase

@recipe f(result::Result; parameter=nothing) = Panels(plot_data(result; parameter))

@recipe f(modes::Modes; indices=nothing) = Panels(plot_data(modes; indices))

@recipe function f(found::Scan; parameter=nothing, part=:real, quantity=nothing, eigenvalue=:k, color_by=nothing,
                   events=true, indices=nothing)
    Panels(plot_data(found; parameter, part, quantity, eigenvalue, color_by, events, indices))
end

struct Panels
    panels::Vector{Panel}
end

# The user's attributes take precedence over ours.
@recipe function f(own::Panels)
    several = length(own.panels) > 1
    if several
        layout --> (1, length(own.panels))
    end
    for (i, panel) in enumerate(own.panels), trace in panel.traces
        @series begin
            if several
                subplot := i
            end
            for (name, value) in merge(panel.attributes, trace.attributes)
                RecipesBase.is_explicit(plotattributes, name) || (plotattributes[name] = value)
            end
            trace.x, trace.y
        end
    end
end

end
