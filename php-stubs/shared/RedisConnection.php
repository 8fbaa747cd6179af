<?php

namespace SmartyNative;

/** The settings of a RedisCache, in every dialect. The engine writes only properties that declare no type. */
trait RedisConnection
{
    /** @var \Redis|string */
    private $server;

    /** @var string */
    private $prefix;

    /** @var \Redis|null */
    private $connection;

    /** @var int Until this time, a server that has failed is not asked again. */
    private $retryAt = 0;

    /**
     * @param \Redis|string $server A connection, or an address: `redis://[[user]:password@]host[:port][/database]`, the
     *     same with `rediss://` for TLS, or the path of a socket. An address is connected to when it is first needed.
     * @param string $prefix Starts every key. Applications that share a database each need their own.
     */
    public function __construct(
        #[\SensitiveParameter] \Redis|string $server = 'redis://127.0.0.1',
        string $prefix = 'smarty:'
    ) {
        [$this->server, $this->prefix] = [$server, $prefix];
        redis_check_settings($this);
    }

    /** @return array{prefix: string} Without the address, which may hold a password. */
    public function __debugInfo(): array
    {
        return ['prefix' => $this->prefix];
    }
}
