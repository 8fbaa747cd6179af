--TEST--
exit() in a plugin sends what was rendered, and runs destructors
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class Witness
{
    public function __destruct()
    {
        echo ' destroyed';
    }
}

$smarty = smarty(each_dialect(), ['part.tpl' => '{foreach [1, 2] as $n}{$n} {leave}{/foreach}']);
$smarty->registerPlugin('function', 'leave', fn () => exit('left'));
$smarty->assign('witness', new Witness());
$smarty->display('string:before {include "part.tpl"} after');
--EXPECT--
before 1 left destroyed
