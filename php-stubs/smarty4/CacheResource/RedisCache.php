<?php

namespace SmartyNative;

/** Keeps pages in Redis: register it with `registerCacheResource()`, and set `caching_type` to that name. */
final class RedisCache extends \Smarty_CacheResource
{
    use RedisResource {
        storeCachedContent as writeCachedContent;
        retrieveCachedContent as readCachedContent;
    }
}
