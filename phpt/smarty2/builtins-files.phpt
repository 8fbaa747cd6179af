--TEST--
Smarty 2's {fetch} and {html_image} heed secure_dir
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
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
{fetch file='closed/note.txt'} {fetch file='open/note.txt' assign=note}[{$note}]
  Secret [Noted].
{fetch file='none.txt'}{fetch}
  [256: Smarty error: [plugin] fetch cannot read file &#039;none.txt&#039;][256: Smarty error: [plugin] parameter &#039;file&#039; cannot be empty].
{html_image file='closed/dot.gif' alt='<' href='?a&b' class=x} {html_image file='/dot.gif' basedir=closed width=9}
  <a href="?a&b"><img src="closed/dot.gif" alt="&lt;" width="4" height="2" class="x" /></a> <img src="/dot.gif" alt="" width="9" height="2" />.
{html_image file='none.gif'}{html_image file='open/note.txt'}{html_image}
  [1024: Smarty error: html_image: unable to find &#039;none.gif&#039;][1024: Smarty error: html_image: &#039;open/note.txt&#039; is not a valid image file][1024: Smarty error: html_image: missing &#039;file&#039; parameter].
{fetch file='open/note.txt'}{fetch file='closed/note.txt'}
  Noted[256: Smarty error: [plugin] (secure mode) fetch &#039;closed/note.txt&#039; is not allowed].
{html_image file='closed/dot.gif'}
  [1024: Smarty error: html_image: (secure) &#039;closed/dot.gif&#039; not in secure directory]<img src="closed/dot.gif" alt="" width="4" height="2" />.
