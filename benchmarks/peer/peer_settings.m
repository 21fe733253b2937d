% How MultiParEig solves a case. The values are those of the demo that is named beside each.
%   routine, count, options  the function, the number of tuples asked of it, and its options
%   shift                    the origin of all parameters but the last, which makes each A regular
%   divide                   whether each equation is multiplied by the inverse of its shifted A
function plan = peer_settings(name)
  switch name
    case 'ellipsoid-0' % demo_ellipsoidwave_jd1
      plan = jacobi_davidson(20, [-5, 0], 'maxsteps', 100, 'reschange', 0);
    case 'ellipsoid-200' % demo_ellipsoidwave_jd2
      plan = jacobi_davidson(40, [-5, 0], 'reschange', 0);
    case 'baer' % demo_baer_jd1
      plan = jacobi_davidson(40, [0, 5]);
    case 'rand3' % demo_rand3_jd1
      plan = jacobi_davidson(50, [0, 0], 'maxsteps', 500, 'reschange', 0, 'delta', 1e-10, ...
                             'switcheps', 1e-6, 'refine', 3);
    case 'mathieu' % demo_mathieu
      plan = with_defaults('twopareigs', 100, -5);
    case 'gaussian2' % demo_twopareigs
      plan = with_defaults('twopareigs', 20, 0);
    case 'gaussian3-all' % demo_multipareig
      plan = with_defaults('multipareig', Inf, [0, 0]);
    otherwise
      error('no settings for the case %s', name);
  end
end

function plan = with_defaults(routine, count, shift)
  plan = struct('routine', routine, 'count', count, 'options', [], 'shift', shift, 'divide', false);
end

% Further arguments are names and values of options that differ from the common ones.
function plan = jacobi_davidson(count, shift, varargin)
  plan = with_defaults('threepareigs_jd', count, shift);
  plan.divide = true;
  plan.options = struct('extraction', 'mineta', 'target', [0, 0, 0], 'harmonic', 0, 'window', 0, ...
                        'minsize', 5, 'maxsize', 10, 'maxsteps', 1000, 'innersteps', -1, ...
                        'delta', 1e-8, 'switcheps', 1e-1, 'refine', 4, 'forcereal', 1, ...
                        'selcrit1', 1e-1, 'selcrit2', 1e-4, 'showinfo', 0);
  for k = 1:2:numel(varargin)
    plan.options.(varargin{k}) = varargin{k + 1};
  end
end
