--TEST--
Unlike in Smarty 5, |escape is not lost where escape_html does not escape after all
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = any_smarty(5, tags: ['tag' => fn () => '<i>']);
$smarty->registerPlugin('block', 'pair', fn ($attributes, $content) => $content);
$smarty->setEscapeHtml(true);
show_each($smarty->assign('x', '<i>'), <<<'TEMPLATES'
    {$x|escape}
    {$x|escape|nl2br nofilter}
    {'<b>'|cat:($x|escape) nofilter}
    {"<b>{$x|escape}" nofilter}
    {$x|escape|raw}
    {$x|escape|escape:'quotes'}
    {$x|escape|escape:'url'}
    {$y = $x|escape}{$y}
    {tag|escape}
    {pair}<i>{/pair|escape}
    TEMPLATES);
?>
--EXPECT--
{$x|escape}  =>  &lt;i&gt;.
{$x|escape|nl2br nofilter}  =>  &lt;i&gt;.
{'<b>'|cat:($x|escape) nofilter}  =>  <b>&lt;i&gt;.
{"<b>{$x|escape}" nofilter}  =>  <b>&lt;i&gt;.
{$x|escape|raw}  =>  &lt;i&gt;.
{$x|escape|escape:'quotes'}  =>  &lt;i&gt;.
{$x|escape|escape:'url'}  =>  %3Ci%3E.
{$y = $x|escape}{$y}  =>  &lt;i&gt;.
{tag|escape}  =>  &lt;i&gt;.
{pair}<i>{/pair|escape}  =>  &lt;i&gt;.
