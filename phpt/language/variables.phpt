--TEST--
Paths into arrays and objects, and what undefined ones say
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class Shop
{
    public const CURRENCY = 'EUR';
    public static $open = 'yes';
    public $owner = ['name' => 'Ada'];

    public function price($item, $count = 1)
    {
        return strlen($item) * $count;
    }

    public static function make()
    {
        return new self();
    }
}

define('GREETING', 'hello');
$smarty = smarty(each_dialect());
$smarty->registerClass('Store', Shop::class);
$smarty->assign(['shop' => new Shop(), 'key' => 'b', 'map' => ['a' => ['x', 'y'], 'b' => 2], 'item_b' => 'found']);
$smarty->assign(['box' => new ArrayObject(['k' => 'v']), 'field' => 'owner']);
show_each($smarty, <<<'TEMPLATES'
{$map.a.1} {$map['a'][0]} {$map.$key} {$map[$key]} {$map.a[$map.b - 1]} {$map.{$key}} {$box.k}
{$shop->owner.name} {$shop->price('tea', 2)} {$shop->make()->price('x')}
{Store::CURRENCY} {Store::$open} {Store::make()->owner.name} {$smarty.const.GREETING} {GREETING}
{$item_{$key}} {"$key-`$map.a.0`-{$map.b + 1}"} {'$key'} {"tab\there"}
{$missing}|{$map.c}|{$map.b.c}|{$shop->absent}|{$key->absent}
{if isset($map.c, $key)}no{/if}{if empty($missing.x)}empty{/if} {$missing.x|default:'default'}
{$shop->absent()}
{$list = [1, 'k' => [2, 3]]}{$list[] = 4}{$list.k.0 = 5}{$list|@json_encode}
{assign var=n value=1}{append var=n value=2}{append var=n value=3 index=x}{$n|@json_encode}
TEMPLATES);
--EXPECT--
Smarty 5:
{$map.a.1} {$map['a'][0]} {$map.$key} {$map[$key]} {$map.a[$map.b - 1]} {$map.{$key}} {$box.k}  =>  y x 2 2 y 2 v.
{$shop->owner.name} {$shop->price('tea', 2)} {$shop->make()->price('x')}  =>  Ada 6 1.
{Store::CURRENCY} {Store::$open} {Store::make()->owner.name} {$smarty.const.GREETING} {GREETING}  =>  EUR yes Ada hello hello.
{$item_{$key}} {"$key-`$map.a.0`-{$map.b + 1}"} {'$key'} {"tab\there"}  =>  found b-x-3 $key tab	here.
{$missing}|{$map.c}|{$map.b.c}|{$shop->absent}|{$key->absent}  =>  |[Undefined array key "c"]|[Trying to access array offset on value of type int]|[Undefined property: Shop::$absent]|[Attempt to read property "absent" on string].
{if isset($map.c, $key)}no{/if}{if empty($missing.x)}empty{/if} {$missing.x|default:'default'}  =>  empty default.
{$shop->absent()}  =>  Thrown: Call to undefined method Shop::absent()
{$list = [1, 'k' => [2, 3]]}{$list[] = 4}{$list.k.0 = 5}{$list|@json_encode}  =>  {"0":1,"k":[5,3],"1":4}.
{assign var=n value=1}{append var=n value=2}{append var=n value=3 index=x}{$n|@json_encode}  =>  {"0":1,"1":2,"x":3}.
Smarty 4:
{$map.a.1} {$map['a'][0]} {$map.$key} {$map[$key]} {$map.a[$map.b - 1]} {$map.{$key}} {$box.k}  =>  y x 2 2 y 2 v.
{$shop->owner.name} {$shop->price('tea', 2)} {$shop->make()->price('x')}  =>  Ada 6 1.
{Store::CURRENCY} {Store::$open} {Store::make()->owner.name} {$smarty.const.GREETING} {GREETING}  =>  EUR yes Ada hello hello.
{$item_{$key}} {"$key-`$map.a.0`-{$map.b + 1}"} {'$key'} {"tab\there"}  =>  found b-x-3 $key tab	here.
{$missing}|{$map.c}|{$map.b.c}|{$shop->absent}|{$key->absent}  =>  [Undefined array key "missing"][Attempt to read property "value" on null]|[Undefined array key "c"]|[Trying to access array offset on value of type int]|[Undefined property: Shop::$absent]|[Attempt to read property "absent" on string].
{if isset($map.c, $key)}no{/if}{if empty($missing.x)}empty{/if} {$missing.x|default:'default'}  =>  empty default.
{$shop->absent()}  =>  Thrown: Call to undefined method Shop::absent()
{$list = [1, 'k' => [2, 3]]}{$list[] = 4}{$list.k.0 = 5}{$list|@json_encode}  =>  {"0":1,"k":[5,3],"1":4}.
{assign var=n value=1}{append var=n value=2}{append var=n value=3 index=x}{$n|@json_encode}  =>  {"0":1,"1":2,"x":3}.
