--TEST--
Smarty 4's ext takes objects with methods of their own, and refuses those that replace upstream's
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect([4]));

class Site extends Smarty
{
    public function registerPlugin($type, $name, $callback, $cacheable = true, $cache_attr = null)
    {
        return $this->ext->registerPlugin->registerPlugin($this, $type, "my_$name", $callback);
    }
}

class Greeter
{
    public $objMap = 7;

    public function greet($data, $name)
    {
        return 'Hello ' . $data->getTemplateVars($name);
    }
}

$smarty->assign('name', 'Ann')->ext->greet = new Greeter();
show(fn () => $smarty->greet('name'));
show(fn () => $smarty->createTemplate('string:', $smarty)->greet('name'));
show(fn () => [isset($smarty->ext), isset($smarty->createTemplate('string:')->ext), $smarty->ext === $smarty->ext]);
show(fn () => $smarty->ext->getTemplateVars->_getVariable($smarty, 'name')->value);
show(fn () => (new Site())->registerPlugin('function', 'x', 'time')->registered_plugins['function']['my_x'][0]);
show(fn () => $smarty->ext->_writeFile = new Greeter());
show(fn () => $smarty->ext->clearCache = new Greeter());
show(fn () => $smarty->ext->_updateCache);
show(fn () => $smarty->createTemplate('string:')->compiled->file_dependency);
$smarty->ext = new class extends Smarty_Internal_Extension_Handler {
};
show(fn () => strstr((function () use ($smarty) {
    try {
        return $smarty->fetch('string:');
    } catch (SmartyException $error) {
        return $error->getMessage();
    }
})(), '@', true));
?>
--EXPECT--
Hello Ann
Hello Ann
[true,true,true]
Ann
time
Thrown: The application replaces $smarty->ext->_writeFile, which is internal to Smarty's own engine and which the smarty_native extension does not call. Set smarty_native.enabled=0 for this application to use it.
Thrown: The application replaces $smarty->ext->clearCache, which is internal to Smarty's own engine and which the smarty_native extension does not call. Set smarty_native.enabled=0 for this application to use it.
Thrown: Smarty_Internal_Runtime_UpdateCache is internal to Smarty's own engine, which the smarty_native extension replaces. Set smarty_native.enabled=0 for this application to use it.
Thrown: Smarty_Template_Compiled::$file_dependency is internal to Smarty's own engine, which the smarty_native extension replaces. Set smarty_native.enabled=0 for this application to use it.
$smarty->ext, which holds a Smarty_Internal_Extension_Handler
