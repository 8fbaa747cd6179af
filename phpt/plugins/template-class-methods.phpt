--TEST--
A Smarty 4 template class has render() and _subTemplateRegister() called, and PHP can call a {function}
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect([4]), [
    'page.tpl' => '{function row}<{$n}>{/function}{rows}{include "part.tpl"}{part}',
    'part.tpl' => '({$extra}{$given|default:""})',
]);

class Page extends Smarty_Internal_Template
{
    public function render($no_output_filter = true, $display = null)
    {
        echo "[render {$this->source->name} ", json_encode([$no_output_filter, $display]), ']';
        return parent::render($no_output_filter, $display);
    }

    public function _subTemplateRegister()
    {
        parent::_subTemplateRegister();
        $this->assign('extra', $this->source->name);
    }
}

$smarty->template_class = 'Page';
$smarty->registerPlugin('function', 'rows', function ($attributes, $template) {
    $template->smarty->ext->_tplFunction->callTemplateFunction($template, 'row', ['n' => 1], true);
});
$smarty->registerPlugin('function', 'part', function ($attributes, $template) {
    $template->_subTemplateRender('string:{$given}', null, null, null, null, ['given' => 'g'], 0, false);
});
echo $smarty->fetch('page.tpl'), "\n";
$smarty->registerFilter('output', fn ($text) => strtoupper($text));
$template = $smarty->createTemplate('part.tpl');
echo $template->fetch(), json_encode([property_exists($template, 'compiled'), property_exists($template, 'cached')]), "\n";
$smarty->display('part.tpl');
?>
--EXPECT--
[render page.tpl [false,0]]<1>[render part.tpl [true,null]](part.tpl)[render {$given} [true,null]]g
[RENDER PART.TPL [FALSE,0]](PART.TPL)[true,false]
[RENDER PART.TPL [FALSE,1]](PART.TPL)