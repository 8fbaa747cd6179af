--TEST--
Smarty 2's variables, arithmetic, strings and modifiers
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/language.inc';

$smarty = smarty_2();
put('configs/site.conf', "title = Hello\n");
$smarty->config_load('site.conf');
render_each($smarty, <<<'TPL'
{$n} { $s } {$list[1]} {$list.2} {$map.$key} {$map[$key]} {$rows[0].id} {$list[$map.x]}
{$missing}{$map.z}{$missing.a}
{$widget->name} {$widget->sizes[1]} {$widget->join($n, 'a b', word, 1.5, true, null, "<$s>")}
{assign var=p value=name}{$widget->$p} {$widget->join($n+1)} {$widget->join(-2)}
{$n+1} {$n*2-$map.y} {$n/2} {$n%4} {$n*-1} {$n**2} {$n+1|string_format:"%03d"} {$n + 1} {$n ?? 2}
{$n++}{$n}{$n--}{$n}
{1} {-1.50} {010} {'a\'b\n'} {"a\tb\$s"} {""}
{"$s $list[1] $map.x `$map.x` `$n+1` `$widget->name` `$s {$s"}
{assign var=copy value="$list"}{$copy[2]} {assign var=both value="$n$n"}{$both}
{#title#} {#title#|upper} {$smarty.config.title} {#absent#}
{$list|upper|@implode} {$list|@count} {$map|cat:"!":$s|@json_encode} {$list|strlen|@array_sum}
{$missing|default:"x"} {$map.z.z|default:$other|default:word} {$s|default:1} {$n|cat:1.5:-2:1e2:0x1}
{$list|@array_shift}{$list|@count}
{$s|smarty:nodefaults|upper} {'a'|upper} {12|cat:3}
{$smarty.ldelim}{$smarty.rdelim} {$smarty.const.PHP_INT_SIZE} {$smarty.get.q} {$smarty.version}
{$smarty.const.ABSENT}
{assign var=a value=yes}{assign var=b value=off}{assign var=c value=TRUE}{$a|@var_export:1}{$b|@var_export:1}{$c}
{assign var=a value=dir/$s.tpl}{$a} {assign var=a value=100px}{$a} {assign var=a value=word|upper}{$a}
{assign var = $s value = $widget->join(1, 2) }{$ab} {assign var=a value=1 value=2}{$a}
{assign value=1}{assign var=a}
TPL);
$smarty->default_modifiers = ['cat:"!"'];
render_each($smarty, '{$s} {$s|smarty:nodefaults} {$s|cat:$n} {"$s"} {if $s == "ab!"}modified{/if}');
?>
--EXPECT--
{$n} { $s } {$list[1]} {$list.2} {$map.$key} {$map[$key]} {$rows[0].id} {$list[$map.x]}  =>  7 ab b c 1 1 4 b.
{$missing}{$map.z}{$missing.a}  =>  [Undefined array key "missing"][Undefined array key "z"][Undefined array key "missing"][Trying to access array offset on value of type null].
{$widget->name} {$widget->sizes[1]} {$widget->join($n, 'a b', word, 1.5, true, null, "<$s>")}  =>  bolt 5 [7,"a b","word",1.5,true,null,"<ab>"].
{assign var=p value=name}{$widget->$p} {$widget->join($n+1)} {$widget->join(-2)}  =>  bolt [8] [-2].
{$n+1} {$n*2-$map.y} {$n/2} {$n%4} {$n*-1} {$n**2} {$n+1|string_format:"%03d"} {$n + 1} {$n ?? 2}  =>  8 12 3.5 3 -7 49 008 7 7.
{$n++}{$n}{$n--}{$n}  =>  7887.
{1} {-1.50} {010} {'a\'b\n'} {"a\tb\$s"} {""}  =>  1 -1.5 8 a'b\n a	b$s .
{"$s $list[1] $map.x `$map.x` `$n+1` `$widget->name` `$s {$s"}  =>  [Array to string conversion]ab b Array.x 1 8 bolt `ab {ab.
{assign var=copy value="$list"}{$copy[2]} {assign var=both value="$n$n"}{$both}  =>  c 77.
{#title#} {#title#|upper} {$smarty.config.title} {#absent#}  =>  Hello HELLO Hello [Undefined array key "absent"].
{$list|upper|@implode} {$list|@count} {$map|cat:"!":$s|@json_encode} {$list|strlen|@array_sum}  =>  ABC 3 {"x":"1!","y":"2!"} 3.
{$missing|default:"x"} {$map.z.z|default:$other|default:word} {$s|default:1} {$n|cat:1.5:-2:1e2:0x1}  =>  x word ab 71.5.
{$list|@array_shift}{$list|@count}  =>  a2.
{$s|smarty:nodefaults|upper} {'a'|upper} {12|cat:3}  =>  AB A 123.
{$smarty.ldelim}{$smarty.rdelim} {$smarty.const.PHP_INT_SIZE} {$smarty.get.q} {$smarty.version}  =>  {} 8 [Undefined array key "q"] 2.6.33.
{$smarty.const.ABSENT}  =>  Thrown: Undefined constant "ABSENT"
{assign var=a value=yes}{assign var=b value=off}{assign var=c value=TRUE}{$a|@var_export:1}{$b|@var_export:1}{$c}  =>  truefalseTRUE.
{assign var=a value=dir/$s.tpl}{$a} {assign var=a value=100px}{$a} {assign var=a value=word|upper}{$a}  =>  dir/ab.tpl 100px word|upper.
{assign var = $s value = $widget->join(1, 2) }{$ab} {assign var=a value=1 value=2}{$a}  =>  [1,2] 2.
{assign value=1}{assign var=a}  =>  [[line 1]: syntax error: assign: missing &#039;var&#039; parameter][[line 1]: syntax error: assign: missing &#039;value&#039; parameter].
{$s} {$s|smarty:nodefaults} {$s|cat:$n} {"$s"} {if $s == "ab!"}modified{/if}  =>  ab! ab ab!7! ab modified.
