<?php

require __DIR__ . '/../helpers.inc';
require __DIR__ . '/../../tests/support/autoload.php';

/** Starts Redis for the rest of the test. */
function start_redis(string ...$options): SmartyNative\Tests\RedisServer
{
    $server = new SmartyNative\Tests\RedisServer(...$options);
    register_shutdown_function($server->stop(...));
    return $server;
}

/** A Smarty object that caches in Redis, as a new request would make it. Templates can print which visit it is. */
function visit_redis(int $dialect, Redis|string $server, string $prefix = 'smarty:'): object
{
    static $visit = 0;
    $smarty = any_smarty($dialect);
    $cache = new SmartyNative\RedisCache($server, $prefix);
    if ($dialect === 5) {
        $smarty->setCacheResource($cache);
    } elseif ($dialect === 4) {
        $smarty->_clearTemplateCache();
        $smarty->registerCacheResource($smarty->caching_type = 'redis', $cache);
    } else {
        // This makes it forget the pages that it has seen.
        $smarty->clear_cache('none');
        $smarty->cache_handler_func = $cache;
    }
    $smarty->caching = 1;
    $smarty->assign('visit', ++$visit);
    return $smarty;
}
