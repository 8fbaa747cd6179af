--TEST--
Smarty 4 asks overridden getters for its folders
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

smarty(4);
put('themed/page.tpl', 'themed', -60);
class Themed extends Smarty
{
    public function getTemplateDir($index = null, $isConfig = false)
    {
        parent::getTemplateDir($index, $isConfig);
        return [scratch('themed/')];
    }

    public function getCompileDir()
    {
        return scratch('elsewhere/');
    }
}
show(fn () => [(new Themed())->fetch('page.tpl'), count(glob(scratch('elsewhere/*')))]);
?>
--EXPECT--
["themed",1]
