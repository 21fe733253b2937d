function cases = test_scans()
  cases = localfunctions();
end

function P = two_lines(t)
  if t == 100
    error('my:own', 'no model');
  end
  P = meptt.problem([t 0; 0 -t], 1);
end

function check_crossing_branches()
  t = linspace(-1, 1, 30)';
  found = meptt.scan(@two_lines, t, 'count', 2, 'target', -5, 'threads', 2);
  assert(strcmp(found.status, 'ok'));
  near(found.branches, [t, -t]);
  near(found.pairs([1, 30], 1), [1; 2]);
  assert(~any(cellfun(@(result) strcmp(result.completeness, 'searched'), found.results)));
end

function check_a_failing_point()
  found = quietly(@() meptt.scan(@two_lines, [1, 100, 3], 'count', 2));
  assert(strcmp(found.status, 'fewer_found') && strcmp(found.results{2}.identifier, 'my:own'));
  assert(isreal(found.branches) && isequal(isnan(found.branches(:, 1)), [false; true; false]));
  raises('my:own', 'no model', @() meptt.scan(@two_lines, [100, 1]));
  raises('meptt:argument', 'expected a meptt.problem', @() meptt.scan(@(t) t, 1:3));
end

function check_a_stopped_scan()
  found = quietly(@() meptt.scan(@two_lines, 1:4, 'count', 2, 'progress', @(step, ~, ~) step == 2));
  assert(isequal(cellfun(@(result) result.status, found.results', 'UniformOutput', false), ...
                 {'ok', 'ok', 'stopped', 'stopped'}));
end

function check_a_scan_of_equations()
  found = meptt.scan(@(width) meptt.equation([0, width], 's', @(t) -1), 1:3, 'count', 2);
  near(found.branches, (pi * [1, 2] ./ (1:3)').^2, 1e-8);
end

function check_slopes_and_events()
  found = meptt.scan(@(t) meptt.problem([0 1; t 0], 1), [-1, 0.25, 1], 'count', 2, 'events', true);
  near(found.slopes, 0.5 ./ found.branches);
  assert(numel(found.events) == 1 && strcmp(found.events.kind, 'merge'));
  assert(abs(found.events.at) < 1e-14 && isequal(found.events.branches, [1, 2]));
end

function check_real_values_and_derivatives()
  result = meptt.solve([2 1i; 0 3i], 1, 'all', true);
  assert(isequal(result.has_real_value, [true; false]));
  [~, solution] = meptt.solve([2 1i; 0 3i], 1, 'all', true, 'real_only', true);
  near(meptt.derivative(solution, [5 0; 0 0], 1), 5 - 2);
  raises('meptt:argument', 'second output', @() meptt.derivative(result, [5 0; 0 0], 1));
end
