function text = version()
  % VERSION The version of the library, such as '0.3.0'.
  text = libmeptt('version');
end
