function described = problem(A, B, name, monomials)
  % PROBLEM The matrices of a multiparameter eigenvalue problem.
  %   P = meptt.problem(A, B) stands for the equations
  %
  %       A{i} * x_i = (lambda(1) * B{i,1} + ... + lambda(m) * B{i,m}) * x_i,   i = 1..m.
  %
  %   A matrix is real or complex, and full or sparse. Beside larger matrices, a number is that
  %   multiple of the identity, and [] is zero. For m = 1, A and B need not be cells.
  %
  %   P = meptt.problem(A, B, 'monomials', E) has further terms on the right. Row k of E holds the
  %   m exponents of the term whose matrices are B{i,m+k}: [2 0] is lambda(1)^2.
  %
  %   P = meptt.problem(A, B, 'terms', T) takes a cell instead. An entry is such a row; what
  %   meptt.exp_term, meptt.rational_term or meptt.power_term returns; or a function of the row
  %   lambda, which must be analytic wherever a question reaches.
  %
  %   One equation whose matrices have m - 1 more rows than columns is a rectangular problem with
  %   m parameters.
  %
  %   P is a struct with the fields A, B and monomials, which holds E or T. The solvers check it.
  %
  %   Example: lambda^2 + mu^2 = 5 and lambda * mu = 2
  %       P = meptt.problem({5, 2}, {0, 0, 1, 1, 0; 0, 0, 0, 0, 1}, 'monomials', [2 0; 0 2; 1 1]);
  %       result = meptt.solve(P, 'all', true);
  %
  %   See also meptt.solve, meptt.scan.
  if nargin == 2
    monomials = [];
  elseif nargin ~= 4 || ~(ischar(name) && any(strcmp(name, {'monomials', 'terms'})))
    error('meptt:argument', 'call meptt.problem(A, B) or meptt.problem(A, B, ''terms'', T)');
  end
  described = struct('A', {A}, 'B', {B}, 'monomials', {monomials});
end
