{$sentence|truncate:20} {$sentence|upper} {$sentence|capitalize} {$sentence|replace:"fox":"cat"|wordwrap:16}
{$sentence|count_words} {$markup|strip_tags} {$price|string_format:"%.1f"} {$name|cat:"!":"?"|spacify} {$name|regex_replace:"/[ao]/":"_"}
