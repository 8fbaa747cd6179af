--TEST--
Auto-escaping, default modifiers and setfilter
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('html', '<b>');
$smarty->setEscapeHtml(true);
show_each($smarty, <<<'TEMPLATES'
{$html} {$html nofilter} {$html|upper} {$html|escape} {$html|escape:'url'}
TEMPLATES);
$smarty->setEscapeHtml(false);
$smarty->setDefaultModifiers(['cat:"!"', 'upper']);
show_each($smarty, '{$html} {$html nofilter}');
$smarty->setDefaultModifiers([]);
show_each($smarty, '{setfilter escape|upper}{$html}{/setfilter} {$html}');
--EXPECT--
Smarty 5:
{$html} {$html nofilter} {$html|upper} {$html|escape} {$html|escape:'url'}  =>  &lt;b&gt; <b> &lt;B&gt; &lt;b&gt; %3Cb%3E.
{$html} {$html nofilter}  =>  <B>! <b>.
{setfilter escape|upper}{$html}{/setfilter} {$html}  =>  &LT;B&GT; <b>.
Smarty 4:
{$html} {$html nofilter} {$html|upper} {$html|escape} {$html|escape:'url'}  =>  &lt;b&gt; <b> &lt;B&gt; &amp;lt;b&amp;gt; %3Cb%3E.
{$html} {$html nofilter}  =>  <B>! <b>.
{setfilter escape|upper}{$html}{/setfilter} {$html}  =>  &LT;B&GT; <b>.
