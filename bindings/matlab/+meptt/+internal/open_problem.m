function [handle, m] = open_problem(A, B, monomials)
  % Checks the matrices, and copies them into the library.
  if isstruct(monomials)
    monomials = num2cell(monomials);
  elseif isa(monomials, 'function_handle')
    monomials = {monomials};
  end
  if iscell(monomials)
    monomials = monomials(:);
  end
  [matrices, m] = gathered(A, B, size(monomials, 1));
  count = size(matrices, 1);
  heights = cellfun('size', matrices, 1);
  widths = cellfun('size', matrices, 2);
  has_size = heights .* widths > 1;
  rows = max([heights .* has_size, ones(count, 1)], [], 2);
  columns = rows - (m - count);
  [i, l] = find(has_size & (heights ~= rows | widths ~= columns), 1);
  if ~isempty(i)
    error('meptt:argument', '%s is %d x %d, but the matrices of equation %d must be %d x %d', ...
          label(i, l), heights(i, l), widths(i, l), i, rows(i), columns(i));
  end
  if m > count
    handle = libmeptt('problem_create_rectangular', m, columns);
  else
    handle = libmeptt('problem_create', m, columns);
  end
  if iscell(monomials)
    meptt.internal.add_terms(handle, monomials, m);
  elseif ~isempty(monomials)
    add_monomials(handle, monomials, m);
  end

  % The interpreter is slow, so the usual kind of matrix takes the shortest way.
  large = 300;
  is_plain = heights == rows & widths == columns & rows < large & ...
             cellfun('isclass', matrices, 'double') & cellfun('isreal', matrices) & ...
             ~cellfun(@issparse, matrices);
  for i = 1:count
    n = rows(i);
    for l = 1:size(matrices, 2)
      if is_plain(i, l)
        libmeptt('problem_set_matrix', handle, i - 1, l - 2, 'COL_MAJOR', matrices{i, l}, n);
      else
        set_any(handle, i, l, matrices{i, l}, n, columns(i), n >= large);
      end
    end
  end
end

function [matrices, m] = gathered(A, B, monomials)
  % Row i holds A{i} and B{i,:}.
  if ~iscell(A)
    A = {A};
  end
  if ~iscell(B)
    B = {B};
  end
  count = numel(A);
  if count == 0
    error('meptt:argument', 'A is empty; a problem needs at least one equation');
  elseif count == 1
    B = reshape(B, 1, []);
  end
  m = count;
  hint = '';
  if count == 1
    extra = max(cellfun('size', [A, B], 1) - cellfun('size', [A, B], 2));
    if extra > 0
      m = 1 + extra;
      hint = sprintf('; the matrices have %d more rows than columns, so m is %d', extra, m);
      if numel(B) > monomials && numel(B) < m + monomials
        hint = [hint, '. If m is less, the equation has more rows than a rectangular problem has'];
      end
    end
  end
  if ~ismatrix(B) || size(B, 1) ~= count || size(B, 2) ~= m + monomials
    error('meptt:argument', 'B is a %d x %d cell, but it must be %d x %d%s', ...
          size(B, 1), size(B, 2), count, m + monomials, hint);
  end
  matrices = [A(:), B];
  [i, l] = find(~(cellfun(@isnumeric, matrices) | cellfun('islogical', matrices)) | ...
                cellfun('ndims', matrices) > 2, 1);
  if ~isempty(i)
    error('meptt:argument', '%s must be a matrix of numbers', label(i, l));
  end
end

function name = label(i, l)
  if l == 1
    name = sprintf('A{%d}', i);
  else
    name = sprintf('B{%d,%d}', i, l - 1);
  end
end

function add_monomials(handle, monomials, m)
  for k = 1:size(monomials, 1)
    name = sprintf('row %d of monomials', k);
    exponents = meptt.internal.numbers(monomials(k, :), m, name, 'whole');
    if any(exponents < 0)
      error('meptt:argument', '%s has a negative exponent', name);
    elseif sum(exponents) <= 1 || any(all(monomials(1:k - 1, :) == exponents, 2))
      error('meptt:argument', '%s is repeated: the problem has that term already', name);
    end
    libmeptt('problem_add_monomial', handle, exponents);
  end
end

function set_any(handle, i, l, matrix, rows, columns, is_large)
  matrix = double(matrix);
  if isempty(matrix) || isscalar(matrix) && matrix == 0
    matrix = [];
  elseif isscalar(matrix) && rows ~= columns
    error('meptt:argument', '%s is a number, but a rectangular equation has no identity', ...
          label(i, l));
  elseif isscalar(matrix)
    matrix = sparse(1:rows, 1:rows, full(matrix));
  elseif is_large && ~issparse(matrix) && isdiag(matrix)
    % Octave stores eye(n) and diag(d) compactly, but would hand them to the gateway in full.
    matrix = sparse(matrix);
  end
  suffixes = {'_complex', ''};
  suffix = suffixes{isreal(matrix) + 1};
  if issparse(matrix)
    [indices, ~, values] = find(matrix);
    starts = cumsum([1, full(sum(matrix ~= 0, 1))]);
    libmeptt(['problem_set_matrix_sparse', suffix], handle, i - 1, l - 2, 'COL_MAJOR', 1, ...
             starts, indices, values);
  else
    libmeptt(['problem_set_matrix', suffix], handle, i - 1, l - 2, 'COL_MAJOR', matrix, rows);
  end
end
