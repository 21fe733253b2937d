function cases = test_drop_in()
  cases = localfunctions();
end

function A = generic(rows, columns, height, width)
  % Matrices without structure, the same in every run.
  A = cell(rows, columns);
  for k = 1:numel(A)
    A{k} = sin(k * reshape(1:height * width, height, width).^2 + k^2);
  end
end

function null_vectors(A, weights, right, left)
  % Column p of right{i} and left{i} are unit null vectors of sum_l weights(p,l) A{i,l}.
  for i = 1:size(A, 1)
    for p = 1:size(weights, 1)
      W = sum(cat(3, A{i, :}) .* reshape(weights(p, :), 1, 1, []), 3) / norm(weights(p, :));
      near([norm(W * right{i}(:, p)), norm(right{i}(:, p))], [0, 1]);
      if nargin > 3
        near([norm(W' * left{i}(:, p)), norm(left{i}(:, p))], [0, 1]);
      end
    end
  end
end

function check_twopareig()
  A = generic(2, 3, 3, 3);
  list = A';
  [lambda, mu, XR, YR, XL, YL] = twopareig(list{:}, struct('refine', 0, 'solver', 'schur'));
  delta = @(j, l) kron(A{1, j}, A{2, l}) - kron(A{1, l}, A{2, j});
  same_rows(lambda, eig(delta(1, 3), delta(2, 3)), 1e-8);
  null_vectors(A, [-ones(9, 1), lambda, mu], {XR, YR}, {XL, YL});

  all_mu = sort(abs(eig(delta(2, 1), delta(2, 3))));
  [lambda, mu, X, Y, flag] = twopareigs(list{:}, 4);
  near([abs(mu); flag], [all_mu(1:4); 0], 1e-9);
  null_vectors(A, [-ones(4, 1), lambda, mu], {X, Y});
  near(size(twopareigs(list{:})), [6, 1]);
end

function check_twopareigs_beyond_all()
  list = {[1 2; 0 3], eye(2), eye(2), [4 1; 2 3], eye(2), -eye(2)};
  [~, mu, ~, ~, flag] = twopareigs(list{:}, 5);
  near([abs(mu); flag], [0.5; 0.5; 1; 2; 0]);
  % Two of the four eigenvalues are infinite.
  list(2:3) = {diag([1 0])};
  state = warning('off', 'meptt:incomplete');
  restore = onCleanup(@() warning(state));
  [~, mu, ~, ~, flag] = twopareigs(list{:}, 5);
  near([mu; flag], [-0.5; -2; 0]);
end

function check_threepareig()
  A = generic(3, 4, 2, 2);
  list = A';
  [X, Y] = deal(cell(1, 3));
  [lambda, mu, eta, X{:}, Y{:}] = threepareig(list{:});
  null_vectors(A, [-ones(8, 1), lambda, mu, eta], X, Y);
  near(numel(unique(lambda)), 8);
  same_rows(multipareig(A), [lambda, mu, eta]);

  all_eta = sort(abs(eta));
  [lambda, mu, eta, X{:}] = threepareigs(list{:}, 3, struct('usesparse', 0));
  near(abs(eta), all_eta(1:3), 1e-9);
  null_vectors(A, [-ones(3, 1), lambda, mu, eta], X);
end

function check_multipareig()
  A = [generic(1, 3, 2, 2); generic(1, 3, 3, 3)];
  A{1} = A{1} + 1i;
  [lambda, X, Y] = multipareig(A);
  near([size(lambda), size(X), size(Y)], [6, 2, 6, 2, 6, 2]);
  null_vectors(A, [-ones(6, 1), lambda], {[X{:, 1}], [X{:, 2}]}, {[Y{:, 1}], [Y{:, 2}]});
  [~, X] = multipareig(A, struct('novectors', 1));
  assert(isempty(X) && isa(multipareig(A, struct('fp_type', 'single')), 'single'));
end

function check_multiple_values()
  near(multipareig({[3 1; 0 3], eye(2)}), [3; 3]);
  near(multipareig({[3 1 0; 0 3 0; 0 0 3], eye(3)}), [3; 3; 3]);
  [lambda, mu, X] = twopareig([3 1; 0 3], eye(2), zeros(2), diag([1 2]), zeros(2), eye(2));
  same_rows([lambda, mu], [3 1; 3 1; 3 2; 3 2]);
  near(X, [1 1 1 1; 0 0 0 0], 1e-7);
end

function check_quad_twopareig()
  [lambda, mu] = quad_twopareig(-5, 0, 0, 1, 0, 1, -2, 0, 0, 0, 1, 0);
  same_rows([lambda, mu], [-2 -1; -1 -2; 1 2; 2 1]);
  A = generic(2, 6, 2, 2);
  list = A';
  [lambda, mu, XR, YR, XL, YL] = quad_twopareig(list{:});
  null_vectors(A, [ones(16, 1), lambda, mu, lambda.^2, lambda .* mu, mu.^2], {XR, YR}, {XL, YL});
end

function check_rect_multipareig()
  A = generic(1, 3, 4, 3);
  [lambda, X] = rect_multipareig(A');
  null_vectors(A, [ones(6, 1), lambda], {X});
end

function check_singgep()
  % The values 2 and 3, an infinite one, and a singular block of size 1 x 2.
  A = blkdiag(2, 3, 1, [0 1]);
  B = blkdiag(1, 1, 0, [1 0]);
  P = generic(1, 1, 4, 4);
  Q = generic(1, 1, 5, 5);
  [lambda, nrank] = singgep(P{1} * A * Q{1}, P{1} * B * Q{1});
  same_rows(lambda, [2; 3]);
  near(nrank, 4);
  same_rows(singgep(A', B', struct('nrank', 4, 'method', 'augment')), [2; 3]);
  raises('meptt:unsupported', 'nrank', @() singgep(A, B, struct('nrank', 3)));
end

function check_singgep_with_negligible_entries()
  A = diag([1 2 1e-17]);
  B = diag([1 1 3e-17]);
  % Alone, in a rectangular pencil, and beside an infinite eigenvalue.
  pencils = {A, B, 2; [A, zeros(3, 1)], [B, zeros(3, 1)], 2; blkdiag(A, 1), blkdiag(B, 0), 3};
  for k = 1:size(pencils, 1)
    [lambda, nrank] = singgep(pencils{k, 1:2});
    same_rows(lambda, [1; 2]);
    near(nrank, pencils{k, 3});
  end
  assert(isa(singgep(single(A), B), 'single'));
  [lambda, nrank] = singgep(diag([1 2 1e-12]), diag([1 1 4e-12]));
  same_rows(lambda, [0.25; 1; 2]);
  near(nrank, 3);
end

function with_outputs(count, f, varargin)
  outputs = cell(1, count);
  [outputs{:}] = f(varargin{:});
end

function check_refusals()
  raises('meptt:unsupported', 'report', @() with_outputs(4, @multipareig, {1, 1}));
  raises('meptt:unsupported', 'report', @() with_outputs(7, @twopareig, 1, 1, 0, 1, 0, 1));
  raises('meptt:unsupported', 'output Z', @() with_outputs(3, @singgep, 1, 1));
  raises('meptt:unsupported', 'fp_type', @() multipareig({1, 1}, struct('fp_type', 'mp')));
  raises('meptt:argument', 'twopareig: .*C2', @() twopareig(1, 1, 0, 1, 0, NaN));
  raises('meptt:argument', 'k x \(k\+1\)', @() multipareig({1, 1, 1}));
end
