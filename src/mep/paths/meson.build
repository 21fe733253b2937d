sources += files('endgame.cpp', 'homotopy.cpp', 'slice.cpp', 'stepper.cpp', 'tracker.cpp')
