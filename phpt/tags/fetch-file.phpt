--TEST--
{fetch} reads files that the policy allows
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

put('templates/note.txt', 'A note');
put('private.txt', 'A secret');
$smarty->assign('folder', scratch());
render(
    $smarty,
    '{fetch file="{$folder}private.txt"}',
    '{fetch file="file://{$folder}templates/note.txt" assign=note}[{$note}]',
    '{fetch file="{$folder}missing.txt"}',
    '{fetch file=""}',
);
$smarty->enableSecurity();
render($smarty, '{fetch file="{$folder}templates/note.txt"}', '{fetch file="{$folder}private.txt"}');
?>
--EXPECT--
A secret
[A note]
Thrown: {fetch} cannot read resource 'missing.txt'
Raised: [plugin] fetch parameter 'file' cannot be empty
A note
Thrown: Smarty Security: not trusted file path 'private.txt' 
