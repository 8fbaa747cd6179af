{foreach [$nothing, true, 0, 12.5, '', "two\nlines", $name, $markup] as $value}
{$value|upper} {$value|capitalize} {$value|cat:""|truncate:5} {$value|wordwrap:3:'|':true} {$value|spacify} {$value|indent}
{$value|strip} {$value|count_words} {$value|replace:'a':'b'} {$value|escape:'hexentity'} {$value|debug_print_var}
{/foreach}
