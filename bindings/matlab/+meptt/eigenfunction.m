function y = eigenfunction(solution, k, i, t, derivative, unknown)
  % EIGENFUNCTION A factor of a mode at given points.
  %   Y = meptt.eigenfunction(SOLUTION, K, I, T), after [MODES, SOLUTION] = meptt.solve(EQUATIONS),
  %   is the function of equation I in mode K. Y has the shape of T, whose points lie in the
  %   equation's domain. The function's largest magnitude is 1, and its first lobe is positive.
  %
  %   meptt.eigenfunction(SOLUTION, K, I, T, DERIVATIVE) gives y, y' or y'' for 0, 1 or 2.
  %   A sixth argument names another unknown of a system than the first.
  %
  %   Example:
  %       [modes, solution] = meptt.solve(meptt.equation([0, pi], 's', -1), 'count', 3);
  %       y = meptt.eigenfunction(solution, 2, 1, linspace(0, pi, 9));
  %
  %   See also meptt.equation, meptt.zero_counts.
  if nargin < 4
    error('meptt:argument', 'call meptt.eigenfunction(solution, mode, equation, t)');
  elseif nargin < 5
    derivative = 0;
  end
  [modes, k] = meptt.internal.find_mode(solution, k);
  i = meptt.internal.index(i, solution.parameters, 'the equation');
  derivative = meptt.internal.numbers(derivative, 1, 'the derivative', 'whole');
  if nargin > 5
    unknown = meptt.internal.index(unknown, libmeptt('modes_unknowns', modes, i), 'the unknown');
    mark = libmeptt('mark');
    scope = onCleanup(@() libmeptt('release', mark));
    modes = libmeptt('modes_select_unknown', modes, i, unknown);
  end
  count = numel(t);
  y = libmeptt('modes_evaluate', modes, k, i, derivative, ...
               meptt.internal.numbers(t, count, 't', 'real'), [count, 1], count);
  y = reshape(y, size(t));
end
