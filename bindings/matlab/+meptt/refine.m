function result = refine(varargin)
  % REFINE One eigenpair from a guess, by tensor Rayleigh quotient iteration.
  %   RESULT = meptt.refine(A, B, 'value', LAMBDA) starts from a tuple.
  %   RESULT = meptt.refine(A, B, 'vectors', {X1, ..., Xm}) starts from right vectors.
  %   Both may be given, and a meptt.problem in place of A and B. The other options and RESULT are
  %   those of meptt.solve. If it does not converge, the error is meptt:numerical.
  %
  %   Example:
  %       result = meptt.refine({[1 2; 0 3], [4 1; 2 3]}, {1, 1; 1, -1}, 'value', [2.9, -2.1]);
  %
  %   See also meptt.solve.
  mark = libmeptt('mark');
  scope = onCleanup(@() libmeptt('release', mark));
  [problem, m, given] = meptt.internal.open_matrices('refine', varargin);
  [value, given] = meptt.internal.take_option(given, 'value');
  [vectors, given] = meptt.internal.take_option(given, 'vectors');
  if isempty(value) && isempty(vectors)
    error('meptt:argument', 'give a guess, as ''value'', ''vectors'' or both');
  end
  if ~isempty(value)
    value = meptt.internal.numbers(value, m, 'value', 'complex');
  end
  if ~isempty(vectors)
    vectors = stacked(vectors, problem);
  end
  [handle, status] = libmeptt('refine', problem, meptt.internal.open_options(given, m), ...
                              real(value), imag(value), numel(value), ...
                              real(vectors), imag(vectors), numel(vectors));
  result = meptt.internal.read_result(handle, status);
end

function entries = stacked(vectors, problem)
  count = libmeptt('problem_equations', problem);
  if ~iscell(vectors) || numel(vectors) ~= count
    error('meptt:argument', 'vectors must be a cell of %d vectors', count);
  end
  for i = 1:count
    vectors{i} = meptt.internal.numbers(vectors{i}, libmeptt('problem_size', problem, i - 1), ...
                                        sprintf('vectors{%d}', i), 'complex');
  end
  entries = [vectors{:}];
end
