--TEST--
Filters and a longer compile id hold for one fetch
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => "  {if true}\nSTYLE\n  {/if}\n"]);
function style_of($source, $template)
{
    return str_replace('STYLE', $GLOBALS['smarty']->getTemplateVars('style'), $source);
}
$smarty->assign('style', 'local.css');
show(fn () => [isset($smarty->compile_id), $smarty->fetch('page.tpl')]);
$smarty->compile_id .= '.styled';
$smarty->registerFilter('pre', 'style_of');
$smarty->registerFilter('output', $trim = [new class {
    public function trim($text)
    {
        return trim($text);
    }
}, 'trim']);
show(fn () => [isset($smarty->compile_id), $smarty->fetch('page.tpl')]);
$smarty->unregisterFilter('pre', 'style_of');
$smarty->unregisterFilter('output', $trim);
$smarty->compile_id = null;
show(fn () => [$smarty->fetch('page.tpl')]);
?>
--EXPECT--
[false,"  STYLE\n  "]
[true,"local.css"]
["  STYLE\n  "]
