@testset "$name has a docstring" for name in names(MEPTT)
    owner = name == :Gallery ? Gallery : MEPTT
    @test haskey(Docs.meta(owner), Docs.Binding(owner, name))
end
