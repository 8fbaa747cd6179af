{$count / 0}
