% Ignores a bare "warning on". The toolbox calls it in its inner loops, and under Octave it would
% enable style warnings that MATLAB does not have, whose printing would count as the peer's time.
function varargout = warning(varargin)
  if nargin ~= 1 || ~strcmp(varargin{1}, 'on')
    [varargout{1:nargout}] = builtin('warning', varargin{:});
  end
end
