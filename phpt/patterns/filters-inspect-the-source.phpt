--TEST--
Filters of Smarty 5 get a template that knows its source
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(5, ['page.tpl' => '<!--{$CONST.PHP_INT_SIZE > 0}--> <!--{$text}--> <!--{$text nofilter}-->']);
$smarty->setLeftDelimiter('<!--{');
$smarty->setRightDelimiter('}-->');
function &rewrite_constants($source, Smarty\Template $template)
{
    show(fn () => [isset($template->source), $template->template_resource]);
    $source = str_replace('$CONST.', '$smarty.const.', $source);
    return $source;
}
$smarty->registerFilter('pre', 'rewrite_constants');
$smarty->registerFilter('output', function ($text, Smarty\Template $template) {
    return $text . ' ' . str_replace($template->getSmarty()->getTemplateDir(), '', $template->getSource()->getFilepath());
});
$smarty->registerPlugin('modifier', 'clean', 'strip_tags');
$smarty->default_modifiers = ['clean'];
show(fn () => $smarty->assign('text', '<b>bold</b>')->fetch('page.tpl'));
?>
--EXPECT--
[false,"page.tpl"]
1 bold <b>bold</b> page.tpl
