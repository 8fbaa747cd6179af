--TEST--
Request variables, constants and config values are read anew after PHP code has run
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
put('configs/one.conf', 'word = one');
put('configs/two.conf', 'word = two');
$smarty->configLoad('one.conf');
$_GET = ['page' => 1];
$smarty->registerPlugin('function', 'change', function ($_, $template) {
    $_GET = ['page' => $_GET['page'] + 1];
    $_SESSION['user'] = 'user' . $_GET['page'];
    defined('LATE') || define('LATE', 'defined');
    $template->configLoad('two.conf');
});
show_each($smarty, <<<'TEMPLATES'
{for $i = 1 to 3}{$smarty.get.page} {$smarty.session.user|default:'-'} {$smarty.const.LATE|default:'-'} {#word#}; {change}{/for}
TEMPLATES);
?>
--EXPECT--
{for $i = 1 to 3}{$smarty.get.page} {$smarty.session.user|default:'-'} {$smarty.const.LATE|default:'-'} {#word#}; {change}{/for}  =>  1 - - one; 2 user2 defined two; 3 user3 defined two; .
