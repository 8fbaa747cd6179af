<?php

declare(strict_types=1);

namespace WidgetWorld\Tests;

use PDO;
use RuntimeException;

/** The application on PHP's built-in server, with a free loopback port, fresh data and a fixed date. */
final class Server
{
    private const DOCUMENT_ROOT = __DIR__ . '/../../../examples/widget-world/public';
    private const NOW = '2025-02-13 09:30 UTC';

    private readonly string $folder;
    /** @var resource */
    private $process;

    /** @param array<string, string> $settings For php.ini. They choose the engine. */
    public function __construct(array $settings)
    {
        $this->folder = sys_get_temp_dir() . '/widget-world-' . bin2hex(random_bytes(8));
        mkdir($this->folder, 0700);
        touch("$this->folder/errors.log");

        $settings += [
            'error_reporting' => '-1',
            'display_errors' => '0',
            'log_errors' => '1',
            'error_log' => "$this->folder/errors.log",
        ];
        $command = [PHP_BINARY];
        foreach ($settings as $name => $value) {
            array_push($command, '-d', "$name='$value'");
        }
        $this->process = proc_open(
            [...$command, '-S', '127.0.0.1:0', '-t', self::DOCUMENT_ROOT],
            [1 => ['file', "$this->folder/server.log", 'a'], 2 => ['redirect', 1]],
            $pipes,
            null,
            ['WIDGET_WORLD_DATA' => "$this->folder/data", 'WIDGET_WORLD_NOW' => self::NOW] + getenv(),
        );
    }

    /** Waits until the server has said which port it took. */
    public function address(): string
    {
        for ($tries = 0; $tries < 600 && proc_get_status($this->process)['running']; $tries++) {
            if (preg_match('~\((http://127\.0\.0\.1:\d+)\) started~', $this->log('server'), $match)) {
                return $match[1];
            }
            usleep(50_000);
        }
        throw new RuntimeException("The server is not running:\n" . $this->log('server') . $this->warnings());
    }

    public function warnings(): string
    {
        return $this->log('errors');
    }

    /** Changes the database behind the application's back. */
    public function update(string $sql, string ...$values): void
    {
        (new PDO("sqlite:$this->folder/data/widget-world.sqlite"))->prepare($sql)->execute($values);
    }

    /** @return list<string> The mails in the outbox, which is left empty. */
    public function takeMail(): array
    {
        $files = glob("$this->folder/data/outbox/*.eml");
        $mails = array_map(file_get_contents(...), $files);
        array_map(unlink(...), $files);
        return $mails;
    }

    public function stop(): void
    {
        proc_terminate($this->process);
        proc_close($this->process);
        exec('rm -rf ' . escapeshellarg($this->folder));
    }

    private function log(string $name): string
    {
        return file_get_contents("$this->folder/$name.log");
    }
}
