fieldframe_format(worldfip-format)
