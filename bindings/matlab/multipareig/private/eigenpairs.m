function [values, right, left, result] = eigenpairs(call, matrices, opts, wants_vectors, question)
  % Solves the problem whose equations are the rows of `matrices`, in MultiParEig's conventions.
  % Errors name the function call.name, and the matrix in row i and column l call.label(i, l).
  find_package();
  type = result_type(call.name, matrices, opts);
  try
    result = meptt.solve(matrices(:, 1), matrices(:, 2:size(matrices, 2)), question{:});
  catch failure
    error(struct('identifier', failure.identifier, ...
                 'message', [call.name, ': ', relabelled(failure.message, call.label)]));
  end
  pairs = with_multiplicities(result);
  if strcmp(question{1}, 'count')
    pairs = pairs(1:min(numel(pairs), question{2}));
  end
  values = cast(result.values(pairs, :), type);
  right = cell(size(result.vectors));
  left = right;
  if wants_vectors && ~(isfield(opts, 'novectors') && opts.novectors)
    for i = 1:numel(right)
      right{i} = cast(result.vectors{i}(:, pairs), type);
      left{i} = cast(result.left_vectors{i}(:, pairs), type);
    end
  end
end

function find_package()
  % This folder alone on the path is enough, since the package is installed in the one above it.
  if exist('libmeptt', 'file') ~= 3
    addpath(fileparts(fileparts(fileparts(mfilename('fullpath')))), '-end');
    if exist('libmeptt', 'file') ~= 3
      error('meptt:internal', ['the MEX file libmeptt is not on the path; use the folder ', ...
                               'meptt/matlab/multipareig that "meson install" makes']);
    end
  end
end

function type = result_type(name, matrices, opts)
  % The work is always done in double precision.
  type = 'double';
  if ~isstruct(opts) && ~isempty(opts)
    error('meptt:argument', '%s: opts must be a struct', name);
  elseif isfield(opts, 'fp_type') && ~isempty(opts.fp_type)
    type = opts.fp_type;
  elseif any(cellfun('isclass', matrices(:), 'single'))
    type = 'single';
  end
  if ~any(strcmp(type, {'double', 'single'})) || any(cellfun(@isobject, matrices(:)))
    error('meptt:unsupported', ['%s: the option fp_type, and the class of the matrices, must ', ...
                                'be double or single; libmeptt has no higher precision'], name);
  end
end

function message = relabelled(message, label)
  for name = regexp(message, 'A\{\d+\}|B\{\d+,\d+\}', 'match')
    place = [str2double(regexp(name{1}, '\d+', 'match')), 0];
    message = strrep(message, name{1}, label(place(1), place(2) + 1));
  end
end

function pairs = with_multiplicities(result)
  % The library gives a tuple once for each eigenvector. MultiParEig repeats a defective one up to
  % its algebraic multiplicity, and scripts rely on the number of rows.
  repeats = ones(size(result.multiplicities));
  open = result.multiplicities > 1;
  % An exhaustive list gives all copies the very same tuple.
  errors = result.error_estimates * ~strcmp(result.completeness, 'exhaustive');
  while any(open)
    first = find(open, 1);
    copies = open & result.multiplicities == result.multiplicities(first) & ...
             ~any(abs(result.values - result.values(first, :)) > errors + errors(first, :), 2);
    repeats(find(copies, 1, 'last')) = 1 + max(result.multiplicities(first) - nnz(copies), 0);
    open(copies) = false;
  end
  pairs = (1:numel(repeats))';
  if any(repeats > 1)
    pairs = reshape(repelem(pairs, repeats), [], 1);
  end
end
