--TEST--
Lazy ghosts and proxies are initialised when a template first looks at them
--SKIPIF--
<?php PHP_VERSION_ID >= 80400 || print('skip It needs PHP 8.4'); ?>
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class Order
{
    public int $count = 1;
    public private(set) int $id = 7;
    public string $name = 'real';
}

$class = new ReflectionClass(Order::class);
$smarty = smarty(each_dialect(), [
    'read.tpl' => '{foreach $orders as $order}{$order->name}{$order->id} {/foreach}',
    'walk.tpl' => '{foreach $orders as $order}{foreach $order as $value}{$value}{/foreach} {/foreach}',
    'step.tpl' => '{foreach $orders as $order}{$order->count++}{$order->count} {/foreach}',
    'locked.tpl' => '{foreach $orders as $order}{$order->id++}{/foreach}',
]);
foreach (['read', 'walk', 'step', 'locked'] as $name) {
    $ghost = $class->newLazyGhost(function (Order $order) {
        $order->name = 'ghost';
    });
    $smarty->assign('orders', [new Order(), $ghost, $class->newLazyProxy(fn () => new Order())]);
    show(fn () => trim($smarty->fetch("$name.tpl")));
}
?>
--EXPECT--
real7 ghost7 real7
17real 17ghost 17real
12 12 12
Thrown: Cannot modify private(set) property Order::$id from global scope
