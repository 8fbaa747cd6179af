<?php

declare(strict_types=1);

namespace SmartyNative\Tests;

/** A server that a test has started on loopback. */
abstract class Daemon
{
    /** @var array<int, self> */
    private static array $running = [];

    /** @var resource */
    private $process;
    /** @var resource */
    private $log;

    /** @param list<string> $command Must log `$whenReady` to its standard output or error. */
    protected function start(array $command, string $whenReady): void
    {
        $this->log = tmpfile();
        $file = ['file', stream_get_meta_data($this->log)['uri'], 'a'];
        $this->process = proc_open($command, [['file', '/dev/null', 'r'], $file, $file], $pipes);
        self::$running[spl_object_id($this)] = $this;
        for ($tries = 0; $tries < 3000 && proc_get_status($this->process)['running']; $tries++) {
            if (stripos($this->log(), $whenReady) !== false) {
                return;
            }
            usleep(10_000);
        }
        $this->stop();
        expect(false, "$command[0] to start", $this->log());
    }

    public function log(): string
    {
        return file_get_contents(stream_get_meta_data($this->log)['uri']);
    }

    /** @param float $after Seconds from now. The call does not wait for them. */
    public function signal(string $name, float $after = 0): void
    {
        $kill = "kill -$name " . proc_get_status($this->process)['pid'] . ' 2>/dev/null';
        exec($after > 0 ? "(sleep $after; $kill) >/dev/null 2>&1 &" : $kill);
    }

    public function stop(): void
    {
        if (isset(self::$running[spl_object_id($this)])) {
            unset(self::$running[spl_object_id($this)]);
            // A server that has been paused would not see the request to end.
            $this->signal('CONT');
            proc_terminate($this->process);
            proc_close($this->process);
        }
    }

    public static function stopAll(): void
    {
        array_map(fn (self $daemon) => $daemon->stop(), self::$running);
    }

    protected static function freePort(): int
    {
        return parse_url(stream_socket_get_name(stream_socket_server('tcp://127.0.0.1:0'), false), PHP_URL_PORT);
    }
}
