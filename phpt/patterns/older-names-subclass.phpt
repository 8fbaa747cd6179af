--TEST--
A subclass of Smarty 5 adds the methods and properties of older versions
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

smarty(5);
class Older extends Smarty\Smarty
{
    public $_version = self::SMARTY_VERSION;
    public $trusted_dir = [];

    public function __set($name, $value)
    {
        echo "set $name\n";
    }

    public function assignByRef($name, &$value)
    {
        $this->assign($name, $value);
    }

    public function register_modifier($name, $callback)
    {
        $this->registerPlugin('modifier', $name, $callback);
    }
}
$smarty = new Older();
$smarty->security = true;
$smarty->template_dir = 'ignored';
$smarty->use_sub_dirs = $smarty->config_overwrite = true;
$entry = ['title' => 'news'];
$smarty->assignByRef('entry', $entry);
$smarty->register_modifier('backwards', 'strrev');
show(fn () => [$smarty->fetch('eval:{$entry.title|backwards}'), $smarty->tpl_vars['entry']->value['title']]);
?>
--EXPECT--
set security
set template_dir
["swen","news"]
