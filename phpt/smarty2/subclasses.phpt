--TEST--
Smarty 2 calls the methods that a subclass overrides
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
load_smarty_2();
class Themed extends Smarty
{
    public function _smarty_include($params)
    {
        echo "(include $params[smarty_include_tpl_file])";
        parent::_smarty_include($params);
    }

    public function _get_compile_path($resource_name)
    {
        return "$this->compile_dir/" . basename($resource_name) . '.php';
    }

    public function _parse_resource_name(&$params)
    {
        $params['resource_name'] = "theme/$params[resource_name]";
        return parent::_parse_resource_name($params);
    }

    public function _compile_resource($resource_name, $compile_path)
    {
        echo "(compile $resource_name)";
        return parent::_compile_resource($resource_name, $compile_path);
    }

    public function _compile_source($resource_name, &$source_content, &$compiled_content, $cache_include_path = null)
    {
        $source_content .= '!';
        return parent::_compile_source($resource_name, $source_content, $compiled_content, $cache_include_path);
    }

    public function assign($tpl_var, $value = null)
    {
        echo "(assign $tpl_var)";
        parent::assign($tpl_var, $value);
    }

    public function trigger_error($error_msg, $error_type = E_USER_WARNING)
    {
        echo "(error $error_msg)";
    }
}
$smarty = smarty_2(['theme/a' => '{assign var=x value=1}{include file=b x=2}{$x}{include file=c}', 'theme/b' => '{$x}'], 'Themed');
show(fn () => $smarty->fetch('a'));
show(fn () => $smarty->fetch('a'));
show(fn () => array_map('basename', glob(scratch('compiled/*'))));
?>
--EXPECT--
(assign SCRIPT_NAME)(compile a)(assign x)(include b)(compile b)2!1(include c)(compile c)(error unable to read resource: "c")!
(assign x)(include b)2!1(include c)(compile c)(error unable to read resource: "c")!
["a.php","b.php"]
