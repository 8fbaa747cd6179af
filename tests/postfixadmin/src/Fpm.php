<?php

declare(strict_types=1);

namespace PostfixAdmin\Tests;

/** PHP-FPM on a free loopback port, with one worker, so that every request meets what the last one left behind. */
final class Fpm
{
    private const BINARY = '/usr/sbin/php-fpm' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;

    private readonly string $folder;
    private readonly string $address;
    /** @var resource */
    private $process;

    public function __construct(private readonly Installation $installation, ?string $extension)
    {
        $this->folder = "$installation->folder/fpm-" . bin2hex(random_bytes(4));
        $this->address = self::freeAddress();
        mkdir($this->folder);
        touch("$this->folder/errors.log");
        file_put_contents("$this->folder/fpm.conf", <<<CONF
            error_log = $this->folder/fpm.log
            [postfixadmin]
            listen = $this->address
            pm = static
            pm.max_children = 1
            request_terminate_timeout = 30
            CONF);

        $command = [self::BINARY, '--nodaemonize', '--allow-to-run-as-root', '--fpm-config', "$this->folder/fpm.conf"];
        foreach ($this->settings($extension) as $name => $value) {
            array_push($command, '-d', "$name=$value");
        }
        $this->process = proc_open($command, [1 => ['file', "$this->folder/fpm.log", 'a'], ['redirect', 1]], $pipes);
        $this->waitUntilReady();
    }

    /**
     * @param array<string, string>|null $form Makes it a POST.
     * @return string The headers and the body.
     */
    public function request(string $target, string $cookie, ?array $form = null): string
    {
        $path = parse_url($target, PHP_URL_PATH);
        $body = http_build_query($form ?? []);
        return run(['/usr/bin/cgi-fcgi', '-bind', '-connect', $this->address], input: $body, environment: [
            'REQUEST_METHOD' => $form === null ? 'GET' : 'POST',
            'REQUEST_URI' => $target,
            'QUERY_STRING' => parse_url($target, PHP_URL_QUERY) ?? '',
            'SCRIPT_NAME' => $path,
            'SCRIPT_FILENAME' => "{$this->installation->application}/public$path",
            'CONTENT_TYPE' => 'application/x-www-form-urlencoded',
            'CONTENT_LENGTH' => (string) strlen($body),
            'HTTP_COOKIE' => $cookie,
            'HTTP_HOST' => 'localhost',
            'REMOTE_ADDR' => '127.0.0.1',
            'PROBE_FILE' => "$this->folder/probe.json",
        ]);
    }

    /** @return array{opcache: bool, engine: list<string>} What probe.php noted of the last request. */
    public function takeProbe(): array
    {
        $file = "$this->folder/probe.json";
        expect(is_file($file), 'the request to run to its end', file_get_contents("$this->folder/fpm.log"));
        $probe = json_decode(file_get_contents($file), true);
        unlink($file);
        return $probe;
    }

    /** @return list<string> The lines of PHP's error log, without their times. */
    public function errors(): array
    {
        return preg_replace('/^\[.*?\] /', '', file("$this->folder/errors.log", FILE_IGNORE_NEW_LINES));
    }

    public function stop(): void
    {
        proc_terminate($this->process);
        proc_close($this->process);
    }

    /** @return array<string, string> */
    private function settings(?string $extension): array
    {
        return ($extension === null ? ['smarty_native.enabled' => '0'] : ['extension' => $extension]) + [
            'opcache.enable' => '1',
            'opcache.file_update_protection' => '0',
            'error_reporting' => '-1',
            'display_errors' => '0',
            'log_errors' => '1',
            'error_log' => "$this->folder/errors.log",
            'session.save_path' => $this->folder,
            'auto_prepend_file' => dirname(__DIR__) . '/probe.php',
        ];
    }

    private function waitUntilReady(): void
    {
        $log = '';
        for ($tries = 0; $tries < 600 && proc_get_status($this->process)['running']; $tries++) {
            usleep(50_000);
            $log = file_get_contents("$this->folder/fpm.log");
            if (str_contains($log, 'ready to handle connections')) {
                return;
            }
        }
        $this->stop();
        expect(false, 'PHP-FPM to start', $log);
    }

    private static function freeAddress(): string
    {
        return stream_socket_get_name(stream_socket_server('tcp://127.0.0.1:0'), false);
    }
}
