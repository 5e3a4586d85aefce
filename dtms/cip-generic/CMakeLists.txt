fieldframe_own_dtm(cip-generic SOURCES generic_dtm.cpp parameter_survey.cpp standard_objects.cpp)
