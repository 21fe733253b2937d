function found = scan(f, values, varargin)
  % SCAN One question at many values of a physical parameter, with the modes joined into branches.
  %   FOUND = meptt.scan(F, VALUES, NAME, VALUE, ...) asks the question of meptt.solve about
  %   F(value), which is a meptt.problem or an array of meptt.equation, at each of the VALUES. Each
  %   mode is followed by its vectors. 'time_limit' spans the scan, and 'progress' is called after
  %   each point. With 'slopes' or 'events', F is also called between the VALUES.
  %
  %   FOUND is a struct.
  %       values(p)        the value at point p
  %       branches(p,b,j)  parameter j on branch b, or NaN where the branch is absent
  %       slopes(p,b,j)    its derivative by the value, with 'slopes' or 'events'; otherwise empty
  %       pairs(p,b)       the branch's pair in that point's result, or 0
  %       results{p}       the result of meptt.solve, with its own status and completeness. At a
  %                        point that failed, the status is 'failed', and there are only the
  %                        error's identifier and message.
  %       status           'ok'; 'fewer_found' if a point failed or has that status; or 'stopped'
  %       events(e)        with 'events', in the order of the scan: the value .at which the selected
  %                        parameter does something, the tuple .value, its .branches, and the .kind:
  %                        'extremum', 'merge' (in a defective value), 'zero_real' or 'zero_imag'
  %       warning          empty, unless a slope or an event was lost, or a point has a warning
  %
  %   An error in F at the first value is raised; later, it fails that point alone. An error in a
  %   coefficient or in 'progress' ends the scan. Any status but 'ok' gives the warning
  %   meptt:incomplete.
  %
  %   Example: two lines that cross
  %       found = meptt.scan(@(t) meptt.problem([t 0; 0 -t], 1), -3:2:3, 'count', 2);
  %       disp([found.values, found.branches(:, :, 1)]);
  %
  %   See also meptt.solve, meptt.problem, meptt.equation.
  if nargin < 2 || ~isa(f, 'function_handle') || isempty(values)
    error('meptt:argument', 'meptt.scan needs a function handle and at least one value');
  end
  values = meptt.internal.numbers(values, numel(values), 'values', 'real')';
  mark = libmeptt('mark');
  scope = onCleanup(@() libmeptt('release', mark));
  [first.handle, first.m, first.is_ode] = meptt.internal.open_model(f(values(1)));
  settings = meptt.internal.open_options(meptt.internal.option_pairs(varargin), first.m);
  failures = containers.Map('KeyType', 'double', 'ValueType', 'any');
  % The gateway's copy of the callback takes the next number.
  later = libmeptt('mark') + 1;
  source = @(point, value) model_at(point, value, f, first, later, failures);
  scanners = {'scan_problems', 'scan_odes'};
  [handle, status] = libmeptt(scanners{first.is_ode + 1}, values, numel(values), source, settings);

  endings = {'ok', 'fewer_found', 'stopped'};
  found.values = values;
  found.branches = read_branches(handle, 'scan_branch_values', numel(values), first.m);
  found.pairs = read_pairs(handle, numel(values));
  found.results = arrayfun(@(point) read_point(handle, point, failures), (1:numel(values))', ...
                           'UniformOutput', false);
  found.status = endings{status + 1};
  found.slopes = [];
  if libmeptt('scan_has_slopes', handle)
    found.slopes = read_branches(handle, 'scan_branch_slopes', numel(values), first.m);
  end
  found.events = read_events(handle, first.m);
  found.warning = libmeptt('scan_warning', handle);
  if ~isempty(found.warning)
    warning('meptt:incomplete', '%s', found.warning);
  end
  if status ~= 0
    warn_of_first(found);
  end
end

function [handle, fatal] = model_at(point, value, f, first, later, failures)
  fatal = [];
  handle = first.handle;
  if point == 0
    return
  end
  libmeptt('release', later);
  try
    [handle, m, is_ode] = meptt.internal.open_model(f(value));
    if m ~= first.m || is_ode ~= first.is_ode
      error('meptt:argument', 'the problem must be of the first one''s kind, with m = %d', first.m);
    end
  catch failure
    failures(point + 1) = failed(failure);
    handle = 0;
  end
end

function result = failed(failure)
  result = struct('status', 'failed', 'identifier', failure.identifier, 'message', failure.message);
end

function result = read_point(scanned, point, failures)
  try
    [handle, status] = libmeptt('scan_result', scanned, point - 1);
  catch failure
    result = failed(failure);
    if isKey(failures, point)
      result = failures(point);
    end
    return
  end
  result = meptt.internal.read_result(handle, status);
  libmeptt('destroy', handle);
end

function events = read_events(scanned, m)
  kinds = {'extremum', 'merge', 'zero_real', 'zero_imag'};
  events = struct('kind', {}, 'at', {}, 'value', {}, 'branches', {});
  for e = 1:libmeptt('scan_event_count', scanned)
    [kind, at, count] = libmeptt('scan_event', scanned, e - 1);
    events(e) = struct('kind', kinds{kind + 1}, 'at', at, ...
                       'value', libmeptt('scan_event_value', scanned, e - 1, [1, m]), ...
                       'branches', libmeptt('scan_event_branches', scanned, e - 1, [1, count]) + 1);
  end
end

function pairs = read_pairs(scanned, points)
  pairs = zeros(points, libmeptt('scan_branch_count', scanned));
  for b = 1:size(pairs, 2)
    pairs(:, b) = libmeptt('scan_branch_pairs', scanned, b - 1, [points, 1]) + 1;
  end
end

function branches = read_branches(scanned, getter, points, m)
  count = libmeptt('scan_branch_count', scanned);
  columns = cell(count, m);
  for b = 1:count
    for j = 1:m
      columns{b, j} = libmeptt(getter, scanned, b - 1, j - 1, [points, 1]);
    end
  end
  branches = reshape([columns{:}], points, count, m);
  % A gap is NaN in both parts, so that a plot of either breaks there; real branches stay real.
  if ~any(imag(branches(~isnan(branches))))
    branches = real(branches);
  end
end

function warn_of_first(found)
  points = find(cellfun(@(result) ~strcmp(result.status, 'ok'), found.results));
  if isempty(points)
    return
  end
  result = found.results{points(1)};
  if strcmp(result.status, 'failed')
    result.reason = result.message;
  end
  warning('meptt:incomplete', '%d of %d points are incomplete; the first is point %d (%s): %s', ...
          numel(points), numel(found.values), points(1), result.status, result.reason);
end
