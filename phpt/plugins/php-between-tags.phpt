--TEST--
What stands between a tag that opens PHP and one that closes it is PHP
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => '{$n}{nocache}{code} echo $_smarty_tpl->getTemplateVars("n"); {end}{/nocache}']);
$answers = ['code' => '<?php ', 'end' => ' ?>', 'hide' => '<?php /* ', 'show' => ' */ ?>', 'quote' => "<?php echo strrev('",
    'unquote' => "'); ?>", 'mark' => "\n<?php echo '*'; ?>\n"];
foreach ($answers as $tag => $answer) {
    $smarty->registerPlugin('compiler', $tag, fn () => $answer);
}
$smarty->registerPlugin('compiler', 'value', fn ($params) => $params['of']);
show_each($smarty, <<<'TPL'
    a{code} $hidden = 20; echo $hidden + 1; {end}b
    {code} foreach ([1, 2] as $n) { {end}<{$smarty.ldelim}>{code} } {end}
    {$word = 'w'}{code} echo {value of=$word|upper}; {end}
    a{hide} text {$missing} {if 1}x{/if} {show}b
    {quote}abc{unquote}
    {function f}{code} echo 'in'; {end}{/function}{f}
    {$a = 1}{mark}|{foreach [1, 2] as $n}{mark}{$n}{/foreach}
    TPL);
try {
    $smarty->fetch('string:{code} echo {$a}; {end}');
} catch (ParseError) {
    echo "A tag within PHP is a ParseError\n";
}
$smarty->caching = 1;
echo $smarty->assign('n', 1)->fetch('page.tpl'), ' ', $smarty->assign('n', 2)->fetch('page.tpl'), "\n";
?>
--EXPECT--
a{code} $hidden = 20; echo $hidden + 1; {end}b  =>  a21b.
{code} foreach ([1, 2] as $n) { {end}<{$smarty.ldelim}>{code} } {end}  =>  <{><{>.
{$word = 'w'}{code} echo {value of=$word|upper}; {end}  =>  W.
a{hide} text {$missing} {if 1}x{/if} {show}b  =>  ab.
{quote}abc{unquote}  =>  cba.
{function f}{code} echo 'in'; {end}{/function}{f}  =>  in.
{$a = 1}{mark}|{foreach [1, 2] as $n}{mark}{$n}{/foreach}  =>  *|*1*2.
A tag within PHP is a ParseError
11 12
