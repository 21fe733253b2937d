function [lambda, nrank, varargout] = singgep(A, B, opts)
  % SINGGEP The finite regular eigenvalues of a pencil that may be singular, by libmeptt.
  %   [LAMBDA, NRANK] = SINGGEP(A, B, OPTS) gives the column of values at which A - lambda * B falls
  %   below its normal rank NRANK, each as often as its algebraic multiplicity. A and B have the
  %   same size, and need not be square. The rank is decided against the norms of A and B, so a row
  %   or column at the level of their rounding errors counts as zero; meptt.solve takes it as exact.
  %
  %   OPTS.nrank is refused unless it is negative or the normal rank; the rest of OPTS is as for
  %   multipareig. The outputs from Z on describe a perturbed pencil, and are refused.
  %
  %   See also multipareig, meptt.solve.
  narginchk(2, 3);
  if nargin < 3
    opts = [];
  end
  varargout = refuse_output('singgep', nargout > 2, 'Z (like those after it)');
  if ~ismatrix(A) || ~isequal(size(A), size(B))
    error('meptt:argument', 'singgep: A and B must be matrices of the same size');
  end
  % Zero rows or columns change no regular eigenvalue.
  n = length(A);
  if size(A, 1) ~= size(A, 2)
    A(n, n) = 0;
    B(n, n) = 0;
  end
  letters = 'AB';
  call = struct('name', 'singgep', 'label', @(~, l) letters(l));
  [lambda, ~, ~, result] = eigenpairs(call, {A, B}, opts, false, {'all', true});
  A = full(double(A));
  B = full(double(B));
  nrank = normal_rank(A, B);
  if nrank < n && (~result.singular || equilibrated_rank(A, B) > nrank)
    % The library has seen a higher rank, as it judges each entry by its own size. In a generic
    % basis, the negligible entries drown in the rounding errors of the others.
    [U, ~] = qr(sin(reshape(1:n^2, n, n).^2));
    [V, ~] = qr(cos(reshape(1:n^2, n, n).^2));
    lambda = cast(eigenpairs(call, {U * A * V, U * B * V}, opts, false, {'all', true}), ...
                  class(lambda));
  end
  if isfield(opts, 'nrank') && opts.nrank >= 0 && opts.nrank ~= nrank
    error('meptt:unsupported', 'singgep: the option nrank is %d, but the normal rank is %d', ...
          opts.nrank, nrank);
  end
end

function r = normal_rank(A, B)
  % The rank falls only at eigenvalues, which three arbitrary points will hardly all be.
  A = A / max(norm(A, 1), realmin);
  B = B / max(norm(B, 1), realmin);
  r = 0;
  for angle = 1:3
    if r < length(A)
      r = max(r, rank(A - exp(1i * angle) * B));
    end
  end
end

function r = equilibrated_rank(A, B)
  % The normal rank once the rows, and then the columns, have like sizes.
  pencil = cat(3, A / max(norm(A, 1), realmin), B / max(norm(B, 1), realmin));
  for along = [2, 1]
    pencil = pencil ./ max(max(max(abs(pencil), [], 3), [], along), realmin);
  end
  r = normal_rank(pencil(:, :, 1), pencil(:, :, 2));
end
