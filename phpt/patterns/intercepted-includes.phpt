--TEST--
An overridden _subTemplateRender() sees includes and inheritance parents, and may render them itself
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4, [
    'page.tpl' => '{extends "layout.tpl"}{block body}{$smarty.block.parent}{include "part.tpl" n=1}{include "foreign.tpl" n=2}{/block}',
    'layout.tpl' => '<{block body}base {/block}>{include "part.tpl" n=3 assign=kept}{$kept}{function f}f{/function}{include "call.tpl"}',
    'part.tpl' => 'part {$n} ',
    'call.tpl' => '{call f}',
]);
class Intercepting extends Smarty_Internal_Template
{
    public function _subTemplateRender(
        $template,
        $cache_id,
        $compile_id,
        $caching,
        $cache_lifetime,
        $data,
        $scope,
        $forceTplCache,
        $uid = null,
        $content_func = null
    ): void {
        $GLOBALS['seen'][] = [$template, $data];
        if (str_contains($template, 'foreign')) {
            echo "foreign $data[n] ", $this->getTemplateVars('site');
            return;
        }
        parent::_subTemplateRender(...func_get_args());
    }
}
$smarty->template_class = 'Intercepting';
$smarty->assign('site', 'home');
show(fn () => $smarty->fetch('page.tpl'));
show(fn () => $seen);
show(fn () => $smarty->createTemplate('part.tpl', $smarty)->assign('n', 4)->fetch());
?>
--EXPECT--
<base part 1 foreign 2 home>part 3 f
[["layout.tpl",[]],["file:part.tpl",{"n":1}],["file:foreign.tpl",{"n":2}],["file:part.tpl",{"n":3}],["file:call.tpl",[]]]
part 4
