--TEST--
Calls of tags, modifiers and methods are prepared, and each call still gets parameters of its own
--FILE--
<?php
require __DIR__ . '/work.inc';

final class Row
{
    public function __construct(public int $id)
    {
    }

    public function times(int $factor): int
    {
        return $this->id * $factor;
    }
}

$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, [
    'tag.tpl' => '{foreach from=$rows item=row}{link a="x" id=$row->id b=2}{link a="y"}{/foreach}',
    'block.tpl' => '{foreach from=$rows item=row}{twice id=7}-{/twice}{/foreach}',
    'modifier.tpl' => '{foreach from=$rows item=row}{$row->id|add:10}{/foreach}',
    'method.tpl' => '{foreach from=$rows item=row}{$row->times(3)}{/foreach}',
], [
    'link' => function (array $parameters) use (&$kept): string {
        $text = http_build_query($parameters, '', ',') . ' ';
        $parameters['a'] = 'changed';
        $kept[] = $parameters;
        return $text;
    },
]);
$twice = function (array $parameters, ?string $content, $template, bool &$repeat): string {
    static $rounds = 0;
    $repeat = $content === null || ++$rounds % 2 === 1;
    return $content === null ? '' : "$parameters[id]$content ";
};
foreach (['block' => ['twice', $twice], 'modifier' => ['add', fn ($a, $b) => $a + $b]] as $kind => [$name, $plugin]) {
    $dialect === 2
        ? $smarty->{"register_$kind"}($name, [$plugin, '__invoke'])
        : $smarty->registerPlugin($kind, $name, $plugin);
}
foreach (['tag', 'block', 'modifier', 'method'] as $name) {
    foreach (['1' => 'with', '0' => 'without'] as $optimize => $how) {
        ini_set('smarty_native.optimize', $optimize);
        $instructions = [];
        foreach ([2, 2, 30] as $count) {
            $smarty->assign('rows', array_map(fn ($id) => new Row($id), range(1, $count)));
            $before = smarty_native_status()['work']['instructions'];
            $outputs[$count] = $smarty->fetch("$name.tpl");
            $instructions[$count] = smarty_native_status()['work']['instructions'] - $before;
        }
        echo "$name $how: $outputs[2], ", $instructions[30] > $instructions[2] ? 'grows' : 'constant', "\n";
    }
}
echo json_encode(array_slice($kept, 0, 3)), "\n";
?>
--EXPECT--
tag with: a=x,id=1,b=2 a=y a=x,id=2,b=2 a=y , constant
tag without: a=x,id=1,b=2 a=y a=x,id=2,b=2 a=y , grows
block with: 7- 7- 7- 7- , constant
block without: 7- 7- 7- 7- , grows
modifier with: 1112, constant
modifier without: 1112, grows
method with: 36, constant
method without: 36, grows
[{"a":"changed","id":1,"b":2},{"a":"changed"},{"a":"changed","id":2,"b":2}]
