<?php

/** The application. `KIND` says what a request does; src/Traffic.php says what it must answer. */

declare(strict_types=1);

['DIALECT' => $dialect, 'FOLDER' => $folder, 'KIND' => $kind, 'TOKEN' => $token, 'ID' => $id] = $_SERVER;
header('Worker: ' . getmypid());

$smarty = $dialect === '5' ? new Smarty\Smarty() : new Smarty();
$isOld = $dialect === '2';
if (str_starts_with($kind, 'relative')) {
    chdir("$folder/{$_SERVER['SITE']}");
    [$folder, $smarty->compile_check] = ['.', $kind === 'relative'];
}
foreach (['template' => 'templates', 'compile' => "compiled$dialect", 'cache' => "cache$dialect"] as $kept => $name) {
    $isOld ? $smarty->{"{$kept}_dir"} = "$folder/$name" : $smarty->{"set{$kept}Dir"}("$folder/$name");
}
$register = fn (string $type, string $name, Closure $plugin, bool $isCacheable = true) => $isOld
    ? $smarty->{$type === 'compiler' ? 'register_compiler_function' : "register_$type"}($name, $plugin, $isCacheable)
    : $smarty->registerPlugin($type, $name, $plugin, $isCacheable);
$die = fn () => eval('class Twice {} class Twice {}');

$register('function', 'stamp', fn () => $token);
$register('function', 'live', fn () => $token, false);
$register('compiler', 'doomed', $die);
$register('function', 'fault', fn () => match ($kind) {
    'exception' => throw new DomainException(),
    'exit' => exit,
    'fatal' => $die(),
    'abandoned', 'fatal with a Fiber' => Fiber::suspend(),
});
$smarty->assign(['token' => $token, 'id' => $id, 'rows' => ["$token&", $id], 'filler' => array_fill(0, 50, $id)]);
$smarty->assign(['source' => "$token{\$id}", 'block' => str_repeat('.', 10_000)]);

if (str_contains($kind, 'Redis')) {
    $redis = new SmartyNative\RedisCache($_SERVER['REDIS'], "$dialect:");
    match ($dialect) {
        '5' => $smarty->setCacheResource($redis),
        '4' => $smarty->registerCacheResource($smarty->caching_type = 'redis', $redis),
        '2' => $smarty->cache_handler_func = $redis,
    };
}
if (str_contains($kind, 'cached')) {
    $smarty->caching = 1;
    $isOld || $smarty->cache_locking = $kind === 'cached with locking';
}
// In Smarty 2, a syntax error is an E_USER_ERROR.
set_error_handler(fn (int $level, string $text) => $level === E_USER_ERROR && throw new Exception($text));

// A fault must leave the engine fit for an error page.
register_shutdown_function(function () use ($smarty, &$isAnswered): void {
    if (!$isAnswered) {
        while (ob_get_level()) {
            ob_end_clean();
        }
        $smarty->caching = 0;
        ['type' => $level, 'message' => $message] = error_get_last() ?? ['type' => 0, 'message' => ''];
        $smarty->assign('row', $level & (E_ERROR | E_COMPILE_ERROR) ? substr($message, 0, 7) : 'exited');
        $smarty->display('row.tpl');
    }
});

try {
    $inFiber = fn () => ($GLOBALS['fiber'] = new Fiber(fn () => $smarty->fetch('faulty.tpl')))->start();
    $kind === 'time' && set_time_limit(1);
    echo match ($kind) {
        'page', 'edited', 'eval', 'syntax', 'recursion', 'memory', 'time', 'compiling' => $smarty->fetch("$kind.tpl"),
        'cached', 'cached with locking', 'cached in Redis' => $smarty->fetch('cached.tpl', "group|$id"),
        'relative', 'relative, unchecked' => $smarty->fetch('index.tpl'),
        'cached once' => $smarty->fetch('cached.tpl', "once|$token"),
        'exception', 'exit', 'fatal' => $smarty->fetch('faulty.tpl'),
        'abandoned' => $inFiber() . 'abandoned',
        'fatal with a Fiber' => $inFiber() . $die(),
        'clear', 'clear Redis' => [$isOld ? $smarty->clear_all_cache() : $smarty->clearAllCache(), 'cleared'][1],
        'clear compiled' => [$isOld ? $smarty->clear_compiled_tpl() : $smarty->clearCompiledTemplate(), 'cleared'][1],
    };
} catch (Exception $error) {
    echo $error instanceof DomainException ? 'thrown' : $error->getMessage();
}
$isAnswered = true;
