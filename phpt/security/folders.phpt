--TEST--
Under a policy, templates come only from trusted folders
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

smarty($dialect, ['inner/page.tpl' => 'inside']);
put('templates-private/page.tpl', 'outside');
symlink(scratch('templates-private/page.tpl'), scratch('templates/link.tpl'));
under_policy(smarty($dialect), [], 'inner/page.tpl');
under_policy(smarty($dialect), [], scratch('templates-private/page.tpl'));
under_policy(smarty($dialect), [], 'inner/../../templates-private/page.tpl');
under_policy(smarty($dialect), [], 'link.tpl');
under_policy(smarty($dialect), ['secure_dir' => [scratch('templates-private')]], 'link.tpl');
?>
--EXPECT--
inside
Refused: Smarty Security: not trusted file path 'templates-private/page.tpl'
Refused: Smarty Security: not trusted file path 'templates-private/page.tpl'
Refused: Smarty Security: not trusted file path 'templates/link.tpl'
outside
