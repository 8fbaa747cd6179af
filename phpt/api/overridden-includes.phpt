--TEST--
A template class gets each {include}, with the name as the template has it
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect, ['part.tpl' => '[{$v}]', 'page.tpl' => "a{include \$name v=1}{include 'part.tpl' v=2}b"]);
$method = $dialect === 5 ? 'renderSubTemplate' : '_subTemplateRender';
eval('class Page extends ' . ($dialect === 5 ? 'Smarty\Template' : 'Smarty_Internal_Template') . " {
    function $method(...\$arguments) {
        echo json_encode(\$arguments[0]);
        \$arguments[0] === null || parent::$method(...\$arguments);
    }
}");
foreach ($dialect === 5 ? ['part.tpl'] : ['part.tpl', null] as $name) {
    echo (new Page('page.tpl', $smarty->assign('name', $name), $smarty))->fetch(), "\n";
}
?>
--EXPECT--
Smarty 5:
a"part.tpl"[1]"file:part.tpl"[2]b
Smarty 4:
a"part.tpl"[1]"file:part.tpl"[2]b
anull"file:part.tpl"[2]b
