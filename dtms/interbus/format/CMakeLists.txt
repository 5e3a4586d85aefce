fieldframe_format(interbus-format fdcml)
