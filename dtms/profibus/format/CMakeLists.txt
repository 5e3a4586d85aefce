fieldframe_format(profibus-format)
