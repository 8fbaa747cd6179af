--TEST--
A Smarty 2 subclass may include a compiled file itself
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
load_smarty_2();
class Including extends Smarty
{
    public function _smarty_include($params)
    {
        $path = $this->_get_compile_path($name = $params['smarty_include_tpl_file']);
        if ($this->_is_compiled($name, $path) || $this->_compile_resource($name, $path)) {
            include $path;
        }
    }
}
$smarty = smarty_2(['a' => '{assign var=x value=ab}({include file=b})', 'b' => '{$x|strrev}'], 'Including');
show(fn () => $smarty->fetch('a') . $smarty->fetch('a'));
?>
--EXPECT--
(ba)(ba)
