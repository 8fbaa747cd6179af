--TEST--
replace and regex_replace
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('invalid', "a\xff");
show_each($smarty, <<<'TEMPLATES'
{'a.b.é'|replace:'.':'-'} {'abc'|replace:['a', 'b']:['b']} {121|replace:1:3} {$invalid|replace:'a':'b'}
{['k' => 'aa']|replace:'a':'b'|json_encode}
{'aAa'|regex_replace:'/a/i':'[$0]':2} {'a'|regex_replace:'/a/e':'time()'}
{'a'|regex_replace:'/(/':''}
TEMPLATES);
?>
--EXPECT--
{'a.b.é'|replace:'.':'-'} {'abc'|replace:['a', 'b']:['b']} {121|replace:1:3} {$invalid|replace:'a':'b'}  =>  a-b-é c 323 .
{['k' => 'aa']|replace:'a':'b'|json_encode}  =>  {"k":"bb"}.
{'aAa'|regex_replace:'/a/i':'[$0]':2} {'a'|regex_replace:'/a/e':'time()'}  =>  [a][A]a time().
{'a'|regex_replace:'/(/':''}  =>  [preg_replace(): Compilation failed: missing closing parenthesis at offset 1].
