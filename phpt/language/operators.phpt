--TEST--
Operators have PHP's precedence and type juggling
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign(['a' => 6, 'b' => 4, 'zero' => 0, 'text' => '3 apples', 'list' => [1, 2]]);
show_each($smarty, <<<'TEMPLATES'
{$a + $b * 2} {($a + $b) * 2} {$a / $b} {$a % $b} {$a mod $b} {-$a + 1} {$a & 3}
{if $a gt $b and $b ge 4}yes{/if} {if $zero or $a && $zero}no{else}else{/if} {if not $zero}not{/if}
{if $a xor $b}no{else}both{/if} {if $a == '6.0'}loose{/if} {if $a !== '6'}strict{/if}
{if $a is even}even{/if} {if $a is div by 3}thirds{/if} {if $a is odd by 2}odd by{/if} {if $b is not odd}not odd{/if}
{if 2 is in $list}in{/if} {($a > $b) ? 'more' : 'less'}
{$text + 1}
{$a / $zero}
{$list + 1}
{$a++} {$a} {$a--} {$a}
{(int) $text} {(float) '1.50'} {(bool) $zero}|{1.0} {1 + 0x1F} {1.5 * 2}
{$a + $b|cat:0} {-$a|cat:1} {($a + $b)|cat:0}
TEMPLATES);
--EXPECT--
{$a + $b * 2} {($a + $b) * 2} {$a / $b} {$a % $b} {$a mod $b} {-$a + 1} {$a & 3}  =>  14 20 1.5 2 2 -5 2.
{if $a gt $b and $b ge 4}yes{/if} {if $zero or $a && $zero}no{else}else{/if} {if not $zero}not{/if}  =>  yes else not.
{if $a xor $b}no{else}both{/if} {if $a == '6.0'}loose{/if} {if $a !== '6'}strict{/if}  =>  both loose strict.
{if $a is even}even{/if} {if $a is div by 3}thirds{/if} {if $a is odd by 2}odd by{/if} {if $b is not odd}not odd{/if}  =>  even thirds odd by not odd.
{if 2 is in $list}in{/if} {($a > $b) ? 'more' : 'less'}  =>  in more.
{$text + 1}  =>  [A non-numeric value encountered]4.
{$a / $zero}  =>  Thrown: Division by zero
{$list + 1}  =>  Thrown: Unsupported operand types: array + int
{$a++} {$a} {$a--} {$a}  =>  6 7 7 6.
{(int) $text} {(float) '1.50'} {(bool) $zero}|{1.0} {1 + 0x1F} {1.5 * 2}  =>  3 1.5 |1 [A non-numeric value encountered]1 3.
{$a + $b|cat:0} {-$a|cat:1} {($a + $b)|cat:0}  =>  100 -61 100.
