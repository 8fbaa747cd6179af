<?php

require __DIR__ . '/../helpers.inc';

/**
 * A Smarty object with caching on, as a new request would make it. Templates can print which visit it is.
 *
 * @param array<string, string> $templates
 */
function visit(int $dialect, array $templates = []): object
{
    static $visit = 0;
    $smarty = smarty($dialect, $templates);
    if ($dialect === 4) {
        $smarty->_clearTemplateCache();
    }
    $smarty->setCaching(1);
    $smarty->assign('visit', ++$visit);
    return $smarty;
}

/** @return list<string> The paths of the files in the cache folder. */
function cache_files(): array
{
    exec('find ' . escapeshellarg(scratch('cache')) . ' -type f | sort', $paths);
    return $paths;
}

/** Makes every cached page that much older. */
function age_pages(int $seconds): void
{
    clearstatcache();
    foreach (cache_files() as $path) {
        touch($path, filemtime($path) - $seconds);
    }
    clearstatcache();
}

function use_cache_resource(object $smarty, object $resource): object
{
    if ($smarty instanceof Smarty\Smarty) {
        $smarty->setCacheResource($resource);
    } else {
        $smarty->registerCacheResource($smarty->caching_type = 'own', $resource);
    }
    return $smarty;
}
