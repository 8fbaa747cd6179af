--TEST--
Delimiters, literal text, comments and white space
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'lines.tpl' => "{if true}\na\n{/if}\n{\$x}\n{* comment *}\nb\r\n{\$y = 1}\r\nc",
    'strip.tpl' => "{strip}\n  <ul>\n    <li> a  b </li>\n  {\$x}\n</ul>\n{/strip}\n!",
]);
$smarty->assign('x', 'X');
show(fn () => json_encode($smarty->fetch('lines.tpl')));
show(fn () => json_encode($smarty->fetch('strip.tpl')));
show_each($smarty, '{ $x } {literal}{$x}{/literal} {ldelim}{rdelim} <?php echo 1; ?>');
$smarty->setLiterals(['{{']);
show_each($smarty, '{{$x}} {$x}');
$smarty->setLeftDelimiter('<%');
$smarty->setRightDelimiter('%>');
$smarty->setAutoLiteral(false);
show_each($smarty, '<% $x %> {$x} <%* comment *%><%ldelim%>');
--EXPECT--
"a\nX\nb\nc"
"<ul><li> a  b <\/li>X<\/ul>\n!"
{ $x } {literal}{$x}{/literal} {ldelim}{rdelim} <?php echo 1; ?>  =>  { $x } {$x} {} <?php echo 1; ?>.
{{$x}} {$x}  =>  {{$x}} X.
<% $x %> {$x} <%* comment *%><%ldelim%>  =>  X {$x} <%.
