function cases = test_matrices()
  cases = localfunctions();
end

function [A, B, tuples] = separable()
  % Each tuple is ((a + b) / 2, (a - b) / 2) for eigenvalues a and b; here by ascending mu.
  A = {[1 2 4; 0 3 5; 0 0 7], [4 1; 2 3]};
  B = {1, 1; 1, -1};
  [a, b] = ndgrid([1 3 7], [2 5]);
  tuples = sortrows([a(:) + b(:), a(:) - b(:)] / 2, 2);
end

function check_values_and_vectors()
  [A, B, tuples] = separable();
  result = meptt.solve(A, B, 'count', 6, 'target', -100);
  near(result.values, tuples);
  assert(isreal(result.values) && strcmp(result.status, 'ok') && ~result.singular);
  assert(~strcmp(result.completeness, 'searched') && result.statistics.pairs_found >= 6);
  near(result.backward_errors, zeros(6, 1), 1e-13);
  near(result.error_estimates, zeros(6, 2), 1e-9);
  for i = 1:2
    shifts = (tuples * [B{i, :}]')';
    X = result.vectors{i};
    Y = result.left_vectors{i};
    near(A{i} * X, X .* shifts);
    near(A{i}' * Y, Y .* shifts);
    near(sum([X, Y].^2), ones(1, 12));
  end
end

function check_kinds_of_matrix()
  [A, B, tuples] = separable();
  for kind = {@sparse, @single, @int16, @(M) complex(M), @(M) complex(sparse(M))}
    near(values_of(meptt.solve({kind{1}(A{1}), A{2}}, B, 'count', 6, 'target', -100)), tuples);
  end
  identities = {eye(3), speye(3); logical(eye(2)), -1};
  near(values_of(meptt.solve(A', identities, 'count', 6, 'target', -100)), tuples);
  turned = {1i * A{1}, sparse(1i * A{2})};
  near(values_of(meptt.solve(turned, B, 'count', 6, 'target', -100i)), 1i * tuples);
  near(values_of(meptt.solve(A, {1, 0; [], 1}, 'count', 1, 'target', [7, 2])), [7, 2]);
  near(values_of(meptt.solve(A, {1, sparse(3, 3); 0, 1}, 'count', 1, 'target', [7, 2])), [7, 2]);
  near(values_of(meptt.solve(A{2}, 2, 'count', 1)), 1);
end

function check_a_large_sparse_matrix()
  n = 2000;
  T = spdiags(ones(n, 1) * [-1 2 -1], -1:1, n, n);
  near(values_of(meptt.solve(T, eye(n), 'count', 2)), 4 * sin((1:2)' * pi / (2 * n + 2)).^2);
end

function check_a_complex_pair()
  turn = [0 -4; 1 0];
  result = meptt.solve({[1 2; 0 3], turn}, {1, 1; 1, -1}, 'count', 1, 'target', 1i);
  near(result.values, [0.5 - 1i, 0.5 + 1i]);
  near(turn * result.vectors{2}, -2i * result.vectors{2});
  near(result.left_vectors{2}' * turn, -2i * result.left_vectors{2}');
end

function check_questions()
  [A, B, tuples] = separable();
  P = meptt.problem(A, B);
  assert(strcmp(quietly(@() meptt.solve(P)).status, 'fewer_found'));
  near(values_of(meptt.solve(P, 'interval', [-1.5, 0.75])), tuples(2:4, :));
  near(values_of(meptt.solve(P, 'region', [-1.5, 0.75, -1, Inf])), tuples(2:4, :));
  near(values_of(meptt.solve(P, 'interval', [50, 60])), zeros(0, 2));
  near(values_of(meptt.solve(P, struct('count', 1, 'target', [5.9, 0]))), tuples(5, :));
  everything = meptt.solve(P, 'all', true);
  same_rows(everything.values, tuples);
  assert(strcmp(everything.completeness, 'exhaustive'));
  one = meptt.solve({diag([1 3 7]), [2 1; 1 2]}, {1, 0; 0, 1}, 'multi_index', [1, 1]);
  near(one.multi_indices, [1, 1]);
  near(one.values(1), 3);
end

function check_warm_starts_and_guesses()
  [A, B, tuples] = separable();
  [first, solution] = meptt.solve(A, B, 'count', 1, 'parameter', 1, 'method', 'dense');
  near(first.values, tuples(3, :));
  assert(strcmp(first.method, 'dense'));
  moved = meptt.solve({A{1}, A{2} + 0.1 * eye(2)}, B, 'count', 1, 'parameter', 1, ...
                      'warm_start', solution);
  near(moved.values, tuples(3, :) + [0.05, -0.05]);
  raises('meptt:argument', 'second output', @() meptt.solve(A, B, 'warm_start', first));
  near(values_of(meptt.refine(A, B, 'value', [4.4, 2.6])), tuples(6, :));
  near(values_of(meptt.refine(A, B, 'vectors', {[1 0.01 0], [1 1.01]})), tuples(1, :));
end

function check_multiplicities_and_curves()
  jordan = meptt.solve([3 1; 0 3], 1, 'all', true);
  near([jordan.values, jordan.multiplicities], [3, 2]);
  singular = meptt.solve([2 0; 0 0], [1 0; 0 0], 'all', true);
  near([singular.values, singular.singular], [2, 1]);
end

function check_polynomials()
  % 5 = lambda^2 + mu^2 and 2 = lambda mu
  [A, B] = deal({5, 2}, {0, 0, 1, 1, 0; 0, 0, 0, 0, 1});
  P = meptt.problem(A, B, 'monomials', [2 0; 0 2; 1 1]);
  same_rows(values_of(meptt.solve(P, 'all', true)), [-2 -1; -1 -2; 1 2; 2 1]);
  near(values_of(meptt.refine(A, B, 'monomials', P.monomials, 'value', [1.1, 2.1])), [1, 2]);
  for wrong = [2 0; 0 1; -1 3; 0.5 2]'
    raises('meptt:argument', 'row 3 of monomials', ...
           @() meptt.solve(A, B, 'monomials', [2 0; 0 2; wrong']));
  end
  raises('meptt:argument', 'must be 2 x 2', @() meptt.solve(A, B));
end

function check_a_rectangular_problem()
  % W = [1 - lambda, 0; 2 - mu, 4 - lambda; 0, 5 - mu]
  [a, b, c] = deal([1 0; 2 4; 0 5], [1 0; 0 1; 0 0], [0 0; 1 0; 0 1]);
  result = meptt.solve(a, {sparse(b), c}, 'all', true);
  same_rows(result.values, [1 2; 1 5; 4 5]);
  for k = 1:3
    W = a - result.values(k, 1) * b - result.values(k, 2) * c;
    near(W * result.vectors{1}(:, k), zeros(3, 1));
    near(result.left_vectors{1}(:, k)' * W, zeros(1, 2));
  end
  raises('meptt:argument', 'm is 2', @() meptt.solve(a, b));
  raises('meptt:argument', 'no identity', @() meptt.solve(a, {b, 1}));
end

function ignore(varargin)
end

function check_progress()
  [A, B] = separable();
  assert(strcmp(quietly(@() meptt.solve(A, B, 'progress', @(varargin) true)).status, 'stopped'));
  unstopped = meptt.solve(A, B, 'count', 1, 'progress', @ignore);
  assert(strcmp(unstopped.status, 'ok'));
  raises('my:own', 'bad', @() meptt.solve(A, B, 'progress', @(varargin) error('my:own', 'bad')));
  nested = @(varargin) values_of(meptt.solve(3, 1, 'count', 1)) ~= 3;
  near(values_of(meptt.solve(A, B, 'count', 1, 'target', -3, 'progress', nested)), [3, -2]);
end

function check_errors()
  [A, B] = separable();
  refuses = @(pattern, varargin) raises('meptt:argument', pattern, @() meptt.solve(varargin{:}));
  refuses('count', A, B, 'cuont', 3);
  refuses('count', A, B, 'count', 2.5);
  refuses('no value', A, B, 'count');
  refuses('A\{2\}.*NaN', {A{1}, NaN * A{2}}, B);
  refuses('B\{2,1\}', A, {1, 1; [1 Inf; 0 1], 1});
  refuses('B\{1,2\} is 2 x 2', A, {1, A{2}; 1, 1});
  refuses('B is a 1 x 2 cell', A, {1, 1});
  refuses('B\{1,1\} must be a matrix', A, {'I', 1; 1, 1});
  refuses('1 to 2', A, B, 'parameter', 0);
  refuses('only one', A, B, 'target', 1, 'interval', [0, 1]);
  refuses('give A and B', A);
  raises('meptt:argument', 'live handle', @() libmeptt('result_count', 1));
  options = meptt.options();
  assert(strcmp(options(1).name, 'count'));
  assert(~isempty(regexp(meptt.version(), '^\d+\.\d+\.\d+$', 'once')));
end

function check_shares_of_paths()
  [A, B, tuples] = separable();
  assert(meptt.path_count(A, B) == 6);
  ends = [meptt.follow_paths(A, B, 'paths', [1, 2]); meptt.follow_paths(A, B, 'paths', [3, 6])];
  near(sortrows(real(ends), 2), tuples);
  ends(2, :) = NaN;
  result = meptt.merge_paths(A, B, 'ends', ends, 'count', 6, 'target', -100, 'certify', true);
  near(result.values, tuples);
  assert(all(result.certified) && isempty(result.warning));
  assert(strcmp(result.completeness, 'exhaustive'));
  raises('meptt:argument', 'from 1 to 6', @() meptt.follow_paths(A, B, 'paths', [5, 7]));
  raises('meptt:argument', '6-by-2', @() meptt.merge_paths(A, B, 'ends', ends(2:6, :)));
end
