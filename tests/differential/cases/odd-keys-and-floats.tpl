{$table = ['' => 'blank', 1 => 'one']}
{$table[$nothing]} {if isset($table[$nothing])}set{/if} {$table[$nothing]|default:'none'} {$table[1.5]}
{$table[$nothing] = 'written'}{$made = [$nothing => 1]}{$made|count}
{$large = $price * 1000000000000 * 1000000000000 * 1000000000000}{$endless = $large}
{for $i = 1 to 4}{$endless = $endless * $endless}{/for}{$none = $endless - $endless}
{foreach $list as $item}
{$none} {if $none}true{/if} {if $endless - $endless}true{/if} {if !$none}false{/if} {(int) $large} {$large|string_format:'%d'} {$none|number_format}
{/foreach}
