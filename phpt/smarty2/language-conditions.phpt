--TEST--
Smarty 2's conditions
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/language.inc';

render_each(smarty_2(), <<<'TPL'
{if $n gt 9}a{elseif $n EQ 7 and not $none}b{else}c{/if}
{if $n>5&&$s=="ab"}a{/if}{if $n <> 7 or $n lte 6}b{else if $n}c{/if}
{if $n -1 == 6}a{/if}{if $n+1 == 8}b{/if}{if -$n < -1}c{/if}{if $n mod 4 === 3}d{/if}{if $n-(1) == 6}e{/if}
{if $n is odd}a{/if}{if $n is not even}b{/if}{if $n is div by 7}c{/if}{if $n+1 is not div by 4}d{/if}
{if ($n+1) is even}a{/if}{if count($list) is odd}b{/if}{if 8 is even by 2}c{/if}{if !$n is odd by 7}d{/if}
{if isset($map.x, $n) && !isset($map.z) && empty($none) && !empty($s|upper)}a{/if}
{if in_array($s, array('ab', 1)) && strlen( $s ) == 2 && PHP_INT_SIZE > .5 && TRUE}a{/if}
{if $n & 2 && $n | 8 && $n ^ 1 && ~$n == -8 && $n << 1 == 14 xor false}a{/if}
{if $list|@count == 3 && $widget->join(1, 2) == "[1,2]" && (int) "7x" === $n}a{/if}
{if @$missing}a{elseif $missing}b{elseif $widget instanceof Countable}c{else}d{/if}
{if preg_match('/(b)/', $s, $found)}{$found[1]}{/if}
{if word}a{/if}
TPL);
?>
--EXPECT--
{if $n gt 9}a{elseif $n EQ 7 and not $none}b{else}c{/if}  =>  b.
{if $n>5&&$s=="ab"}a{/if}{if $n <> 7 or $n lte 6}b{else if $n}c{/if}  =>  ac.
{if $n -1 == 6}a{/if}{if $n+1 == 8}b{/if}{if -$n < -1}c{/if}{if $n mod 4 === 3}d{/if}{if $n-(1) == 6}e{/if}  =>  abcde.
{if $n is odd}a{/if}{if $n is not even}b{/if}{if $n is div by 7}c{/if}{if $n+1 is not div by 4}d{/if}  =>  abcd.
{if ($n+1) is even}a{/if}{if count($list) is odd}b{/if}{if 8 is even by 2}c{/if}{if !$n is odd by 7}d{/if}  =>  abc.
{if isset($map.x, $n) && !isset($map.z) && empty($none) && !empty($s|upper)}a{/if}  =>  a.
{if in_array($s, array('ab', 1)) && strlen( $s ) == 2 && PHP_INT_SIZE > .5 && TRUE}a{/if}  =>  a.
{if $n & 2 && $n | 8 && $n ^ 1 && ~$n == -8 && $n << 1 == 14 xor false}a{/if}  =>  a.
{if $list|@count == 3 && $widget->join(1, 2) == "[1,2]" && (int) "7x" === $n}a{/if}  =>  a.
{if @$missing}a{elseif $missing}b{elseif $widget instanceof Countable}c{else}d{/if}  =>  [Undefined array key "missing"]d.
{if preg_match('/(b)/', $s, $found)}{$found[1]}{/if}  =>  b.
{if word}a{/if}  =>  Thrown: Undefined constant "word"
