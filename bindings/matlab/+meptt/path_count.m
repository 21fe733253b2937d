function paths = path_count(varargin)
  % PATH_COUNT The number of paths that the method 'paths' follows.
  %   Example:
  %       paths = meptt.path_count({[1 2; 0 3], [4 1; 2 3]}, {1, 1; 1, -1});
  %
  %   See also meptt.follow_paths, meptt.merge_paths.
  mark = libmeptt('mark');
  scope = onCleanup(@() libmeptt('release', mark));
  paths = libmeptt('path_count', meptt.internal.open_matrices('path_count', varargin));
end
