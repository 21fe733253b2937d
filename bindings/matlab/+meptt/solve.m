function [result, solution] = solve(varargin)
  % SOLVE Eigenpairs of a multiparameter eigenvalue problem.
  %   RESULT = meptt.solve(A, B, NAME, VALUE, ...) finds tuples lambda and vectors x_i with
  %
  %       A{i} * x_i = (lambda(1) * B{i,1} + ... + lambda(m) * B{i,m}) * x_i,   i = 1..m.
  %
  %   meptt.solve(P, ...) takes a meptt.problem, which may be polynomial or rectangular, and
  %   meptt.solve([E1, E2], ...) takes differential equations from meptt.equation.
  %
  %   One of these options asks the question. The default is the 10 pairs nearest to 0.
  %       'target'       a number: the 'count' pairs whose selected parameter is nearest to it;
  %                      or a whole tuple
  %       'interval'     [lower, upper]: all pairs whose selected parameter lies there
  %       'region'       [re_min, re_max, im_min, im_max]: the same for a rectangle
  %       'all'          true: every finite eigenvalue
  %       'multi_index'  the one pair whose factors have these numbers of zeros
  %   Further options, which may also come in a struct:
  %       'parameter'    the selected parameter, 1 to m; by default the last
  %       'terms'        as for meptt.problem; also 'monomials'
  %       'progress'     f(step, found, seconds), called after each step; true stops the solve
  %       'warm_start'   the SOLUTION of a nearby problem
  %       'method', 'tolerance', 'threads', 'time_limit' and the rest of meptt.options()
  %
  %   RESULT is a struct of plain arrays, with the nearest pair first.
  %       values(k,:)           tuple k
  %       vectors{i}(:,k)       its unit vector for equation i; also left_vectors
  %       backward_errors(k)    its relative residual
  %       error_estimates(k,:)  the estimated absolute error of each parameter
  %       has_real_value(k)     every parameter is real within its error
  %       certified(k)          with 'certify': exactly one eigenvalue lies within those errors
  %       multiplicities(k)     algebraic; a tuple has one pair for each independent eigenvector
  %       multi_indices(k,:)    its numbers of zeros, if the method gives them
  %       singular              true if there are also curves of solutions
  %       status                'ok', 'fewer_found' or 'stopped'
  %       completeness          'searched' (no claim), 'counted' or 'exhaustive'
  %       method, reason        what ran, and the evidence for the completeness
  %       warning               empty, unless 'auto' has no claim, or the list may mislead
  %       statistics            counters and times
  %   For differential equations, see also the fields in meptt.equation.
  %
  %   [RESULT, SOLUTION] = meptt.solve(...) also keeps the answer inside the library, for
  %   'warm_start', meptt.derivative, meptt.eigenfunction and meptt.zero_counts. Clearing SOLUTION
  %   frees it. Unlike RESULT, it cannot be saved.
  %
  %   A short list, or such a search, gives the warning meptt:incomplete. Errors are
  %   meptt:argument, meptt:memory, meptt:unsuitable, meptt:numerical and meptt:internal.
  %
  %   Example: A{1} x = (lambda + mu) x and A{2} y = (lambda - mu) y
  %       result = meptt.solve({[1 2; 0 3], [4 1; 2 3]}, {1, 1; 1, -1}, 'count', 2, 'target', -3);
  %
  %   See also meptt.problem, meptt.equation, meptt.scan, meptt.refine.
  mark = libmeptt('mark');
  scope = onCleanup(@() libmeptt('release', mark));
  [described, given] = meptt.internal.split_arguments(varargin);
  [model, m, is_ode] = meptt.internal.open_model(described);
  settings = meptt.internal.open_options(given, m);
  if is_ode
    [modes, status] = libmeptt('ode_solve', model, settings);
    handle = libmeptt('modes_result', modes);
    result = meptt.internal.read_modes(modes, meptt.internal.read_result(handle, status));
  else
    modes = [];
    [handle, status] = libmeptt('solve', model, settings);
    result = meptt.internal.read_result(handle, status);
  end
  if nargout > 1
    solution = kept(handle, modes, m);
  end
  meptt.internal.warn_if_short(result);
end

function solution = kept(result, modes, m)
  handles = [result, modes];
  solution = struct('result', result, 'modes', modes, 'parameters', m, ...
                    'owner', onCleanup(@() libmeptt('destroy', handles)));
  libmeptt('keep', handles);
end
