function described = equation(domain, varargin)
  % EQUATION One of m separated differential equations.
  %   E = meptt.equation([LOWER, UPPER], 's', {S1, ..., Sm}, NAME, VALUE, ...) stands for
  %
  %       p y'' + q y' + r y = (lambda(1) * S1 + ... + lambda(m) * Sm) y.
  %
  %   An end may be infinite, and y decays there. A coefficient is a real or complex number, or a
  %   function handle that maps one t to one number. A number is much faster.
  %       's'               the m coefficients on the right, as a cell or a vector
  %       'p', 'q', 'r'     by default 1, 0 and 0
  %       'lower', 'upper'  'dirichlet' (the default), 'neumann', 'bounded' (a singular end),
  %                         'periodic' (at both ends), or [alpha, beta] for alpha y + beta y' = 0
  %       'flux_form'       true: the first term is (p y')'
  %       'breakpoints'     points at which a coefficient jumps or has a narrow feature
  %       'points'          a fixed number of Chebyshev points; 0, the default, is automatic
  %       'scale'           for fixed points on [LOWER, Inf]: about the width of the wanted modes
  %       'bloch'           y and its derivatives at UPPER are this number times those at LOWER
  %
  %   In place of p, q, r and s, any linear equation or system is rows of terms whose sums are 0:
  %       'terms'           a cell with the lines {row, unknown, derivative, j, coefficient}. A term
  %                         has the factor lambda(j), or none for j = 0.
  %       'monomials'       j = m + 1, ...: the E or T of meptt.problem, for all equations
  %       'conditions'      the lines {condition, end, unknown, derivative, j, factor}, with the end
  %                         1 or 2. They replace the default ends.
  %       'rotation'        angle or [angle, radius]: turns infinite ends into the complex plane
  %
  %   meptt.solve([E1, ..., Em], ...) finds the modes. Its result has these further fields:
  %       resolved(k)       false if pair k may be no mode of the equations
  %       points(i)         the number of points at which vectors{i} holds the eigenfunctions
  %       continuum         where a continuous spectrum was found to begin, or []
  %
  %   Example: y'' = -lambda y with y(0) = y'(pi) = 0
  %       modes = meptt.solve(meptt.equation([0, pi], 's', -1, 'upper', 'neumann'), 'count', 3);
  %
  %   See also meptt.solve, meptt.eigenfunction, meptt.discretize, meptt.gallery.
  if nargin < 1
    error('meptt:argument', 'meptt.equation needs a domain, [lower, upper]');
  end
  described = struct('domain', {domain}, 'p', 1, 'q', 0, 'r', 0, 's', {{}}, ...
                     'lower', '', 'upper', '', 'flux_form', false, ...
                     'breakpoints', [], 'points', 0, 'scale', [], 'bloch', [], ...
                     'terms', {{}}, 'monomials', [], 'conditions', {{}}, 'rotation', 0);
  for pair = meptt.internal.option_pairs(varargin)
    if ~isfield(described, pair{1})
      error('meptt:argument', 'an equation has no ''%s''; it has %s', pair{1}, ...
            strjoin(fieldnames(described)', ', '));
    end
    described.(pair{1}) = pair{2};
  end
  for side = {'lower', 'upper'}
    if isequal(described.(side{1}), '') && isempty(described.conditions)
      described.(side{1}) = 'dirichlet';
    end
  end
end
