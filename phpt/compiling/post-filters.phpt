--TEST--
A post-filter's edits take effect
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('name', 'you');
$smarty->registerFilter('post', fn ($code) => str_replace('Hello', "<?php echo 'Good'; ?>bye", $code));
show_each($smarty, '{if $name}Hello {$name}{/if}');
--EXPECT--
{if $name}Hello {$name}{/if}  =>  Goodbye you.
