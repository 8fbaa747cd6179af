<?php

require __DIR__ . '/../helpers.inc';

/** Prints what each template gives, after the messages that it raises. */
function render(object $smarty, string ...$templates): void
{
    set_error_handler(function (int $level, string $message): bool {
        if (error_reporting() & $level) {
            echo 'Raised: ', str_replace(scratch(), '', $message), "\n";
        }
        return true;
    });
    foreach ($templates as $template) {
        show(fn () => rtrim($smarty->fetch("eval:$template")));
    }
    restore_error_handler();
}

/** Starts a web server on loopback for the rest of the test, and returns its port. */
function serve(): int
{
    $command = [PHP_BINARY, '-n', '-q', '-S', '127.0.0.1:0', __DIR__ . '/server.inc'];
    $server = proc_open($command, [2 => ['pipe', 'w']], $pipes);
    register_shutdown_function(fn () => [proc_terminate($server), fclose($pipes[2]), proc_close($server)]);
    preg_match('/127\.0\.0\.1:(\d+)/', fgets($pipes[2]), $address);
    return (int) $address[1];
}
