--TEST--
Unlike upstream, security applies to what the request has already rendered
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

put('shared/part.tpl', 'shared', -60);
$smarty = smarty_2(['call.tpl' => '{"a"|strrev}', 'outer.tpl' => '{include file="' . scratch('shared/part.tpl') . '"}']);
$smarty->compile_check = false;
echo $smarty->fetch('call.tpl'), "\n";
$smarty->security = true;
echo $smarty->fetch('call.tpl'), "\n";
$smarty->secure_dir = [scratch('shared')];
echo $smarty->fetch('outer.tpl'), "\n";
$smarty->secure_dir = [];
echo $smarty->fetch('outer.tpl'), "\n";
?>
--EXPECT--
a
[Smarty error: [in call.tpl line 1]: [plugin] (secure mode) modifier &#039;strrev&#039; is not allowed]
shared
[Smarty error: (secure mode) accessing &quot;shared/part.tpl&quot; is not allowed]
