<?php

/** A cached page that is slow to make, and that notes each time that it is made. */

declare(strict_types=1);

['DIALECT' => $dialect, 'FOLDER' => $folder, 'REDIS' => $redis, 'ACTION' => $action] = $_SERVER;

$smarty = $dialect === '5' ? new Smarty\Smarty() : new Smarty();
$smarty->setTemplateDir($folder)->setCompileDir($_SERVER['COMPILED'])->setCacheDir("$folder/cache");
$smarty->setCaching(1);
$smarty->setCacheLifetime(60);
$smarty->cache_locking = true;
if ($redis !== '' && $dialect === '5') {
    $smarty->setCacheResource(new SmartyNative\RedisCache($redis));
} elseif ($redis !== '') {
    $smarty->registerCacheResource($smarty->caching_type = 'redis', new SmartyNative\RedisCache($redis));
}
$smarty->registerPlugin('function', 'work', function () use ($folder): string {
    file_put_contents("$folder/renders", '.', FILE_APPEND);
    usleep(100_000);
    return bin2hex(random_bytes(8));
});

$action === 'clear' ? $smarty->clearCache(null, 'shop') : $smarty->display('page.tpl', 'shop|tea');
