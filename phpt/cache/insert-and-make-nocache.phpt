--TEST--
Smarty 4: {insert} and {make_nocache} keep their values in the page
--FILE--
<?php
require __DIR__ . '/cache.inc';

function insert_greeting(array $attributes, object $template): string
{
    return "{$attributes['to']}@" . $template->getTemplateVars('visit');
}

smarty(4, [
    'page.tpl' => '{insert name="greeting" to=$visit} '
        . '{foreach [$visit, 7] as $item}{make_nocache $item}{$item + $visit nocache},{/foreach}',
    'object.tpl' => '{make_nocache $thing}',
]);
show(fn () => visit(4)->fetch('page.tpl'));
show(fn () => visit(4)->fetch('page.tpl'));
show(fn () => visit(4)->assign('thing', [new ArrayObject()])->fetch('object.tpl'));
?>
--EXPECT--
1@1 2,8,
1@2 3,9,
Thrown: {make_nocache $thing} in template 'object.tpl': variable does contain object 'ArrayObject' not implementing method '__set_state'
