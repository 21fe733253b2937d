foreach method : ['dense', 'index', 'neighbours', 'sweep']
  subdir(method)
endforeach
