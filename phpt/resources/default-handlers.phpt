--TEST--
A default handler supplies a file or a text for what is missing
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect(), ['fallback.tpl' => 'fallback']);
$smarty->registerDefaultTemplateHandler(function ($type, $name, &$content) {
    $content = "made for $type:$name";
    return ['file.tpl' => scratch('templates/fallback.tpl'), 'text.tpl' => true, 'wrong.tpl' => '/absent'][$name] ?? false;
});
foreach (['file.tpl', 'text.tpl', 'wrong.tpl', 'none.tpl'] as $name) {
    show(fn () => $smarty->fetch($name));
}
?>
--EXPECT--
Smarty 5:
fallback
made for file:text.tpl
Thrown: Default handler: Unable to load default file '/absent' for 'file:wrong.tpl'
Thrown: Default handler: No template default content for 'file:none.tpl'
Smarty 4:
fallback
made for file:text.tpl
Thrown: Default handler: Unable to load template default file '/absent' for 'file:wrong.tpl'
Thrown: Default handler: No template default content for 'file:none.tpl'
