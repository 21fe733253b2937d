% libmeptt: multiparameter eigenvalue problems
%
% Problems
%   meptt.problem        - Matrices, with further terms if there are any
%   meptt.exp_term       - The term exp(rate z)
%   meptt.rational_term  - The term p(z) / q(z)
%   meptt.power_term     - The term p(z)^exponent
%   meptt.equation       - One of m separated differential equations
%   meptt.discretize     - The collocation matrices of differential equations
%   meptt.gallery        - Ready-made problems
%
% Solvers
%   meptt.solve          - Eigenpairs of matrices, or modes of differential equations
%   meptt.refine         - One eigenpair from a guess
%   meptt.derivative     - How the tuples move with the matrices
%   meptt.path_count     - The number of paths of a problem
%   meptt.follow_paths   - The ends of a share of the paths
%   meptt.merge_paths    - A result from the ends of all paths
%   meptt.scan           - One question at many values of a physical parameter
%   meptt.eigenfunction  - A factor of a mode at given points
%   meptt.zero_counts    - The zeros of each factor of a mode
%
% The library
%   meptt.options        - Its table of options
%   meptt.version        - Its version
