fieldframe_format(cclink-format)
