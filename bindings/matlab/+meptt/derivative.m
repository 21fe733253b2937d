function slopes = derivative(solution, varargin)
  % DERIVATIVE How the tuples of a solve move with its matrices.
  %   SLOPES = meptt.derivative(SOLUTION, DA, DB) is d(values)/dt when A and B move at the rates DA
  %   and DB. SOLUTION is the second output of meptt.solve. State the rates as the problem was
  %   stated: with its further terms, or as a meptt.problem.
  %
  %   The copies of a multiple tuple get the slopes of its branches. A defective tuple gets NaN.
  %
  %   Example:
  %       [result, solution] = meptt.solve([1 0; 0 2], 1, 'count', 2);
  %       slopes = meptt.derivative(solution, [5 1; 1 7], 0);
  %
  %   See also meptt.solve, meptt.scan.
  if nargin < 2 || ~isscalar(solution) || ~isfield(solution, 'owner')
    error('meptt:argument', ['meptt.derivative needs the second output of ', ...
                             '[result, solution] = meptt.solve(...), and the rates']);
  end
  mark = libmeptt('mark');
  scope = onCleanup(@() libmeptt('release', mark));
  [rates, ~, given] = meptt.internal.open_matrices('derivative', varargin);
  if ~isempty(given)
    error('meptt:argument', 'meptt.derivative has no option ''%s''', given{1});
  end
  shape = [solution.parameters, libmeptt('result_count', solution.result)];
  slopes = libmeptt('result_derivative', solution.result, rates, shape).';
end
