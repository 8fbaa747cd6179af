--TEST--
No path, link or nested stream leads out of the trusted folders (CVE-2018-13982, CVE-2018-16831)
--FILE--
<?php
require __DIR__ . '/fixes.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = sandbox($dialect);
put('templates/open.tpl', 'open', -60);
put('templates-private/secret.tpl', 'secret', -60);
symlink($secret = scratch('templates-private/secret.tpl'), scratch('templates/link.tpl'));
symlink(scratch('templates-private'), scratch('templates/folder'));
$dialect === 2 && $smarty->secure_dir = [scratch('templates')];
$paths = [
    scratch('templates/open.tpl'),
    $secret,
    scratch('templates/../templates-private/secret.tpl'),
    scratch('templates/./.././templates-private/secret.tpl'),
    scratch('templates/link.tpl'),
    scratch('templates/folder/secret.tpl'),
    'file:./../templates-private/secret.tpl',
    "file://$secret",
    "php://filter/resource=$secret",
    "stream:php://filter/resource=$secret",
    "stream:file://$secret",
];
foreach (['include', 'fetch'] as $tag) {
    show(fn () => array_map(fn ($path) => attempt($smarty, "{{$tag} file='$path'}"), $paths));
}
?>
--EXPECT--
["open",null,null,null,null,null,null,null,null,null,null]
["open",null,null,null,null,null,null,null,null,null,null]
