fieldframe_format(powerlink-format dictionary)
