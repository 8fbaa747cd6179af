--TEST--
Smarty 2: an exception tells the chain of includes
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$smarty = smarty_2([
    'page.tpl' => "\n{include file='row.tpl'}",
    'row.tpl' => "\n\n{\$name|fail}",
    'evaluates.tpl' => "\n{eval var=\$source}",
    'includes.tpl' => "\n{include file='invalid.tpl'}",
    'invalid.tpl' => "\n\n{if 1 2}{/if}",
]);
$smarty->register_modifier('fail', fn () => throw new DomainException('from the plugin'));
$smarty->assign(['name' => 'x', 'source' => "{include file='row.tpl'}"]);
foreach (['page.tpl', 'evaluates.tpl', 'includes.tpl'] as $name) {
    show_trace(fn () => $smarty->fetch($name));
}
--EXPECT--
from the plugin
  row.tpl:3 include
  page.tpl:2 template
from the plugin
  row.tpl:3 include
  evaluated template:1 template
  evaluates.tpl:2 template
syntax error, an operator is missing
  invalid.tpl:3 compile
  includes.tpl:2 template
