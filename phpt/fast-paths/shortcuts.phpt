--TEST--
Loops that need nothing of PHP run as shortcuts, however many rounds they have, unless smarty_native.optimize is off
--FILE--
<?php
require __DIR__ . '/work.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, [
    'values.tpl' => '{foreach from=$rows item=row}{if $row.id > 1}{$row.name|escape}{/if}{/foreach}',
    'named.tpl' => '{foreach from=$rows item=row key=k name=n}{$k}{$smarty.foreach.n.iteration}{/foreach}',
    'section.tpl' => '{section name=i loop=$rows}{$rows[i].id}{$smarty.section.i.last}{/section}',
    'assign.tpl' => '{assign var=last value=0}{foreach from=$rows item=row}{assign var=last value=$row.id}{/foreach}{$last}',
    'words.tpl' => '{foreach from=$rows item=row}'
        . '{if $row.name == "<2>"}b{elseif $row.name === "<1>"}a{elseif $row.name != "<3>"}?{else}c{/if}{/foreach}',
]);
foreach (['values', 'named', 'section', 'assign', 'words'] as $name) {
    foreach (['1' => 'with', '0' => 'without'] as $optimize => $how) {
        ini_set('smarty_native.optimize', $optimize);
        $instructions = [];
        foreach ([3, 3, 30] as $count) {
            $smarty->assign('rows', array_map(fn ($id) => ['id' => $id, 'name' => "<$id>"], range(1, $count)));
            $before = smarty_native_status()['work']['instructions'];
            $outputs[$count] = $smarty->fetch("$name.tpl");
            $instructions[$count] = smarty_native_status()['work']['instructions'] - $before;
        }
        echo "$name $how: $outputs[3], ", $instructions[30] > $instructions[3] ? 'grows' : 'constant', "\n";
    }
}
?>
--EXPECT--
values with: &lt;2&gt;&lt;3&gt;, constant
values without: &lt;2&gt;&lt;3&gt;, grows
named with: 011223, constant
named without: 011223, grows
section with: 1231, constant
section without: 1231, grows
assign with: 3, constant
assign without: 3, grows
words with: abc, constant
words without: abc, grows
