--TEST--
Smarty 2's {fetch} and {html_image} heed secure_dir
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty(2);
put('open/note.txt', 'Noted');
put('closed/note.txt', 'Secret');
put('closed/dot.gif', 'GIF89a' . pack('vv', 4, 2) . "\0\0\0");
chdir(scratch());

render_lines($smarty, <<<'TEMPLATES'
{fetch file='closed/note.txt'} {fetch file='open/note.txt' assign=note}[{$note}]
{fetch file='none.txt'}{fetch}
{html_image file='closed/dot.gif' alt='<' href='?a&b' class=x} {html_image file='/dot.gif' basedir=closed width=9}
{html_image file='none.gif'}{html_image file='open/note.txt'}{html_image}
TEMPLATES);

$smarty->security = true;
$smarty->secure_dir = [scratch('open')];
render_lines($smarty, <<<'TEMPLATES'
{fetch file='open/note.txt'}{fetch file='closed/note.txt'}
{html_image file='closed/dot.gif'}
TEMPLATES);
?>
--EXPECT--
