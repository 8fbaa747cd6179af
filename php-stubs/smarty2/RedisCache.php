<?php

namespace SmartyNative;

/** Keeps pages in Redis: `$smarty->cache_handler_func = new RedisCache('redis://host')`. */
final class RedisCache
{
    use RedisConnection;

    public function __invoke(
        string $action,
        object $smarty,
        mixed &$content,
        mixed $template = null,
        mixed $cache_id = null,
        mixed $compile_id = null,
        mixed $time = null
    ): bool {
        $answer = redis_handle($this, $action, $content, $template, $cache_id, $compile_id, $time);
        if ($action === 'read') {
            $content = $answer;
        }
        return (bool) $answer;
    }
}
