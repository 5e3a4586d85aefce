fieldframe_format(pnet-format)
