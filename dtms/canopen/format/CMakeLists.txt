fieldframe_format(canopen-format dictionary fdcml)
