<?php

/** Starts a web server on loopback for the rest of the test, and returns its port. */
function serve(): int
{
    $command = [PHP_BINARY, '-n', '-q', '-S', '127.0.0.1:0', __DIR__ . '/server.inc'];
    $server = proc_open($command, [2 => ['pipe', 'w']], $pipes);
    register_shutdown_function(fn () => [proc_terminate($server), fclose($pipes[2]), proc_close($server)]);
    preg_match('/127\.0\.0\.1:(\d+)/', fgets($pipes[2]), $address);
    return (int) $address[1];
}
