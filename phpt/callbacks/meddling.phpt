--TEST--
Any kind of callback may do anything to the render that has called it
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$old = $dialect === 2;
/** Calls the present deed when it is printed, read or destroyed. */
class Trap
{
    public static ?Closure $deed = null;

    public function __construct(private bool $atDestruction = false)
    {
    }

    public static function spring(): string
    {
        [$deed, self::$deed] = [self::$deed, null];
        $deed && $deed();
        return '!';
    }

    public function __toString()
    {
        return self::spring();
    }

    public function __get($name)
    {
        return self::spring();
    }

    public function __destruct()
    {
        $this->atDestruction && self::spring();
    }
}

$callbacks = [
    'plugin' => '{spring}',
    'modifier' => '{$row|spring}',
    '__toString' => '{$trap|cat:$row|escape}',
    '__get' => '{$trap->name}',
    'handler' => '{$row.missing}',
    'destructor' => '{make}{assign var=made value=1}',
];
$deeds = [
    'throw' => fn () => throw new DomainException(),
    'clear' => function () use (&$smarty, &$scope, &$rows, $old) {
        $old ? $smarty->clear_all_assign() : [$scope->clearAllAssign(), $smarty->clearAllAssign()];
        $rows = null;
    },
    'overwrite' => function () use (&$scope, &$rows) {
        $scope->assign(['rows' => 1, 'row' => [], 'trap' => null]);
        array_splice($rows, 0, 3, range(1, 100));
    },
    'recompile' => function () use (&$smarty, $old) {
        $old ? $smarty->clear_compiled_tpl() : $smarty->clearCompiledTemplate();
        $smarty->force_compile = true;
        $smarty->fetch('part.tpl');
    },
    'unregister' => function () use (&$smarty, $old) {
        $old ? $smarty->unregister_function('spring') : $smarty->unregisterPlugin('function', 'spring');
        $old ? $smarty->unregister_modifier('spring') : $smarty->unregisterPlugin('modifier', 'spring');
    },
    'drop' => function () use (&$smarty, &$scope) {
        $smarty = $scope = null;
        gc_collect_cycles();
    },
    'end buffers' => fn () => ob_end_clean(),
    'suspend' => fn () => Fiber::suspend(),
];

foreach ($callbacks as $callback => $tag) {
    $results = [];
    foreach ($deeds as $name => $deed) {
        // Before PHP 8.4, a destructor cannot switch Fibers.
        if ($callback === 'destructor' && $name === 'suspend') {
            continue;
        }
        $smarty = any_smarty($dialect, [
            "$callback.tpl" => "{note}{foreach from=\$rows item=row}{if \$row.last}$tag{/if}{include file='part.tpl'}{/foreach}",
            'part.tpl' => '.',
        ], [
            'note' => function ($parameters, $template) use (&$scope) {
                $scope = $template;
            },
            'spring' => fn () => Trap::spring(),
            'make' => fn ($parameters, $template) => $template->assign('made', new Trap(true)) ? '' : '',
        ]);
        $modifier = fn () => Trap::spring();
        $old ? $smarty->register_modifier('spring', $modifier) : $smarty->registerPlugin('modifier', 'spring', $modifier);
        unset($modifier);
        $rows = array_map(fn ($number) => ['last' => $number === 2], range(1, 3));
        $smarty->assign(['rows' => &$rows, 'trap' => new Trap()]);
        set_error_handler(fn ($level, $message) => !str_contains($message, 'missing') || Trap::spring());
        Trap::$deed = $deed;
        ob_start();
        $fiber = new Fiber(function () use (&$smarty, $callback) {
            try {
                return substr_count((string) $smarty->fetch("$callback.tpl"), '.');
            } catch (DomainException) {
                return 'thrown';
            }
        });
        for ($fiber->start(); !$fiber->isTerminated(); $fiber->resume());
        while (ob_get_level()) {
            ob_end_clean();
        }
        $results[] = "$name=" . (Trap::$deed ? 'not called' : $fiber->getReturn());
    }
    echo $callback, ': ', implode(', ', $results), "\n";
}
?>
--EXPECT--
plugin: throw=thrown, clear=3, overwrite=3, recompile=3, unregister=3, drop=3, end buffers=2, suspend=3
modifier: throw=thrown, clear=3, overwrite=3, recompile=3, unregister=3, drop=3, end buffers=2, suspend=3
__toString: throw=thrown, clear=3, overwrite=3, recompile=3, unregister=3, drop=3, end buffers=2, suspend=3
__get: throw=thrown, clear=3, overwrite=3, recompile=3, unregister=3, drop=3, end buffers=2, suspend=3
handler: throw=thrown, clear=3, overwrite=3, recompile=3, unregister=3, drop=3, end buffers=2, suspend=3
destructor: throw=thrown, clear=3, overwrite=3, recompile=3, unregister=3, drop=3, end buffers=2
