function result = read_result(handle, status)
  % Copies a result out of the library.
  persistent statistics
  if isempty(statistics)
    statistics = arrayfun(@(k) libmeptt('statistic_describe', k - 1), ...
                          1:libmeptt('statistic_count'), 'UniformOutput', false);
  end
  count = libmeptt('result_count', handle);
  m = libmeptt('result_parameters', handle);
  equations = libmeptt('result_equations', handle);
  right = cell(1, equations);
  left = right;
  for i = 1:equations
    n = libmeptt('result_size', handle, i - 1);
    right{i} = libmeptt('result_eigenvectors', handle, i - 1, 'RIGHT', [n, count]);
    left{i} = libmeptt('result_eigenvectors', handle, i - 1, 'LEFT', [n + m - equations, count]);
  end
  result.values = libmeptt('result_eigenvalues', handle, [m, count]).';
  result.vectors = right;
  result.left_vectors = left;
  result.backward_errors = libmeptt('result_backward_errors', handle, [count, 1]);
  result.error_estimates = libmeptt('result_error_estimates', handle, [m, count])';
  result.multiplicities = libmeptt('result_multiplicities', handle, [count, 1]);
  result.certified = libmeptt('result_certified_flags', handle, [count, 1]) == 1;
  result.has_real_value = libmeptt('result_real_value_flags', handle, [count, 1]) == 1;
  result.multi_indices = [];
  if libmeptt('result_has_multi_indices', handle)
    result.multi_indices = libmeptt('result_multi_indices', handle, [m, count])';
  end
  result.singular = libmeptt('result_is_singular', handle) == 1;
  endings = {'ok', 'fewer_found', 'stopped'};
  result.status = endings{status + 1};
  claims = {'searched', 'counted', 'exhaustive'};
  result.completeness = claims{libmeptt('result_completeness', handle) + 1};
  result.method = libmeptt('result_method', handle);
  result.reason = meptt.internal.message(libmeptt('result_reason', handle));
  result.warning = libmeptt('result_warning', handle);
  for name = statistics
    counters.(name{1}) = libmeptt('result_statistic', handle, name{1});
  end
  result.statistics = counters;
end
