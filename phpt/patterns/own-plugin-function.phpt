--TEST--
An application declares the function of a bundled modifier itself
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4);
function smarty_modifier_truncate($text)
{
    return "own $text";
}
$smarty->registerPlugin('modifier', 'truncate', 'smarty_modifier_truncate');
show_each($smarty, '{"b"|truncate}');
?>
--EXPECT--
{"b"|truncate}  =>  own b.
