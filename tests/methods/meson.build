foreach method : ['dense', 'index', 'neighbours', 'paths', 'sweep']
  subdir(method)
endforeach
