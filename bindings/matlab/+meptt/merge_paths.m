function result = merge_paths(varargin)
  % MERGE_PATHS Solves from the ends of all paths.
  %   RESULT = meptt.merge_paths(A, B, 'ends', ENDS) takes the rows of meptt.follow_paths, in their
  %   order. Each is checked. A path whose end is NaN, wrong or a repeat is followed again. The
  %   other options and RESULT are those of meptt.solve.
  %
  %   Example:
  %       P = meptt.problem({[1 2; 0 3], [4 1; 2 3]}, {1, 1; 1, -1});
  %       ends = [meptt.follow_paths(P, 'paths', [1, 2]); meptt.follow_paths(P, 'paths', [3, 4])];
  %       result = meptt.merge_paths(P, 'ends', ends, 'all', true);
  %
  %   See also meptt.path_count, meptt.follow_paths.
  mark = libmeptt('mark');
  scope = onCleanup(@() libmeptt('release', mark));
  [problem, m, given] = meptt.internal.open_matrices('merge_paths', varargin);
  [ends, given] = meptt.internal.take_option(given, 'ends');
  total = libmeptt('path_count', problem);
  if ~isnumeric(ends) || ~isequal(size(ends), [total, m])
    error('meptt:argument', 'ends must be a %d-by-%d matrix', total, m);
  end
  ends = meptt.internal.numbers(ends.', total * m, 'ends', 'complex');
  [handle, status] = libmeptt('merge_paths', problem, meptt.internal.open_options(given, m), ...
                              real(ends), imag(ends), numel(ends));
  result = meptt.internal.read_result(handle, status);
  meptt.internal.warn_if_short(result);
end
