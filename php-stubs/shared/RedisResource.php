<?php

namespace SmartyNative;

/** The methods that a RedisCache has in both Smarty 5 and 4. The types are left as open as those of its parents. */
trait RedisResource
{
    use RedisConnection;

    public function populate(mixed $cached, mixed $_template): void
    {
        redis_populate($this, $cached);
    }

    public function populateTimestamp(mixed $cached): void
    {
        redis_populate($this, $cached);
    }

    public function process(mixed $_template, mixed $cached = null, mixed $update = false): bool
    {
        return redis_process($this, $_template);
    }

    public function storeCachedContent(mixed $_template, mixed $content): bool
    {
        return redis_write($this, $_template, $content);
    }

    public function retrieveCachedContent(mixed $_template): string|false
    {
        return redis_read($this, $_template);
    }

    public function clearAll(mixed $smarty, mixed $exp_time = null): int
    {
        return redis_clear($this, $smarty, null, null, null, $exp_time);
    }

    public function clear(mixed $smarty, mixed $resource_name, mixed $cache_id, mixed $compile_id, mixed $exp_time): int
    {
        return redis_clear($this, $smarty, $resource_name, $cache_id, $compile_id, $exp_time);
    }

    public function hasLock(mixed $smarty, mixed $cached): bool
    {
        return redis_has_lock($this, $smarty, $cached);
    }

    public function acquireLock(mixed $smarty, mixed $cached): bool
    {
        return redis_acquire_lock($this, $smarty, $cached);
    }

    public function releaseLock(mixed $smarty, mixed $cached): void
    {
        redis_release_lock($this, $smarty, $cached);
    }
}
