fieldframe_format(eds-format comm-cip)
