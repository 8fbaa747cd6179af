--TEST--
The Smarty object may be a proxy that has unset its properties, and forwards them with __get() and __set()
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$templates = [
    'page.tpl' => '{config_load file="site.conf"}{$site}:{foreach from=$list item=i}{include file="row.tpl"}{/foreach}',
    'row.tpl' => '{capture name=c}{$x|default:"-"}{/capture}{$smarty.capture.c}{#end#}{hi}',
];
put('configs/site.conf', 'end = .', -60);
$make = function () use ($dialect, $templates) {
    $smarty = any_smarty($dialect, $templates, ['hi' => fn () => 'hi']);
    $smarty->assign(['site' => 'shop', 'list' => [1, 2]]);
    return $smarty;
};
class_alias(get_class($make()), 'Engine');

class Proxy extends Engine
{
    /** @var array<string, mixed> */
    private array $values = [];

    public function __construct(Engine $real)
    {
        foreach ((array) $real as $name => $value) {
            [$owner, $name] = array_slice(['*', ...explode("\0", $name)], -2);
            $this->values[$name] = $value;
            (function () use ($name) {
                unset($this->$name);
            })->bindTo($this, $owner === '*' ? $this : $owner)();
        }
    }

    public function &__get($name)
    {
        return $this->values[$name];
    }

    public function __set($name, $value)
    {
        $this->values[$name] = $value;
    }

    public function __isset($name)
    {
        return isset($this->values[$name]);
    }
}

foreach (['magic' => new Proxy($make())] as $kind => $smarty) {
    show(fn () => $smarty->fetch('page.tpl'));
    $smarty->assign('x', 2);
    show(fn () => $smarty->fetch('page.tpl'));
    $smarty->caching = 1;
    show(fn () => $smarty->fetch('page.tpl', $kind) . ' ' . $smarty->fetch('page.tpl', $kind));
}
?>
--EXPECT--
shop:-.hi-.hi
shop:2.hi2.hi
shop:2.hi2.hi shop:2.hi2.hi
