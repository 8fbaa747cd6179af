--TEST--
Hooked, virtual and asymmetric properties are read as PHP reads them, each time
--SKIPIF--
<?php PHP_VERSION_ID >= 80400 || print('skip It needs PHP 8.4'); ?>
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class Person
{
    public string $full { get => "$this->first Doe"; }
    public string $mail { set => strtolower($value); }
    public int $reads = 0 { get => $this->reads++; }
    public private(set) array $tags = ['a'];
    public string $broken { get => throw new Exception('no value'); }

    public function __construct(public string $first)
    {
        $this->mail = "$first@Example";
    }
}

$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, [
    'read.tpl' => '{foreach from=$people item=p}[{$p->full} {$p->mail} {$p->reads} {$p->tags.0}{if $p->full}!{/if}]{/foreach}',
    'set.tpl' => '{foreach from=$people item=p}{if isset($p->full) && !empty($p->mail)}y{/if}{/foreach}',
    'broken.tpl' => '{foreach from=$people item=p}{$p->broken}{/foreach}',
]);
$ann = new Person('Ann');
$smarty->assign('people', [$ann, new Person('Bob'), $ann]);
foreach (['read', 'read', 'set', 'broken'] as $name) {
    show(fn () => $smarty->fetch("$name.tpl"));
}
?>
--EXPECT--
[Ann Doe ann@example 0 a!][Bob Doe bob@example 0 a!][Ann Doe ann@example 1 a!]
[Ann Doe ann@example 2 a!][Bob Doe bob@example 1 a!][Ann Doe ann@example 3 a!]
yyy
Thrown: no value
