foreach language : languages
  test('docs_' + language, find_program('fences.sh'), args: language, suite: 'docs', kwargs: script)
endforeach
