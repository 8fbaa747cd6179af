{no_such_tag}
