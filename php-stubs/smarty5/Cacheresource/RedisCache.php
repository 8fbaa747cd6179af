<?php

namespace SmartyNative;

/** Keeps pages in Redis: `$smarty->setCacheResource(new RedisCache('redis://host'))`. */
final class RedisCache extends \Smarty\Cacheresource\Base
{
    use RedisResource;
}
