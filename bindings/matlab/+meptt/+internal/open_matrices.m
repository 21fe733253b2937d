function [problem, m, given] = open_matrices(name, arguments_given)
  % The problem and the options of a function that takes no differential equations.
  [described, given] = meptt.internal.split_arguments(arguments_given);
  [problem, m, is_ode] = meptt.internal.open_model(described);
  if is_ode
    error('meptt:argument', 'meptt.%s takes matrices; see meptt.discretize', name);
  end
end
