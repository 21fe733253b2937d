function [lambda, mu, X, Y, flag] = twopareigs(A1, B1, C1, A2, B2, C2, k, opts)
  % TWOPAREIGS The eigenvalues of least |mu| of a problem with two parameters, by libmeptt.
  %   [LAMBDA, MU, X, Y, FLAG] = TWOPAREIGS(A1, B1, C1, A2, B2, C2, K, OPTS) finds K solutions, by
  %   default 6, of the problem of twopareig, in ascending order of |mu|. X and Y hold the right
  %   vectors. FLAG is 0 if K were found, or all that there are, and else 1. OPTS is as for
  %   multipareig.
  %
  %   Unlike this function, meptt.solve also says whether a count shows that none was passed over.
  %
  %   See also twopareig, threepareigs, meptt.solve.
  narginchk(6, 8);
  if nargin < 7
    k = 6;
  end
  if nargin < 8
    opts = [];
  end
  matrices = {A1, B1, C1; A2, B2, C2};
  most = prod(max(cellfun('size', matrices, 1), [], 2));
  if isnumeric(k) && isscalar(k) && k > most
    k = most;
  end
  [values, right, ~, result] = eigenpairs(lettered('twopareigs'), matrices, opts, nargout > 2, ...
                                          {'count', k});
  [lambda, mu] = deal(values(:, 1), values(:, 2));
  [X, Y] = right{:};
  flag = double(numel(mu) < k && strcmp(result.completeness, 'searched'));
end
