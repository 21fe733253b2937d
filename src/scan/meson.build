sources += files(
  'assignment.cpp',
  'calling_thread.cpp',
  'events.cpp',
  'matching.cpp',
  'meeting.cpp',
  'merges.cpp',
  'rates.cpp',
  'scan.cpp',
  'sign_changes.cpp',
  'tracer.cpp',
)
