--TEST--
Smarty 2's security confines files, scripts and functions
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2([
    'outside' => '{include file="../secret"}|{include file="../shared/open"}',
    'script' => '{include_php file="ok.php" assign=text}<{$text}>{include_php file=$other}',
    'insert' => '{insert name=late script="late.php"}',
    'modifier' => '{"a"|strrev}',
    'fetch' => '{fetch file=$open}',
]);
put('secret', 'secret', -60);
put('shared/open', 'open', -60);
put('trusted/ok.php', '<?php echo get_class($this);');
put('trusted/late.php', '<?php function smarty_insert_late($params) { return json_encode($params); }');
put('other.php', '<?php echo "ran";');
[$smarty->security, $smarty->secure_dir, $smarty->trusted_dir] = [true, [scratch('shared')], [scratch('trusted')]];
$smarty->assign(['other' => scratch('other.php'), 'open' => scratch('shared/open')]);
foreach (['outside', 'insert', 'fetch'] as $name) {
    show(fn () => $smarty->fetch($name));
}
// Upstream goes on after a refusal, so the refusal has to end the render.
set_error_handler(fn ($level, $message) => $level === E_DEPRECATED || throw new Exception(strtok($message, ')')));
foreach (['script', 'modifier'] as $name) {
    show(fn () => $smarty->display($name));
}
$smarty->security_settings['MODIFIER_FUNCS'][] = 'strrev';
$smarty->security_settings['INCLUDE_ANY'] = true;
show(fn () => $smarty->fetch('modifier') . $smarty->fetch('outside'));
?>
--EXPECT--
[Smarty error: (secure mode) accessing &quot;../secret&quot; is not allowed]|open
{"name":"late"}
open
<Smarty>Thrown: Smarty error: (secure mode
Thrown: Smarty error: [in modifier line 1]: [plugin] (secure mode
asecret|open
