--TEST--
Counting, splitting, joining and dumping arrays
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
show_each($smarty, <<<'TEMPLATES'
{[1, [2, 3]]|count} {[1, [2, 3]]|count:1} {null|count} {'a'|count}
{','|explode:'a,b,c':2|json_encode}
{[1, 2]|implode:'-'} {'-'|implode:[1, 2]}
{['a' => [true, null], 'b' => 'some <text>']|debug_print_var:10:9}
TEMPLATES);
?>
--EXPECT--
Smarty 5:
{[1, [2, 3]]|count} {[1, [2, 3]]|count:1} {null|count} {'a'|count}  =>  2 4 0 1.
{','|explode:'a,b,c':2|json_encode}  =>  [Using explode is deprecated. Use split, using the array first, separator second.]["a","b,c"].
{[1, 2]|implode:'-'} {'-'|implode:[1, 2]}  =>  [Using implode is deprecated. Use join using the array first, separator second.]1-2 [Using implode is deprecated. Use join using the array first, separator second.]1-2.
{['a' => [true, null], 'b' => 'some <text>']|debug_print_var:10:9}  =>  <b>Array (2)</b><br><b>a</b> =&gt; <b>Array (2)</b><br>&nbsp;&nbsp;<b>0</b> =&gt; <i>true</i><br>&nbsp;&nbsp;<b>1</b> =&gt; <i>null</i><br><b>b</b> =&gt; &quot;some &lt;...&quot;.
Smarty 4:
{[1, [2, 3]]|count} {[1, [2, 3]]|count:1} {null|count} {'a'|count}  =>  2 4 0 1.
{','|explode:'a,b,c':2|json_encode}  =>  ["a","b,c"].
{[1, 2]|implode:'-'} {'-'|implode:[1, 2]}  =>  1-2 1-2.
{['a' => [true, null], 'b' => 'some <text>']|debug_print_var:10:9}  =>  <b>Array (2)</b><br><b>a</b> =&gt; <b>Array (2)</b><br>&nbsp;&nbsp;<b>0</b> =&gt; <i>true</i><br>&nbsp;&nbsp;<b>1</b> =&gt; <i>null</i><br><b>b</b> =&gt; &quot;some &lt;...&quot;.
