<?php

declare(strict_types=1);

namespace SmartyNative\Tests;

use Redis;

/** A real Redis that keeps nothing on disk. */
final class RedisServer extends Daemon
{
    public readonly string $address;
    private readonly int $port;
    /** @var list<string> */
    private readonly array $command;

    public function __construct(string ...$options)
    {
        $this->port = self::freePort();
        $this->address = "redis://127.0.0.1:$this->port";
        $this->command = ['redis-server', '--bind', '127.0.0.1', '--port', "$this->port", '--save', '', ...$options];
        $this->restart();
    }

    /** Comes back empty, on the same port. */
    public function restart(): void
    {
        $this->stop();
        $this->start($this->command, 'ready to accept connections');
    }

    public function connect(): Redis
    {
        $connection = new Redis();
        $connection->connect('127.0.0.1', $this->port);
        return $connection;
    }
}
