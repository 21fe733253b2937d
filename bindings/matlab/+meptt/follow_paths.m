function ends = follow_paths(varargin)
  % FOLLOW_PATHS A share of the method 'paths', for one of many processes.
  %   ENDS = meptt.follow_paths(A, B, 'paths', [FIRST, LAST]) has in each row the tuple at which one
  %   of these paths ends. All shares need the same 'seed'. A row is NaN if the path needs more
  %   work, or was not reached before a stop.
  %
  %   Example:
  %       ends = meptt.follow_paths({[1 2; 0 3], [4 1; 2 3]}, {1, 1; 1, -1}, 'paths', [1, 2]);
  %
  %   See also meptt.path_count, meptt.merge_paths.
  mark = libmeptt('mark');
  scope = onCleanup(@() libmeptt('release', mark));
  [problem, m, given] = meptt.internal.open_matrices('follow_paths', varargin);
  [paths, given] = meptt.internal.take_option(given, 'paths');
  paths = meptt.internal.numbers(paths, 2, 'paths', 'whole');
  total = libmeptt('path_count', problem);
  if paths(1) < 1 || paths(2) < paths(1) - 1 || paths(2) > total
    error('meptt:argument', 'paths must be [first, last], from 1 to %d', total);
  end
  count = paths(2) - paths(1) + 1;
  ends = libmeptt('follow_paths', problem, meptt.internal.open_options(given, m), ...
                  paths(1) - 1, count, [m, count]).';
end
