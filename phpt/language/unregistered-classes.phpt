--TEST--
Smarty 4.5 deprecates unregistered classes in upstream's order, and quotes the PHP of a call's arguments
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
class Shop
{
    public static function get($value = null)
    {
        return new self();
    }

    public function with($value)
    {
        return 'done';
    }
}
class_alias('Shop', 'Inner');
const DIGITS = 2;
$smarty = smarty(4, ['page.tpl' => '{Shop::get()->with(Inner::get($sum, $smarty.const.DIGITS))}'])->assign('sum', 1);
set_error_handler(fn ($level, $message) => print(explode('"', $message)[1] . "\n"), E_USER_DEPRECATED);
$smarty->display('page.tpl');
?>
--EXPECT--
Inner::get($_smarty_tpl->tpl_vars['sum']->value,(defined('DIGITS') ? constant('DIGITS') : null))
Shop::get()
done
