function described = term(kind, inputs, options)
  % A function of one parameter, with the inputs of the C function that adds it.
  [parameter, given] = meptt.internal.take_option(meptt.internal.option_pairs(options), ...
                                                  'parameter');
  if ~isempty(given)
    error('meptt:argument', 'meptt.%s_term has no option ''%s''', kind, given{1, 1});
  end
  described = struct('kind', kind, 'inputs', {inputs}, 'parameter', {parameter});
end
